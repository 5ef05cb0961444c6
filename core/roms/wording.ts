/** Pieces of the messages about files. */
import type { RomFile } from "./rom_set.ts";

/** A name from outside, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** An error's message, without the number and call that the runtime adds. */
export function reasonOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error)).replace(/ \(os error \d+\).*/, "");
}

export function crcText(crc: number): string {
  return (crc >>> 0).toString(16).padStart(8, "0");
}

export function describeFile({ name, size, crc }: RomFile): string {
  return `${printable(name)} (${size} bytes, CRC ${crcText(crc)})`;
}

const LONGEST_LIST = 12;

/** Names with commas between them. The end of a long list is only counted. */
export function listOf(names: readonly string[]): string {
  const rest = names.length > LONGEST_LIST ? ` and ${names.length - LONGEST_LIST} more` : "";
  return printable(names.slice(0, LONGEST_LIST).join(", ")) + rest;
}
