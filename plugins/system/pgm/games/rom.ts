import type { RomFile } from "../../../../core/roms/rom_set.ts";

export { KiB, MiB } from "../../../../core/arena.ts";

/** How a file lies in its address space, where it does not simply follow the one before. */
export interface Placement {
  /** Its address. A later file covers an earlier one. */
  readonly at?: number;
  /** Bytes at the file's start that are not used. */
  readonly skip?: number;
  /** How many bytes are used, if not all the rest. */
  readonly take?: number;
  /**
   * `low` and `high`: an 8-bit chip that holds that byte of each 16-bit word, listed beside its partner.
   * `halves`: a chip wired so that even bytes come from its first half and odd ones from its second.
   * `swapped`: a file that has each word's high byte first.
   */
  readonly lanes?: "low" | "high" | "halves" | "swapped";
}

/** One ROM chip of a cartridge. */
export interface Rom extends RomFile, Placement {}

/**
 * A change to a ROM after it is decrypted. `at` is a 68000 address, or an offset into one of the ARM's ROMs. With
 * `onlyOver`, it is made only if that is the byte there.
 */
export type Patch =
  | { readonly at: number; readonly words: readonly number[] }
  | { readonly at: number; readonly bytes: readonly number[]; readonly onlyOver?: number };

export function rom(name: string, size: number, crc: number, more?: Placement & Pick<RomFile, "keptIn">): Rom {
  return { name, size, crc, ...more };
}

export function lowBytes(name: string, size: number, crc: number): Rom {
  return { name, size, crc, lanes: "low" };
}

export function highBytes(name: string, size: number, crc: number): Rom {
  return { name, size, crc, lanes: "high" };
}
