/** `deno task roms`: rebuilds the sound driver, the free BIOS and the demo. Needs the cross compiler and z80asm. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically, zip } from "../frontend/homebrew/files.ts";
import { buildCartridge, writeCartridge } from "../frontend/homebrew/pack.ts";
import { PackError } from "../frontend/homebrew/pack_error.ts";
import { ASSEMBLED_DRIVER, LIBRARY, SOUND_DRIVER, TEMPLATE } from "../frontend/homebrew/template.ts";
import { assembleZ80 } from "../frontend/homebrew/toolchain.ts";
import { buildFreeBios, freeBiosModule } from "./freebios/build.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));

try {
  await assembleZ80(join(TEMPLATE, LIBRARY), SOUND_DRIVER, ASSEMBLED_DRIVER);

  const bios = await buildFreeBios();
  writeAtomically(join(HERE, "freebios.zip"), zip({ "freebios_p.rom": bios.program, "freebios_t.rom": bios.tiles }));
  writeAtomically(join(HERE, "../plugins/system/pgm/free_bios.ts"), freeBiosModule(bios));

  const demo = await buildCartridge(join(HERE, "demo"));
  if (demo.warnings) console.error(demo.warnings);
  console.log(`Wrote the free BIOS and ${writeCartridge(HERE, demo)}.`);
} catch (error) {
  if (!(error instanceof PackError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
