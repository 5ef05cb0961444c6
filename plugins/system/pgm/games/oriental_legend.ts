import { family, type PgmGame } from "./game.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

const COUNTRIES = { Korea: 2 };

export const ORIENTAL_LEGEND: readonly PgmGame[] = family({
  orlegend: {
    title: "Oriental Legend",
    nativeTitles: ["西游释厄传", "西遊釋厄傳"],
    version: "ver. 126",
    year: 1997,
    buttonNames: ["Attack", "Jump", "Choose item", "Use item"],
    cartridge: { hardware: "asic3" },
    regions: { values: { World: 0, Korea: 2, China: 3 }, default: "World" },
    program: [rom("p0103.rom", 2 * MiB, 0xd5e93543)],
    tiles: [rom("pgm_t0100.u8", 4 * MiB, 0x61425e1e)],
    spriteColors: [
      rom("pgm_a0100.u5", 4 * MiB, 0x8b3bd88a),
      rom("pgm_a0101.u6", 4 * MiB, 0x3b9e9644),
      rom("pgm_a0102.u7", 4 * MiB, 0x069e2c38),
      rom("pgm_a0103.u8", 4 * MiB, 0x4460a3fd),
      rom("pgm_a0104.u11", 4 * MiB, 0x5f8abb56),
      rom("pgm_a0105.u12", 4 * MiB, 0xa17a7147),
    ],
    spriteMasks: [
      rom("pgm_b0100.u9", 4 * MiB, 0x69d2e48c),
      rom("pgm_b0101.u10", 4 * MiB, 0x0d587bf3),
      rom("pgm_b0102.u15", 4 * MiB, 0x43823c1e),
    ],
    samples: [rom("pgm_m0100.u1", 2 * MiB, 0xe5c36c83)],
  },
  orlegend105k: {
    version: "ver. 105, Korean Board",
    regions: { values: COUNTRIES, default: "Korea" },
    program: [
      lowBytes("olv_105_korea_u6.u6", 512 * KiB, 0xb86703fe),
      highBytes("olv_105_korea_u9.u9", 512 * KiB, 0x5a108e39),
      lowBytes("olv_105_korea_u7.u7", 512 * KiB, 0x5712facc),
      highBytes("olv_105_korea_u11.u11", 512 * KiB, 0x40ae4d9e),
    ],
  },
  orlegend105t: {
    version: "ver. 105, Taiwanese Board",
    regions: { values: { Taiwan: 4 }, default: "Taiwan" },
    program: [
      lowBytes("olv_105_taiwan_u6.u6", 512 * KiB, 0x2b14331f),
      highBytes("olv_105_taiwan_u9.u9", 512 * KiB, 0xae9d71e4),
      lowBytes("olv_105_taiwan_u7.u7", 512 * KiB, 0x5712facc),
      highBytes("olv_105_taiwan_u11.u11", 512 * KiB, 0x40ae4d9e),
    ],
  },
  orlegend111c: {
    version: "ver. 111, Chinese Board",
    program: [
      lowBytes("olv_111_china_u6.u6", 512 * KiB, 0x5fb86373),
      highBytes("olv_111_china_u9.u9", 512 * KiB, 0x83cf09c8),
      lowBytes("olv_111_china_u7.u7", 512 * KiB, 0x6ee79faf),
      highBytes("olv_111_china_u11.u11", 512 * KiB, 0xb80ddd3c),
    ],
  },
  orlegend111k: {
    version: "ver. 111, Korean Board",
    regions: { values: COUNTRIES, default: "Korea" },
    program: [
      lowBytes("olv_111_korea_u6.u6", 512 * KiB, 0x1ff35baa),
      highBytes("olv_111_korea_u9.u9", 512 * KiB, 0x87b6d202),
      lowBytes("olv_111_korea_u7.u7", 512 * KiB, 0x27628e87),
      highBytes("olv_111_korea_u11.u11", 512 * KiB, 0x23f33bc9),
    ],
  },
  orlegend111t: {
    version: "ver. 111, Taiwanese Board",
    regions: { values: { Taiwan: 4 }, default: "Taiwan" },
    program: [
      lowBytes("olv_111_taiwan_u6.u6", 512 * KiB, 0xb205a733),
      highBytes("olv_111_taiwan_u9.u9", 512 * KiB, 0x6d9d29b4),
      lowBytes("olv_111_taiwan_u7.u7", 512 * KiB, 0x27628e87),
      highBytes("olv_111_taiwan_u11.u11", 512 * KiB, 0x23f33bc9),
    ],
  },
  orlegendc: { version: "ver. 112, Chinese Board", program: [rom("pgm_p0101.u2", 2 * MiB, 0xb24f0c1e)] },
  orlegendca: { version: "ver. ???, Chinese Board", program: [rom("p0101.102", 2 * MiB, 0x7a22e1cb)] },
  orlegende: { version: "ver. 112", program: [rom("pgm_p0102.u2", 2 * MiB, 0x4d0f6cc5)] },
  orlegendea: { version: "ver. 112, set 2", program: [rom("p0101_v103mk.u2", 2 * MiB, 0x13e7486d)] },
});
