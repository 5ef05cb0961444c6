/** Compiles the game in `../game/` with its generated behaviours, for the 68000 or the ARM7. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assemble } from "../../support/assemble.ts";
import { ROOT, succeed, tempFolder } from "../../support/tools.ts";
import { BULLET_SHEETS, FIRST_TILE, OBJECT_SHEETS } from "./artwork.ts";
import { BEHAVIOURS_PER_FILE, behaviourSource, cArray, STYLES, tableSource } from "./behaviours.ts";
import { Random } from "./random.ts";

const source = (name) => fileURLToPath(new URL(`../game/${name}`, import.meta.url));

export const ARM_ENTRY = 0x400;
const C_FLAGS = "-std=gnu11 -ffreestanding -fno-pic -fwrapv -fno-tree-loop-distribute-patterns -O2".split(" ");

export const M68000 = {
  prefix: "m68k-linux-gnu-",
  // Store merging writes words to odd addresses, -mstrict-align notwithstanding.
  flags: ["-m68000", "-mstrict-align", "-fno-store-merging"],
  sources: [source("start.s"), source("main.c"), join(ROOT, "frontend/homebrew/template/pgm/support.c")],
  libraries: [],
  rom: 0x100000,
  ram: 0x802000,
};
export const ARM7 = {
  prefix: "arm-none-eabi-",
  flags: ["-mcpu=arm7tdmi", "-mthumb-interwork"],
  sources: [source("arm.c"), source("arm_support.c")],
  libraries: ["-lgcc"],
  rom: 0x0800_0000 + ARM_ENTRY,
  ram: 0x1800_0000,
};

/** Where compiled programs are kept, as they take a minute to make. */
const CACHE = join(
  Deno.env.get("COINDOOR_BUILD_CACHE") ??
    join(Deno.env.get("XDG_CACHE_HOME") ?? join(homedir(), ".cache"), "coindoor-build"),
  "bench",
);

/** Compiles and links `jobs`, each a source and its flags, in `folder`. Gives the ROM's bytes in the CPU's order. */
async function build(cpu, folder, jobs) {
  const tool = (name, ...args) => succeed(cpu.prefix + name, args.flat(), { cwd: folder.path });
  const waiting = jobs.entries(), objects = jobs.map((_, n) => `${n}.o`);
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
    for (const [n, job] of waiting) {
      await tool("gcc", cpu.flags, C_FLAGS, "-I.", `-I${source("")}`, "-c", job, "-o", objects[n]);
    }
  }));
  const layout = `-Wl,--defsym=ROM=${cpu.rom},--defsym=RAM=${cpu.ram},--build-id=none,-z,noexecstack`;
  await tool("gcc", cpu.flags, "-nostdlib", "-static", layout, "-T", source("link.ld"), objects, cpu.libraries);
  await tool("objcopy", "-Obinary", "a.out", "image");
  return Deno.readFileSync(folder.file("image"));
}

/** The same, unless the cache has the result of these very sources, flags and compiler. */
async function buildOnce(cpu, folder, jobs) {
  const headers = [folder.file("tuning.h"), ...["world.h", "mailbox.h", "link.ld"].map(source)];
  const hash = createHash("sha256").update(await succeed(`${cpu.prefix}gcc`, ["--version"]));
  hash.update(JSON.stringify([cpu.flags, cpu.rom, cpu.ram, C_FLAGS, jobs.map((job) => job.slice(1))]));
  for (const file of [...headers, ...jobs.map(([file]) => file)]) hash.update(Deno.readFileSync(file));
  const kept = join(CACHE, hash.digest("hex"));
  if (!existsSync(kept)) {
    const image = await build(cpu, folder, jobs);
    Deno.mkdirSync(CACHE, { recursive: true });
    Deno.writeFileSync(`${kept}.${Deno.pid}`, image);
    Deno.renameSync(`${kept}.${Deno.pid}`, kept);
  }
  return Deno.readFileSync(kept);
}

/** Writes the generated sources and builds them. Each file of behaviours takes the next of `program.flags`. */
async function compile(cpu, seed, program, tuning, moreSources = {}) {
  using folder = tempFolder();
  const write = (name, text) => (Deno.writeTextFileSync(folder.file(name), text), folder.file(name));
  const defines = {
    SEED: new Random(seed).bits() >>> 1 | 1,
    OBJECTS: program.objects,
    BULLETS: program.bullets,
    BEHAVIOURS: program.behaviours,
    LEVELS: program.levels,
    DECISIONS: program.decisions,
    WAITS: +program.waits,
    ...tuning,
  };
  write("tuning.h", Object.entries(defines).map(([name, value]) => `#define ${name} ${value}\n`).join(""));

  const jobs = [
    ...cpu.sources.map((file) => [file]),
    ...["world.c", "library.c"].map((name) => [source(name), ...program.flags[0].split(" ")]),
    ...Object.entries({ "tables.c": tableSource(seed, program.behaviours), ...moreSources })
      .map(([name, text]) => [write(name, text)]),
    ...Array.from({ length: program.behaviours / BEHAVIOURS_PER_FILE }, (_, n) => [
      write(`behaviours${n}.c`, behaviourSource(seed, STYLES[program.style], n * BEHAVIOURS_PER_FILE)),
      ...program.flags[n % program.flags.length].split(" "),
    ]),
  ];
  return await buildOnce(cpu, folder, jobs);
}

/** The 68000's program, with the Z80's inside it. `sampleBank` is the first megabyte of the cartridge's samples. */
export async function compileMain(seed, program, { voices, sampleBank, lastDrawnTick, hasArm }) {
  const settings = `VOICES: equ ${voices}\nSAMPLES: equ ${sampleBank}\nSEED: equ ${
    new Random(seed).between(1, 65535)
  }\n`;
  const driver = await assemble("z80", settings + Deno.readTextFileSync(source("sound.asm")));
  const words = Array.from({ length: driver.length + 1 >> 1 }, (_, n) => driver[2 * n] << 8 | driver[2 * n + 1]);
  const sheet = ({ first, stride, count, width, height }) =>
    `{${first}, ${stride}, ${count - 1}, ${width / 16 << 9 | height}}`;
  const data = "typedef struct { unsigned long first; unsigned short stride, last, size; } Sheet;\n" +
    cArray("const Sheet object_sheets[]", OBJECT_SHEETS.map(sheet)) +
    cArray("const Sheet bullet_sheets[]", BULLET_SHEETS.map(sheet)) +
    cArray("const unsigned short sound_driver[]", words) +
    `const unsigned short sound_driver_words = ${words.length};\n`;
  const tuning = { FIRST_TILE, LAST_DRAWN_TICK: lastDrawnTick, WITH_ARM: +hasArm };
  return compile(M68000, seed, program, tuning, { "data.c": data });
}

/** The ARM7's external ROM from ARM_ENTRY on, not yet encrypted. */
export function compileArm(seed, program) {
  return compile(ARM7, `${seed}:arm`, program, {});
}

/** The ARM7's internal ROM, without the key table that follows it. */
export function assembleArmBoot() {
  return assemble("arm", Deno.readTextFileSync(source("arm_boot.s")));
}
