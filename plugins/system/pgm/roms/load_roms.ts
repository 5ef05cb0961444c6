import { KiB, MiB } from "../../../../core/arena.ts";
import type { MachineContext } from "../../../../core/contracts.ts";
import type { PgmRoms } from "../cartridge.ts";
import type { PgmGame } from "../games/game.ts";
import { BIOS_SAMPLES, BIOS_TILES } from "../games/motherboard.ts";
import { loadBios } from "./bios.ts";
import { SpaceLoader } from "./spaces.ts";

/** Where a cartridge's ROMs begin, after the motherboard's. Its tiles cover the last 512 KB of the BIOS's. */
const CartridgeStart = { PROGRAM: 0x100000, TILES: 0x180000, SAMPLES: 0x400000 } as const;

const SAMPLE_SPACE = 16 * MiB;
/** An IGS027A has 16 KB of ROM, and some bootlegs and hacks have twice that. */
const ARM_INTERNAL_SIZE = 16 * KiB;
/** Even a board with no sprite ROMs has memory to read zeros from. */
const SMALLEST_SPRITE_SPACE = 4 * KiB;
/** The bus maps memory in whole pages. */
const PROGRAM_PAGE = 64 * KiB;

/** Reads a game's files into the arena, as the chips see them, and declares the `bios` option. */
export async function loadRoms(game: PgmGame, context: MachineContext): Promise<PgmRoms> {
  const { scrambles, patches, armInternal, armExternal, protectionData, factoryRam } = game;
  const bios = await loadBios(game, context);
  const spaces = new SpaceLoader(context.arena, context.roms);
  const programStart = bios.program ? CartridgeStart.PROGRAM : 0;
  const program = await spaces.load({
    roms: game.program,
    origin: programStart,
    size: (filled) => Math.ceil(filled / PROGRAM_PAGE) * PROGRAM_PAGE,
    scramble: scrambles?.program,
    cipher: game.cipher,
    patches: patches?.program,
  });
  const roms: Omit<PgmRoms, "former"> = {
    bios: bios.program,
    selectBios: bios.select,
    programStart,
    program: game.programWiring === "four-banks" ? program : program.subarray(0, game.programEnd + 1 - programStart),
    tiles: await spaces.load({
      roms: game.tiles,
      start: CartridgeStart.TILES,
      size: (filled) => Math.max(filled, BIOS_TILES.size),
      under: bios.tiles,
      scramble: scrambles?.tiles,
    }),
    spriteColors: await spaces.load({ roms: game.spriteColors, size: spriteSpace, scramble: scrambles?.spriteColors }),
    spriteMasks: await spaces.load({ roms: game.spriteMasks, size: spriteSpace, scramble: scrambles?.spriteMasks }),
    samples: await spaces.load({
      roms: game.samples,
      start: CartridgeStart.SAMPLES,
      size: () => SAMPLE_SPACE,
      under: game.files.find((file) => file.name === BIOS_SAMPLES.name && game.biosSamples && context.roms.has(file)),
      scramble: scrambles?.samples,
    }),
    armInternal: armInternal &&
      await spaces.load({ roms: armInternal, size: armInternalSpace, patches: patches?.armInternal }),
    armExternal: armExternal &&
      await spaces.load({ roms: armExternal, cipher: game.armCipher, patches: patches?.armExternal }),
    protectionData: protectionData && await spaces.load({ roms: [protectionData] }),
    factoryRam: factoryRam && await spaces.load({ roms: [factoryRam] }),
  };
  const sockets = [[game.formerProgram, program], [
    game.formerSamples,
    roms.samples.subarray(CartridgeStart.SAMPLES),
  ]] as const;
  const former = [];
  for (const [rom, socket] of sockets) if (rom) former.push({ socket, spare: await spaces.load({ roms: [rom] }) });
  spaces.finish();
  return { ...roms, former };
}

function armInternalSpace(filled: number): number {
  return filled > ARM_INTERNAL_SIZE ? 2 * ARM_INTERNAL_SIZE : ARM_INTERNAL_SIZE;
}

/** The video chip's addresses wrap at a power of two. */
function spriteSpace(filled: number): number {
  return 2 ** (32 - Math.clz32(Math.max(filled, SMALLEST_SPRITE_SPACE) - 1));
}
