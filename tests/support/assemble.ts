/** Assembling test programs with Debian's assemblers. */
import { succeed, tempFolder } from "./tools.ts";

export type Instructions = "m68k" | "arm" | "z80";

/** The program that each needs, for `testWith`. */
export const ASSEMBLERS = { m68k: "m68k-linux-gnu-as", arm: "arm-none-eabi-as", z80: "z80asm" } as const;

const GNU_FLAGS = { m68k: "-m68000", arm: "-mcpu=arm7tdmi" } as const;

/** The bytes of `source`, linked at 0, in the CPU's own byte order. */
export async function assemble(cpu: Instructions, source: string): Promise<Uint8Array> {
  using folder = tempFolder();
  const run = (program: string, ...args: string[]) => succeed(program, args, { cwd: folder.path });
  await Deno.writeTextFile(folder.file("a.s"), `${source}\n`);
  if (cpu === "z80") {
    await run(ASSEMBLERS.z80, "a.s", "-o", "a.bin");
  } else {
    const tool = (name: string) => ASSEMBLERS[cpu].replace(/as$/, name);
    await run(tool("as"), GNU_FLAGS[cpu], "a.s", "-o", "a.o");
    await run(tool("ld"), "-z", "noexecstack", "-Ttext=0", "-e0", "a.o", "-o", "a.elf");
    await run(tool("objcopy"), "-Obinary", "-j.text", "a.elf", "a.bin");
  }
  return await Deno.readFile(folder.file("a.bin"));
}

/** The 68000's byte order to a PGM program ROM's, and back. An odd length is padded. */
export function swapWords(bytes: Uint8Array): Uint8Array {
  return Uint8Array.from({ length: bytes.length + 1 & ~1 }, (_, i) => bytes[i ^ 1] ?? 0);
}
