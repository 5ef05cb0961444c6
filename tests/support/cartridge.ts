/** Tiny homebrew cartridges, from 68000 opcodes. */
import { romWords, zipOf } from "./stand_in.ts";

const ENTRY = 0x100250;
const wordsOf = (text) => text.match(/../gs).map((pair) => pair.charCodeAt(0) << 8 | pair.charCodeAt(1));

/** `main` starts at `ENTRY`; `vblank` handles IRQ6; `init` is for the BIOS to call. */
export function cartridgeOf(main, vblank = [], init = [], otherRoms = {}) {
  const words = Array(0x250 / 2).fill(0);
  const vector = (at, address) => words.splice(at / 2, 2, address >> 16, address & 0xffff);
  vector(0x00, 0x81ff00);
  vector(0x04, ENTRY);
  vector(0x78, ENTRY + 2 * main.length);
  if (init.length) vector(0x23a, ENTRY + 2 * (main.length + vblank.length));
  words.splice(0x100, 11, ...wordsOf("IGS PGM PLATFORM GAMES"));
  words.splice(0x110, 2, ...wordsOf("Test"));
  const files = Object.entries({ p: romWords([...words, ...main, ...vblank, ...init]), ...otherRoms });
  return zipOf("test.zip", Object.fromEntries(files.map(([letter, rom]) => [`test_${letter}.rom`, rom])));
}
