/** The commands that follow `monitor` in GDB. */
import type { Debugger } from "../../../mod.ts";
import { toHex } from "./packets.ts";
import { disassembleZ80, LONGEST_Z80_INSTRUCTION } from "./z80_listing.ts";

const LISTED_INSTRUCTIONS = 8;

/** Gives the lines to print. What is not a command gets a list of those that there are. */
export function runMonitorCommand(debug: Debugger, command: string): string[] {
  const isZ80 = debug.architecture === "z80", listing = command.match(/^list(?:\s+(?:0x)?([0-9a-f]{1,4}))?$/i);
  if (command === "frame") return [`Frame ${debug.frame}`];
  if (isZ80 && listing) return listZ80(debug, listing[1] ? parseInt(listing[1], 16) : debug.readRegisters().pc);
  return [
    "monitor frame           says which frame the game is in",
    ...isZ80 ? ["monitor list [ADDRESS]  disassembles the Z80 from the PC, or from a hexadecimal address"] : [],
  ];
}

function listZ80(debug: Debugger, from: number): string[] {
  const bytes = debug.readMemory(from, LISTED_INSTRUCTIONS * LONGEST_Z80_INSTRUCTION), lines: string[] = [];
  for (let at = 0; lines.length < LISTED_INSTRUCTIONS;) {
    const address = from + at & 0xffff, { text, length } = disassembleZ80(bytes.subarray(at), address);
    lines.push(
      `${toHex([address >> 8, address & 0xff])}  ${toHex(bytes.subarray(at, at += length)).padEnd(8)}  ${text}`,
    );
  }
  return lines;
}
