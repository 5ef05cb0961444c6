/** Lets a homebrew program print, and say why it has crashed, at addresses where a real board has nothing. */
import type { Bus, Range } from "../../../core/bus.ts";
import type { Diagnostics } from "../../../core/diagnostics.ts";

/** Each takes a long: the address of a text that ends in a 0. */
const Register = { PRINT: 0xdeb000, CRASHED: 0xdeb004 } as const;
const LONGEST_TEXT = 1024;
const ADDRESS_MASK = 0xff_ffff;

/** It has no state to save, since one instruction writes both halves of an address. */
export function createDebugPort(bus: Bus, diagnostics: Diagnostics): Range {
  let highWord = 0;
  const write = (offset: number, value: number): void => {
    if (offset & 2) {
      const kind = Register.PRINT + offset < Register.CRASHED ? "printed" : "crashed";
      diagnostics.quote(kind, "cartridge", () => textAt(bus, (highWord << 16 | value) & ADDRESS_MASK));
    } else highWord = value;
  };
  return { from: Register.PRINT, to: Register.CRASHED + 3, device: { write } };
}

/** Reads no device, and keeps no control character but the end of a line. */
function textAt(bus: Bus, address: number): string {
  const bytes: number[] = [];
  for (let at = address; bytes.length < LONGEST_TEXT && bus.isMemory(at) && bus.read8(at); at++) {
    bytes.push(bus.read8(at));
  }
  return new TextDecoder().decode(Uint8Array.from(bytes)).replaceAll("\t", "  ").replace(/[^\P{Cc}\n]/gu, "?");
}
