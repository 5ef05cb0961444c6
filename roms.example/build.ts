/** `deno task roms`: rebuilds the sound driver, the free BIOS and the demo. Needs the cross compiler and z80asm. */
import { unzipSync } from "fflate";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically, zip } from "../frontend/homebrew/files.ts";
import { buildCartridge, romFiles } from "../frontend/homebrew/pack.ts";
import { PackError } from "../frontend/homebrew/pack_error.ts";
import { assembledDriverPath, LIBRARY, SOUND_DRIVER, TEMPLATE } from "../frontend/homebrew/template.ts";
import { assembleZ80 } from "../frontend/homebrew/toolchain.ts";
import { buildFreeBios, freeBiosModule } from "./freebios/build.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));

try {
  const library = join(TEMPLATE, LIBRARY);
  await assembleZ80(library, SOUND_DRIVER, assembledDriverPath(join(library, SOUND_DRIVER)));

  const bios = await buildFreeBios();
  writeAtomically(join(HERE, "freebios.zip"), zip({ "freebios_p.rom": bios.program, "freebios_t.rom": bios.tiles }));
  writeAtomically(join(HERE, "../plugins/system/pgm/free_bios.ts"), freeBiosModule(bios));

  const demo = await buildCartridge(join(HERE, "demo"));
  if (demo.warnings) console.error(demo.warnings);
  // States and recordings of the first release run on that release's ROMs, which go from each zip to the next.
  const path = join(HERE, "demo.zip");
  const former = unzipSync(Deno.readFileSync(path), { filter: ({ name }) => name.endsWith(".former") });
  writeAtomically(path, zip({ ...romFiles(demo), ...former }));
  console.log(`Wrote the free BIOS and ${path}.`);
} catch (error) {
  if (!(error instanceof PackError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
