/** The free BIOS's font. A crash is reported in it, and a vertical game needs a copy that is turned. */
import { unzipSync } from "fflate";
import { shippedPath } from "../shipped_files.ts";
import { type Picture, TRANSPARENT } from "./picture.ts";

/** The tile of the space, which the other ASCII characters follow. */
const FIRST_TILE = 40;
const CHARACTERS = 95;
const INK = 1;
const WHITE = 0x7fff;

/** One character wide. */
export function biosFont(): Picture {
  const { "freebios_t.rom": tiles } = unzipSync(Deno.readFileSync(shippedPath("freeBios")));
  const penAt = (pixel: number): number => tiles[pixel >> 1] >> 4 * (pixel & 1) & 15;
  const colors = new Int16Array(CHARACTERS * 64).map((_, i) =>
    penAt(FIRST_TILE * 64 + i) === INK ? WHITE : TRANSPARENT
  );
  return { path: "The font for crash reports", width: 8, height: CHARACTERS * 8, colors };
}
