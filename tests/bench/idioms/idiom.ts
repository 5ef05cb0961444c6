/** Makes a workload of an idiom: a few lines that do, over and over, one thing that real games do. Nothing is drawn. */
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { BIOS_VERSIONS } from "../../../plugins/system/pgm/games/motherboard.ts";
import { assemble, ASSEMBLERS, swapWords } from "../../support/assemble.ts";

const read = (name) => Deno.readTextFileSync(new URL(name, import.meta.url));

async function mainProgram({ round, routines = "", z80 }) {
  const bytes = z80 && [...await assemble("z80", z80), 0];
  return assemble(
    "m68k",
    [
      bytes ? `Z80_WORDS = ${bytes.length >> 1}` : "",
      read("frame.s"),
      `round: ${round}\n rts`,
      routines,
      bytes ? `z80_program: .byte ${bytes}` : "",
    ].join("\n"),
  );
}

function armProgram({ symbols, serve }) {
  const definitions = Object.entries(symbols).map(([name, value]) => `${name} = ${+value}`);
  return assemble("arm", [...definitions, read("arm_frame.s"), serve].join("\n"));
}

/**
 * `code.round` is the 68000's, and may call `code.routines`. `code.cartridge()` gives more of its code, at 100000.
 * `code.z80` is a whole program, and `code.arm` fills `arm_frame.s`.
 */
export function idiom(name, about, code, { game = "orlegend", frames = 1800 } = {}) {
  const set = PGM_GAMES.find((each) => each.name === game);
  const programs = async () => ({
    [BIOS_VERSIONS[0].file.name]: swapWords(await mainProgram(code)),
    ...code.cartridge && { [set.program[0].name]: swapWords(await assemble("m68k", code.cartridge())) },
    ...code.arm && { [set.armInternal[0].name]: await armProgram(code.arm) },
  });
  const needs = [ASSEMBLERS.m68k, ...["arm", "z80"].filter((cpu) => code[cpu]).map((cpu) => ASSEMBLERS[cpu])];
  return { name, about, set, frames, needs, programs };
}
