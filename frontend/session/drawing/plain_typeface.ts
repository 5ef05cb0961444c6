/** The 8x8 font as a typeface, which keeps the menu usable when no font file can be read. */
import { hasInk } from "./dot_font.ts";
import type { PathCommand, Typeface } from "./typeface.ts";

/** A dot's size in ems. */
const Dot = { WIDTH: 0.075, HEIGHT: 0.1 } as const;

export const PLAIN_TYPEFACE: Typeface = {
  name: "plain",
  has: (codePoint) => codePoint >= 0x20 && codePoint < 0x7f,
  shape: (text) =>
    [...text.replace(/[^ -~]/gu, "?")].map((character) => ({
      id: character.charCodeAt(0),
      advance: 8 * Dot.WIDTH,
      x: 0,
      y: 0,
    })),
  outline: (id) =>
    Array.from({ length: 64 }, (_, i): PathCommand[] => {
      const [column, row] = [i & 7, i >> 3];
      if (!hasInk(id, column, row)) return [];
      return [[0, 0], [1, 0], [1, 1], [0, 1]].map(([across, down], corner) => ({
        type: corner === 0 ? "M" : "L",
        values: [(column + across) * Dot.WIDTH, (7 - row - down) * Dot.HEIGHT],
      }));
    }).flat(),
};
