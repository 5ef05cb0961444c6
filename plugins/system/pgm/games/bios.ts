import { family, type PgmGame } from "./game.ts";

export const BIOS: readonly PgmGame[] = family({
  pgm: { title: "PolyGame Master BIOS", year: 1997 },
});
