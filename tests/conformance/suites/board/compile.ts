/** Builds the motherboard's probes, which are in C, and reads the log that they leave. */
import { succeed, tempFolder } from "../../../support/tools.ts";
import { hex, range, viewOf } from "../../harness/bytes.ts";
import { Fault } from "../../harness/case.ts";
import type { Reading } from "../../harness/reading.ts";
import { sourceOf, type Supplies } from "../../harness/supplies.ts";

export const COMPILER = "m68k-linux-gnu-gcc";
/** The major version that built the kept programs. Another gives other bytes. */
export const COMPILER_VERSION = "12";

const FLAGS = `-m68000 -mstrict-align -O2 -Wall -Wno-array-bounds -ffreestanding -fno-pic -fno-strict-aliasing
  -fno-delete-null-pointer-checks -ffunction-sections -nostdlib -static
  -Wl,--gc-sections,--build-id=none,-z,noexecstack -T link.ld`.split(/\s+/);
/** Offsets in main RAM, as `probe.c` has them. */
const LOG = 0x10000, ENTRIES = LOG + 12, ENTRY_SIZE = 20, MOST_ENTRIES = 1000;

/** A boot ROM whose main program is `entry` of `file`, in the 68000's byte order. */
export function compile(
  supplies: Supplies,
  name: string,
  file: string,
  entry: string,
  defines: Record<string, number>,
) {
  const sources = ["start.s", "probe.c", file];
  const texts = [...sources, "probe.h", "link.ld"].map((name) => [name, sourceOf(name, import.meta)]);
  const flags = [
    ...FLAGS,
    `-Wl,--defsym=main=${entry}`,
    ...Object.entries(defines).map(([key, value]) => `-D${key}=${value}u`),
  ];
  const make = async () => {
    using folder = tempFolder();
    for (const [name, text] of texts) Deno.writeTextFileSync(folder.file(name), text);
    await succeed(COMPILER, [...flags, "-o", "a.elf", ...sources], { cwd: folder.path });
    await succeed(COMPILER.replace("gcc", "objcopy"), ["-Obinary", "-j.text", "a.elf", "a.bin"], { cwd: folder.path });
    return await Deno.readFile(folder.file("a.bin"));
  };
  return supplies.obtain({ name: `board-${name}`, tool: "gcc", source: JSON.stringify([texts, flags]), make });
}

/** The labels are strings in `program`. `held` is what an input probe's steps hold. */
export function readLog(mainRam: Uint8Array, program: Uint8Array, held: readonly string[][] = []): Reading[] {
  const longs = (at: number, count: number) => range(0, count).map((i) => viewOf(mainRam).getUint32(at + 4 * i));
  const [count, vector, pc] = longs(LOG, 3);
  if (count > MOST_ENTRIES) throw new Fault("the probe left no log");
  if (vector) throw new Fault(`the probe took exception ${vector} at ${hex(pc)}, after ${count} entries of its log`);
  return range(0, count).map((i) => {
    const [at, detail, value, low, high] = longs(ENTRIES + ENTRY_SIZE * i, 5);
    const label = new TextDecoder().decode(program.subarray(at, program.indexOf(0, at)));
    const what = label.replace("%x", hex(detail)).replace("%s", String(held[detail]));
    return { what, value, within: low <= high ? [low, high] : undefined };
  });
}
