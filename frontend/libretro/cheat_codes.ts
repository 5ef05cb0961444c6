import { UsageError } from "../../mod.ts";

/** Bytes to hold at an address of the system RAM. */
export interface Poke {
  readonly address: number;
  readonly bytes: readonly number[];
}

/**
 * Reads one of RetroArch's cheat codes: `ADDRESS:VALUE` in hexadecimal, several being joined by `+`. The value is one
 * to four bytes, in the order of their addresses.
 */
export function parseCheatCode(code: string): Poke[] {
  return code.split("+").map((part) => {
    const [, address, value] = part.trim().match(/^([0-9a-f]{1,8})\s*[:= ]\s*([0-9a-f]{1,8})$/i) ?? [];
    if (!value) throw new UsageError(`"${part.slice(0, 40)}" is no cheat code. Write ADDRESS:VALUE in hexadecimal.`);
    const digits = value.padStart(value.length + value.length % 2, "0");
    return { address: parseInt(address, 16), bytes: digits.match(/../g)!.map((byte) => parseInt(byte, 16)) };
  });
}
