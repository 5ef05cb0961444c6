import { BIOS } from "./bios.ts";
import { DAI_OU_JOU } from "./dai_ou_jou.ts";
import { DEMON_FRONT } from "./demon_front.ts";
import { DODONPACHI_2 } from "./dodonpachi_2.ts";
import { DRAGON_WORLD_2 } from "./dragon_world_2.ts";
import { DRAGON_WORLD_2001 } from "./dragon_world_2001.ts";
import { DRAGON_WORLD_3 } from "./dragon_world_3.ts";
import { ESPGALUDA } from "./espgaluda.ts";
import type { PgmGame } from "./game.ts";
import { GLADIATOR } from "./gladiator.ts";
import { HAPPY_6_IN_1 } from "./happy_6_in_1.ts";
import { HOMEBREW } from "./homebrew.ts";
import { KETSUI } from "./ketsui.ts";
import { KILLING_BLADE } from "./killing_blade.ts";
import { KILLING_BLADE_PLUS } from "./killing_blade_plus.ts";
import { KNIGHTS_OF_VALOUR } from "./knights_of_valour.ts";
import { KNIGHTS_OF_VALOUR_2 } from "./knights_of_valour_2.ts";
import { MARTIAL_MASTERS } from "./martial_masters.ts";
import { ORIENTAL_LEGEND } from "./oriental_legend.ts";
import { ORIENTAL_LEGEND_2 } from "./oriental_legend_2.ts";
import { ORIENTAL_LEGEND_SUPER } from "./oriental_legend_super.ts";
import { PHOTO_Y2K } from "./photo_y2k.ts";
import { PHOTO_Y2K_2 } from "./photo_y2k_2.ts";
import { PUZZLE_STAR } from "./puzzle_star.ts";
import { PUZZLI_2 } from "./puzzli_2.ts";
import { SPECTRAL_VS_GENERATION } from "./spectral_vs_generation.ts";
import { SUPER_HEROES } from "./super_heroes.ts";

/** Every listed game. Names, sizes, CRCs and layouts are facts from MAME's and FinalBurn Neo's game lists. */
export const PGM_GAMES: readonly PgmGame[] = [
  BIOS,
  ORIENTAL_LEGEND,
  ORIENTAL_LEGEND_SUPER,
  ORIENTAL_LEGEND_2,
  DRAGON_WORLD_2,
  DRAGON_WORLD_3,
  DRAGON_WORLD_2001,
  KILLING_BLADE,
  KILLING_BLADE_PLUS,
  KNIGHTS_OF_VALOUR,
  SUPER_HEROES,
  KNIGHTS_OF_VALOUR_2,
  PHOTO_Y2K,
  PHOTO_Y2K_2,
  PUZZLE_STAR,
  PUZZLI_2,
  MARTIAL_MASTERS,
  DODONPACHI_2,
  DAI_OU_JOU,
  KETSUI,
  ESPGALUDA,
  DEMON_FRONT,
  GLADIATOR,
  HAPPY_6_IN_1,
  SPECTRAL_VS_GENERATION,
  HOMEBREW,
].flat();
