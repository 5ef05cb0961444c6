/** What becomes of a listed game whose files are changed or patched. */
import { KiB, MiB, wordsOf } from "../../../../core/arena.ts";
import type { ChangedFile, ChangeRules, Changes } from "../../../../core/roms/change_rules.ts";
import type { RomFile } from "../../../../core/roms/rom_set.ts";
import type { PgmGame } from "../games/game.ts";
import { PGM_GAMES } from "../games/index.ts";
import { BIOS_SAMPLES, BIOS_VERSIONS } from "../games/motherboard.ts";
import type { Rom } from "../games/rom.ts";
import { CAPACITY, chipOf, type Kind, SPACE_OF } from "./chips.ts";
import { applyCipher } from "./cipher.ts";
import { hasSignature, Header } from "./header.ts";

/** The lists of ROMs that can grow at their end, and the most that each can hold. */
const ROOM = {
  program: CAPACITY.p,
  tiles: CAPACITY.t,
  spriteColors: CAPACITY.a,
  // The loose board has one more address line for masks.
  spriteMasks: 2 * CAPACITY.b,
  samples: CAPACITY.m,
  armInternal: 32 * KiB,
  armExternal: 8 * MiB,
} as const;
type Space = keyof typeof ROOM;
const SPACES = Object.keys(ROOM) as Space[];
const CODE: readonly Space[] = ["program", "armInternal", "armExternal"];

/** Old emulators gave the BIOS this much, and hacks use it. */
const LARGEST_BIOS = 512 * KiB;
const LARGEST_BIOS_SAMPLES = 4 * MiB;
const SAMPLE_SPACE = 16 * MiB;
/** Where hacks put samples that would not fit at the cartridge's own address. */
const LOW_SAMPLES = 0x200000;
const LAST_PROGRAM_ADDRESS = 0x7fffff;

/** What FinalBurn Neo's patch lists can ask for. Those that only make room are not needed. */
const Define = { UPPER_MASKS: "IPS_PGM_SPRHACK", REPEAT: "IPS_PGM_MAPHACK", LOW_SAMPLES: "IPS_PGM_SNDOFFS" } as const;

export const PGM_CHANGE_RULES: ChangeRules<PgmGame> = { room, isSameKind, adapt };

function room(game: PgmGame, file: RomFile): number {
  if (isBiosProgram(game, file)) return Math.max(file.size, LARGEST_BIOS);
  if (file.name === BIOS_SAMPLES.name) return LARGEST_BIOS_SAMPLES;
  const space = spaceOf(game, file);
  if (!space) return file.size;
  const roms = game[space]!, rom = roms.find(({ name }) => name === file.name)!;
  // Any but the last would run into the next, and one that shares its addresses with a partner cannot grow alone.
  if (rom !== roms.at(-1) || rom.lanes || rom.take) return file.size;
  if (space === "samples" && rom.at) return SAMPLE_SPACE - (roms.length === 1 ? LOW_SAMPLES : rom.at);
  return Math.max(file.size, ROOM[space] - (rom.at && space === "armInternal" ? rom.at : totalSize(roms) - rom.size));
}

function isSameKind(game: PgmGame, file: RomFile, name: string): boolean | undefined {
  const kind = chipOf(name)?.kind;
  return kind && SPACE_OF[kind] === spaceOf(game, file);
}

async function adapt(game: PgmGame, { files, extras, defines }: Changes): Promise<PgmGame> {
  const resized = <R extends RomFile>(rom: R): R => ({ ...rom, size: files.get(rom.name)?.size ?? rom.size });
  const spaces: Partial<Record<Space, readonly Rom[]>> = {};
  const added: Rom[] = [];
  for (const space of SPACES.filter((space) => game[space])) {
    const roms = game[space]!.map(resized), further = furtherChips(game, space, roms, extras);
    spaces[space] = [...roms, ...further];
    added.push(...further);
  }
  const bios = game.files.find((file) => files.has(file.name) && isBiosProgram(game, file));
  const hasOwnCode = bios || CODE.some((space) => game[space]?.some(({ name }) => files.has(name)));
  const program = files.get(game.program[0]?.name);
  // An archive has no way to ask for the repeat, and no program minds it.
  const repeats = defines.has(Define.REPEAT) || program?.peek !== undefined;
  return {
    ...game,
    ...spaces,
    files: [...game.files.map(resized), ...added],
    samples: placedSamples(spaces.samples!, defines),
    ...bios && { bios: resized(bios) },
    ...hasOwnCode && { board: "loose", programEnd: LAST_PROGRAM_ADDRESS },
    ...repeats && { programWiring: game.programWiring ?? "fourth-megabyte-repeats" },
    ...defines.has(Define.UPPER_MASKS) && { upperMasks: true },
    ...await decodingOf(game, program),
  };
}

/** Files that are named like chips of a space, and follow its last if there is room. */
function furtherChips(game: PgmGame, space: Space, roms: readonly Rom[], extras: readonly RomFile[]): Rom[] {
  const isOfSpace = (kind: Kind | undefined): boolean => kind !== undefined && kind !== "p" && SPACE_OF[kind] === space;
  const chips = extras.filter(({ name }) => isOfSpace(chipOf(name)?.kind))
    .filter(({ name }) => !game.files.some((file) => file.name === name))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .map(({ name, size, crc }) => ({ name, size, crc }));
  const last = game[space]!.at(-1);
  const free = last ? room(game, last) - roms.at(-1)!.size : ROOM[space];
  return totalSize(chips) <= free ? chips : [];
}

function placedSamples(roms: readonly Rom[], defines: ReadonlySet<string>): readonly Rom[] {
  const [first, ...rest] = roms;
  const isLow = first && (defines.has(Define.LOW_SAMPLES) || (first.at ?? 0) + totalSize(roms) > SAMPLE_SPACE);
  return isLow ? [{ ...first, at: LOW_SAMPLES }, ...rest] : roms;
}

/** Hacks are often left decrypted, or made from a relative with another cipher. The header shows which. */
async function decodingOf(game: PgmGame, program: ChangedFile | undefined): Promise<Partial<PgmGame>> {
  const start = await program?.peek?.(Header.END);
  if (!start) return {};
  const family = PGM_GAMES.filter(({ name, parent }) => (parent ?? name) === (game.parent ?? game.name));
  const ciphers = [...new Set([game.cipher, undefined, ...family.map(({ cipher }) => cipher)])];
  const right = ciphers.findIndex((cipher) => {
    const header = start.slice();
    if (cipher) applyCipher(cipher, wordsOf(header));
    return hasSignature(header);
  });
  return right < 0 ? {} : { cipher: ciphers[right], scrambles: { ...game.scrambles, program: undefined } };
}

function isBiosProgram({ bios }: PgmGame, { name }: RomFile): boolean {
  return bios === "motherboard"
    ? BIOS_VERSIONS.some(({ file }) => file.name === name)
    : bios !== "none" && bios.name === name;
}

function spaceOf(game: PgmGame, { name }: RomFile): Space | undefined {
  return SPACES.find((space) => game[space]?.some((rom) => rom.name === name));
}

function totalSize(roms: readonly RomFile[]): number {
  return roms.reduce((sum, { size }) => sum + size, 0);
}
