/** Builds the free BIOS. */
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import { packPens } from "../../frontend/homebrew/tiles.ts";
import { compile, inRomOrder } from "../../frontend/homebrew/toolchain.ts";
import { hasInk } from "../../frontend/session/drawing/dot_font.ts";

/** A character's tile is its ASCII code plus this, which is where homebrew looks for the real BIOS's font. */
const FONT = 8;
/** A whole number of background tiles too, so that the last is not cut short. */
const TEXT_TILES = 140;
const Pen = { INK: 1, CLEAR: 15 } as const;

/** The two ROM files. */
export interface FreeBios {
  readonly program: Uint8Array;
  readonly tiles: Uint8Array;
}

export async function buildFreeBios(): Promise<FreeBios> {
  const pens = Uint8Array.from(
    { length: TEXT_TILES * 64 },
    (_, i) => hasInk((i >> 6) - FONT, i & 7, i >> 3 & 7) ? Pen.INK : Pen.CLEAR,
  );
  const scratch = await Deno.makeTempDir();
  try {
    const source = fileURLToPath(new URL("bios.s", import.meta.url));
    const { program } = await compile(scratch, ["-Wl,-Ttext=0,--entry=reset", source], "bios");
    return { program: inRomOrder(program), tiles: packPens(pens, 4) };
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** The module through which the emulator has the BIOS built in. */
export function freeBiosModule({ program, tiles }: FreeBios): string {
  const lines = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64").match(/.{1,116}/g)!.join("\n");
  return `// Written by \`deno task roms\` from roms.example/freebios/. Changes made here are lost.

const PROGRAM = \`
${lines(program)}\`;

const TILES = \`
${lines(tiles)}\`;

/** The free BIOS that homebrew runs on, as the files of \`roms.example/freebios.zip\` have it. */
export function freeBios(): { program: Uint8Array; tiles: Uint8Array } {
  return { program: decode(PROGRAM), tiles: decode(TILES) };
}

function decode(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
`;
}
