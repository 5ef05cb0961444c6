/** The header by which the BIOS knows a cartridge's program. A ROM file has each word's low byte first. */
import { printable } from "../../../../core/roms/wording.ts";

const SIGNATURE = "IGS PGM PLATFORM GAMES";
export const Header = { SIGNATURE: 0x200, NAME: 0x220, VERSION: 0x230, INIT: 0x23a, TIME: 0x248, END: 0x250 } as const;

export function hasSignature(program: Uint8Array): boolean {
  return signatureOf(program) === SIGNATURE;
}

/** Whether it would have the signature with each word's bytes the other way round. */
export function hasSwappedSignature(program: Uint8Array): boolean {
  return signatureOf(program) === SIGNATURE.replace(/(.)(.)/g, "$2$1");
}

/** The header has no field for it, so `pack` writes `ROT270` or `ROT90` in place of the time of day. */
export function rotationOf(program: Uint8Array): 0 | 90 | 270 {
  const mark = headerText(program, Header.TIME, Header.END);
  return mark === "ROT270" ? 270 : mark === "ROT90" ? 90 : 0;
}

function signatureOf(program: Uint8Array): string {
  return headerText(program, Header.SIGNATURE, Header.SIGNATURE + SIGNATURE.length);
}

export function headerText(program: Uint8Array, start: number, end: number): string {
  const bytes = Uint8Array.from({ length: end - start }, (_, i) => program[start + i ^ 1]);
  const length = bytes.findIndex((byte) => byte === 0 || byte === 0xff);
  return printable(new TextDecoder().decode(length < 0 ? bytes : bytes.subarray(0, length))).trim();
}
