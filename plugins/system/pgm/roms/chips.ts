/** The kinds of ROM that a cartridge has, and how files are named after them. */
import { MiB } from "../../../../core/arena.ts";

/** The most that each kind of ROM can hold in all: what the board has addresses for. */
export const CAPACITY = { p: 7 * MiB, t: 32 * MiB, a: 64 * MiB, b: 16 * MiB, m: 12 * MiB } as const;
export type Kind = keyof typeof CAPACITY;

/** The list of a game's entry that each kind goes in. */
export const SPACE_OF = { p: "program", t: "tiles", a: "spriteColors", b: "spriteMasks", m: "samples" } as const;

/** Ways to name a chip, the surest first. Each gives its letter and its number, from a name without its extension. */
const NAMINGS = [
  /(?:^|[^a-z0-9])([ptabmw])(\d{0,2})$/, // demo_p, game.a1, t
  /(?:^|[^a-z0-9])([ptabmw])(\d{3,5})(?!\d)/, // pgm_p0001, xx_a0101_v2, igs_t04601w64m
  /(?:^|[^a-z0-9])([ptabmw])(\d{1,2})(?![a-z0-9])/, // game_p1_final
];
const WORDS: Readonly<Record<string, Kind>> = { prg: "p", prog: "p", program: "p", tiles: "t", samples: "m" };
/** Sockets are written as extensions: `.u1`. */
const ROM_EXTENSION = /\.(rom|bin|u\d+|ic\d+)$/;

/** The chip that a file is named after, if any. */
export function chipOf(fileName: string): { kind: Kind; number: number } | undefined {
  const name = fileName.toLowerCase(), stem = name.replace(ROM_EXTENSION, "");
  // Any other extension is a source file's or a document's, unless it is itself the chip's letter or a version.
  if (stem === name && /\.(?![ptabmw]\d*$|v?\d+$)[^.]*$/.test(name)) return undefined;
  for (const naming of NAMINGS) {
    const [, letter, digits] = stem.match(naming) ?? [];
    if (letter) return { kind: letter === "w" ? "m" : letter as Kind, number: Number(digits) };
  }
  const word = stem.split(/[^a-z]+/).findLast((word) => Object.hasOwn(WORDS, word));
  return word ? { kind: WORDS[word], number: 0 } : undefined;
}
