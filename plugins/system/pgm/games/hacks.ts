/** What the entries of hacks have in common. */
import type { Entry } from "./game.ts";
import { HACK } from "./notes.ts";

/** A hack that was written against old emulators. */
export const LOOSE_HACK = { maker: "hack", status: "imperfect", note: HACK, board: "loose" } as const satisfies Entry;

/** The same of Knights of Valour. Its program may go on above the chip's RAM, where the original's window ends. */
export const KNIGHTS_HACK = { ...LOOSE_HACK, region: "China", programEnd: 0x4fffff } as const satisfies Entry;
