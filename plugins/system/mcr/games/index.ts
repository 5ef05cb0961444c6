import { DOMINO_MAN } from "./domino_man.ts";
import type { McrGame } from "./game.ts";
import { JOURNEY } from "./journey.ts";
import { KICK } from "./kick.ts";
import { KOZMIK_KROOZR } from "./kozmik_kroozr.ts";
import { SATANS_HOLLOW } from "./satans_hollow.ts";
import { SOLAR_FOX } from "./solar_fox.ts";
import { TRON } from "./tron.ts";
import { TWO_TIGERS } from "./two_tigers.ts";
import { WACKO } from "./wacko.ts";

/** Every listed game. Names, sizes and CRCs are facts from MAME's game list. */
export const MCR_GAMES: readonly McrGame[] = [
  SOLAR_FOX,
  KICK,
  SATANS_HOLLOW,
  TRON,
  KOZMIK_KROOZR,
  DOMINO_MAN,
  WACKO,
  TWO_TIGERS,
  JOURNEY,
].flat();
