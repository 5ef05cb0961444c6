/** An 8x8 font for ASCII, which keeps the menu usable when no font file can be read. */
import type { PathCommand, Typeface } from "./typeface.ts";

/** Eight rows a character, the leftmost pixel in the top bit. */
const GLYPHS = `
0000000000000000 3838383030003000 6c6c480000000000 6c6cfe6cfe6c6c00 107cd07c167c1000 c6cc183060cc8c00
386c3876dccc7600 3030200000000000 1830606060301800 6030181818306000 006c38fe386c0000 003030fc30300000
0000000000303060 0000007c00000000 0000000000303000 060c183060c08000 7cc6ced6e6c67c00 1838781818187e00
7cc6063c60c0fe00 fc06063c0606fc00 1c3c6cccfe0c0c00 fec0fc0606c67c00 3c60c0fcc6c67c00 fe060c1830303000
7cc6c67cc6c67c00 7cc6c67e060c7800 0030300030300000 0030300030306000 0c18306030180c00 00007c007c000000
6030180c18306000 7cc6061c30003000 7cc6ded6dec07c00 386cc6c6fec6c600 fcc6c6fcc6c6fc00 3e60c0c0c0603e00
f8ccc6c6c6ccf800 fec0c0f8c0c0fe00 fec0c0f8c0c0c000 3e60c0cec6663e00 c6c6c6fec6c6c600 7e18181818187e00
1e06060606c67c00 c6ccd8f0d8ccc600 c0c0c0c0c0c0fe00 c6eefed6c6c6c600 c6e6f6decec6c600 7cc6c6c6c6c67c00
fcc6c6c6fcc0c000 7cc6c6c6decc7600 fcc6c6fcd8ccc600 7ec0c07c0606fc00 7e18181818181800 c6c6c6c6c6c67c00
c6c6c6c66c381000 c6c6c6d6feeec600 c6c66c386cc6c600 6666663c18181800 fe0c183060c0fe00 7860606060607800
c06030180c060200 7818181818187800 10386cc600000000 00000000000000fe 6030180000000000 00007c067ec67e00
c0c0fcc6c6c6fc00 00007ec0c0c07e00 06067ec6c6c67e00 00007cc6fec07c00 1e307c3030303000 00007ec6c67e067c
c0c0fcc6c6c6c600 1800381818183c00 0c001c0c0c0c0c78 c0c0ccd8f0d8cc00 3818181818183c00 0000fcd6d6d6d600
0000fcc6c6c6c600 00007cc6c6c67c00 0000fcc6c6fcc0c0 00007ec6c67e0606 0000dee0c0c0c000 00007ec07c06fc00
30307c3030301c00 0000c6c6c6c67e00 0000c6c66c381000 0000c6d6d6fe6c00 0000c66c386cc600 0000c6c6c67e067c
0000fe1c3870fe00 1c30306030301c00 1818181818181800 7018180c18187000 000076dc00000000
`.trim().split(/\s+/);

const FIRST = 32;
/** A dot's size in ems. */
const Dot = { WIDTH: 0.075, HEIGHT: 0.1 } as const;

export const PLAIN_TYPEFACE: Typeface = {
  name: "plain",
  has: (codePoint) => codePoint >= FIRST && codePoint < FIRST + GLYPHS.length,
  shape: (text) =>
    [...text.replace(/[^ -~]/gu, "?")].map((character) => ({
      id: character.charCodeAt(0) - FIRST,
      advance: 8 * Dot.WIDTH,
      x: 0,
      y: 0,
    })),
  outline: (id) =>
    Array.from({ length: 64 }, (_, i): PathCommand[] => {
      const [column, row] = [i & 7, i >> 3];
      if (!(parseInt(GLYPHS[id].slice(2 * row, 2 * row + 2), 16) << column & 0x80)) return [];
      return [[0, 0], [1, 0], [1, 1], [0, 1]].map(([across, down], corner) => ({
        type: corner === 0 ? "M" : "L",
        values: [(column + across) * Dot.WIDTH, (7 - row - down) * Dot.HEIGHT],
      }));
    }).flat(),
};
