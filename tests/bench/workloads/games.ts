/** Whole synthetic games: three that load every part of the board, and three that are large programs above all. */
import { BIOS_TILES, BIOS_VERSIONS } from "../../../plugins/system/pgm/games/motherboard.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { applyCipher } from "../../../plugins/system/pgm/roms/cipher.ts";
import { ASSEMBLERS, swapWords } from "../../support/assemble.ts";
import { romWords } from "../../support/stand_in.ts";
import { backgroundTiles, spriteMasks, textTiles } from "./artwork.ts";
import { ARM7, ARM_ENTRY, assembleArmBoot, compileArm, compileMain, M68000 } from "./programs.ts";

const GAME_FRAMES = 3600;

const M68000_FLAGS = ["-O2", "-O1", "-O2 -fno-omit-frame-pointer", "-Os"];

/** `decisions` is how many behaviours run in a tick. They fill about 70% of a frame, or all if nothing waits. */
const BRAWLER = {
  objects: 100,
  bullets: 0,
  behaviours: 576,
  levels: 1,
  style: "plain",
  flags: M68000_FLAGS,
  decisions: 59,
  waits: true,
};
const SHOOTER = { ...BRAWLER, objects: 48, bullets: 208, behaviours: 192, decisions: 60, waits: false };
const BUSY_ARM = {
  ...BRAWLER,
  objects: 96,
  bullets: 64,
  behaviours: 384,
  flags: ["-marm", "-mthumb", "-mthumb -O1"],
  decisions: 576,
  waits: false,
};
/** Twelve levels of five seconds. Each brings 96 behaviours that have never run. */
const LARGE = { ...BRAWLER, objects: 48, behaviours: 1152, levels: 12, style: "rich" };
const SMALL = { ...BRAWLER, objects: 48, behaviours: 64, decisions: 16 };
const largeArm = (mode, decisions) => ({
  ...LARGE,
  objects: 96,
  flags: ["-O2", "-O1", "-Os"].map((level) => `${mode} ${level}`),
  decisions,
});

function encrypted(program, cipher) {
  const rom = new Uint8Array(ARM_ENTRY + program.length + 3 & ~3);
  rom.set(program, ARM_ENTRY);
  applyCipher(cipher, new Uint16Array(rom.buffer));
  return rom;
}

/** Vectors into the cartridge. Any exception but the vertical blank hangs. */
function bios() {
  const vectors = [0x820000, 0x100000, ...Array(254).fill(0x400)].with(30, 0x100006);
  return romWords([...vectors.flatMap((vector) => [vector >> 16, vector]), 0x60fe]);
}

function game(name, about, { main, arm, voices }) {
  const set = PGM_GAMES.find((game) => game.name === (arm ? "kov2" : "orlegend"));
  const lastDrawnTick = main.waits ? GAME_FRAMES - 40 : Math.round(GAME_FRAMES * 0.9);
  const sampleBank = (set.samples[0].at ?? 0x400000) >> 20;
  const armFiles = async () => ({
    [set.armInternal[0].name]: [...await assembleArmBoot(), ...Uint8Array.fromHex(set.armCipher.table)],
    [set.armExternal[0].name]: encrypted(await compileArm(name, arm), set.armCipher),
  });
  return {
    name,
    about,
    set,
    frames: GAME_FRAMES,
    needs: [`${M68000.prefix}gcc`, ASSEMBLERS.z80, ...arm ? [`${ARM7.prefix}gcc`] : []],
    programs: async () => ({
      [BIOS_VERSIONS[0].file.name]: bios(),
      [set.program[0].name]: swapWords(
        await compileMain(name, main, { voices, sampleBank, lastDrawnTick, hasArm: !!arm }),
      ),
      ...arm && await armFiles(),
    }),
    artwork: () => ({
      [BIOS_TILES.name]: textTiles(),
      [set.tiles[0].name]: backgroundTiles(),
      [set.spriteMasks[0].name]: spriteMasks(),
    }),
  };
}

export const GAMES = [
  game("brawler", "100 large sprites, 24 voices", { main: BRAWLER, voices: 24 }),
  game("shooter", "256 sprites, 32 voices", { main: SHOOTER, voices: 32 }),
  game("arm", "The first, and a busy ARM7", { main: BRAWLER, arm: BUSY_ARM, voices: 24 }),
];

export const LARGE_PROGRAMS = [
  game("large-68000", "750 KB for the 68000", { main: { ...LARGE, decisions: 95 }, voices: 8 }),
  game("large-arm", "800 KB of ARM code", { main: SMALL, arm: largeArm("-marm", 750), voices: 8 }),
  game("large-thumb", "600 KB of Thumb code", { main: SMALL, arm: largeArm("-mthumb", 350), voices: 8 }),
];
