/** The cross compiler and the Z80 assembler. */
import { join } from "node:path";
import { PackError } from "./pack_error.ts";
import { OLD_LIBRARY } from "./template.ts";

const PREFIXES = ["m68k-linux-gnu-", "m68k-elf-"];

const NO_COMPILER = `There is no 68000 cross compiler (${PREFIXES.map((prefix) => `${prefix}gcc`).join(" or ")}).
  Debian, Ubuntu, WSL: sudo apt install gcc-m68k-linux-gnu
  macOS:               brew install m68k-elf-gcc
  Windows:             unpack a Windows build from https://github.com/iratahack/m68k-elf-gcc, or any m68k-elf GCC 7
                       or later, and add its bin folder to the PATH`;

const NO_ASSEMBLER = `The sound driver has been changed, and there is no z80asm to assemble it.
  Debian, Ubuntu, WSL: sudo apt install z80asm
  macOS:               brew install z80asm`;

const FLAGS = [
  ["-m68000", "-O2", "-Wall", "-ffreestanding", "-fno-pic", "-fomit-frame-pointer"],
  // Debug information goes into the ELF file alone, and changes no code. The third level has the macros.
  ["-g3"],
  // Without these GCC may move a word to an odd address, which a 68000 cannot do.
  ["-mstrict-align", "-fno-store-merging"],
  // Or memset's own loop becomes a call to memset.
  ["-fno-tree-loop-distribute-patterns"],
  [
    "-ffunction-sections",
    "-fdata-sections",
    "-nostdlib",
    "-static",
    "-Wl,--gc-sections,--build-id=none,-z,noexecstack",
  ],
].flat();

/** Compiles and links in `dir`, leaving `output`.elf there. Gives the program in the CPU's byte order, and its listing. */
export async function compile(
  dir: string,
  args: readonly string[],
  output: string,
): Promise<{ program: Uint8Array; listing: string; warnings: string }> {
  for (const prefix of PREFIXES) {
    const warnings = await run(dir, `${prefix}gcc`, [...FLAGS, ...args, "-o", `${output}.elf`]);
    if (warnings === undefined) continue;
    if (await run(dir, `${prefix}objcopy`, ["-O", "binary", `${output}.elf`, `${output}.bin`]) === undefined) break;
    const listing = await run(dir, `${prefix}objdump`, ["-d", "-l", `${output}.elf`], "stdout") ?? "";
    return {
      program: await Deno.readFile(join(dir, `${output}.bin`)),
      listing,
      warnings: [warnings, ...oddStackAccesses(listing)].join("\n").trim(),
    };
  }
  throw new PackError(NO_COMPILER);
}

/**
 * Debian's compiler is built for CPUs that can move a word to an odd address, and no flag stops it from doing so when
 * it fills a local array of odd size. A 68000 would stop there, so each function that does it gets a warning.
 */
function oddStackAccesses(listing: string): string[] {
  return listing.split("\n\n").flatMap((code) => {
    const base = code.includes("linkw %fp") ? "[fs]p" : "sp";
    const isOdd = new RegExp(`\\t(move|clr)[wl] \\S*%${base}@\\(-?\\d*[13579]\\)`).test(code);
    const name = code.match(/<(.+)>:/)?.[1];
    return isOdd ? [`warning: ${name} will crash on a 68000. Give each of its local arrays an even size.`] : [];
  });
}

export async function assembleZ80(dir: string, source: string, output: string): Promise<void> {
  if (await run(dir, "z80asm", ["-o", output, source]) === undefined) throw new PackError(NO_ASSEMBLER);
}

/** A P ROM file has each word's low byte first. */
export function inRomOrder(program: Uint8Array): Uint8Array {
  return Uint8Array.from({ length: program.length + (program.length & 1) }, (_, i) => program[i ^ 1] ?? 0);
}

/** Runs a tool without a shell. Gives what it printed, or undefined if it is not installed. */
async function run(
  cwd: string,
  tool: string,
  args: string[],
  stream: "stdout" | "stderr" = "stderr",
): Promise<string | undefined> {
  let result: Deno.CommandOutput;
  try {
    // SOURCE_DATE_EPOCH fixes __DATE__ and __TIME__, so that the same input gives the same bytes.
    result = await new Deno.Command(tool, { args, cwd, env: { SOURCE_DATE_EPOCH: "0", LC_ALL: "C" } }).output();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
  const printed = new TextDecoder().decode(result.stderr).trim();
  if (!result.success) throw new PackError(`${tool} failed in ${cwd}:\n${printed}${advice(printed)}`);
  return new TextDecoder().decode(result[stream]).trim();
}

function advice(printed: string): string {
  const [, aboutHeader] = printed.match(/#(?:warning|error) "(<.+> is a hosted header.+)"/) ?? [];
  if (aboutHeader && /fatal error|#error/.test(printed)) return `\n${aboutHeader}`;
  if (/region `rom' overflowed/.test(printed)) return "\nThe P ROM is full: code, constants and maps can take 7 MB.";
  if (/region `ram' overflowed/.test(printed)) return "\nThe RAM is full: variables can take 117.5 KB.";
  if (/undefined reference to `(debug_printf|assert)'/.test(printed)) return `\n${OLD_LIBRARY}`;
  if (
    /undefined reference to `(\w*printf|puts|putchar|[cm]alloc|free|s?rand|str(len|n?cpy|n?cmp|cat))'/.test(printed)
  ) {
    return "\nThere is no C library. pgm/runtime.h lists what there is, such as debug_printf.";
  }
  if (/undefined reference to `__\w*([sd]f|di)\w*'/.test(printed)) {
    return "\nThere is no floating point or 64-bit arithmetic. Use fixed point in 32 bits.";
  }
  return "";
}
