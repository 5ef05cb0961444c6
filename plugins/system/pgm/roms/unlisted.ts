/** Recognises a cartridge that is in no list, by its header and the names of its files. */
import { MiB } from "../../../../core/arena.ts";
import { RomError } from "../../../../core/errors.ts";
import { sameContents } from "../../../../core/roms/known_sets.ts";
import type { ArchiveListing, RomFile } from "../../../../core/roms/rom_set.ts";
import { printable } from "../../../../core/roms/wording.ts";
import { family, type PgmGame } from "../games/game.ts";
import { PGM_GAMES } from "../games/index.ts";
import { BIOS_SAMPLES, BIOS_TILES, BIOS_VERSIONS } from "../games/motherboard.ts";
import type { Rom } from "../games/rom.ts";
import { CAPACITY, chipOf, type Kind } from "./chips.ts";
import { hasSignature, hasSwappedSignature, Header, headerText, rotationOf } from "./header.ts";

/** Nothing larger is read in search of a header. */
const LARGEST_EXAMINED = 32 * MiB;
const PROGRAM_END = 0x7fffff;
/** No listed set has a hyphen in its name. */
const NAME_PREFIX = "cart-";
const LONGEST_NAME = 40;

/** Describes the cartridge in an archive, if it has one. One whose files cannot fit the board is a `RomError`. */
export async function recognizeCartridge(archive: ArchiveListing): Promise<PgmGame | undefined> {
  const chips = sortByKind(archive.files);
  const [first] = chips.p;
  if (!first || first.size < Header.END || first.size > LARGEST_EXAMINED) return undefined;
  const program = await archive.read(first);
  if (hasSwappedSignature(program)) {
    refuse(archive, `${first.name} has each word's high byte first. Swap its bytes`);
  }
  if (!hasSignature(program)) return undefined;
  // A listed program belongs to a listed set, whose missing files the user should be told of.
  if (PGM_GAMES.some((game) => game.program.some((rom) => sameContents(rom, first)))) return undefined;

  const roms = (kind: Kind): Rom[] => checked(archive, kind, chips[kind]);
  const title = headerText(program, Header.NAME, Header.VERSION);
  const [game] = family({
    [setName(title, archive.name)]: {
      title: title || printable(archive.name),
      version: headerText(program, Header.VERSION, Header.INIT),
      maker: undefined,
      rotation: rotationOf(program),
      homebrew: !Object.values(chips).flat().some(isCommercial),
      program: roms("p"),
      programEnd: PROGRAM_END,
      tiles: roms("t"),
      spriteColors: roms("a"),
      spriteMasks: roms("b"),
      samples: roms("m"),
      formerProgram: formerEditionOf(archive, first),
      formerSamples: formerEditionOf(archive, chips.m[0]),
    },
  });
  return game;
}

function sortByKind(files: readonly RomFile[]): Record<Kind, RomFile[]> {
  const motherboard = [BIOS_TILES, BIOS_SAMPLES, ...BIOS_VERSIONS.map(({ file }) => file)];
  const isMotherboards = (file: RomFile): boolean =>
    /^pgm_[ptm]0\ds\./i.test(file.name) || motherboard.some((rom) => sameContents(rom, file));
  const chips = files.flatMap((file) => {
    const chip = chipOf(file.name);
    return chip && file.size > 0 && !isMotherboards(file) ? [{ file, ...chip }] : [];
  });
  // Each kind is sorted apart, so that names are seldom compared: the first comparison loads a collator, which is slow.
  const of = (kind: Kind): RomFile[] =>
    chips.filter((chip) => chip.kind === kind)
      .sort((a, b) => a.number - b.number || a.file.name.localeCompare(b.file.name, "en", { numeric: true }))
      .map(({ file }) => file);
  return { p: of("p"), t: of("t"), a: of("a"), b: of("b"), m: of("m") };
}

/** A file such as `demo_p.rom.former`. It takes the place of the ROM that it is named after, so may be no larger. */
function formerEditionOf({ files }: ArchiveListing, rom: RomFile | undefined): Rom | undefined {
  const former = rom && files.find(({ name, size }) => name === `${rom.name}.former` && size > 0 && size <= rom.size);
  return former && { name: former.name, size: former.size, crc: former.crc };
}

function checked(archive: ArchiveListing, kind: Kind, files: readonly RomFile[]): Rom[] {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const names = files.map(({ name }) => name);
  if (total > CAPACITY[kind]) {
    refuse(
      archive,
      `it has ${total} bytes in ${names.join(", ")}, and the board has room for ${CAPACITY[kind] / MiB} MB`,
    );
  }
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice) refuse(archive, `it has two files called ${twice}. Keep one cartridge in each archive`);
  const odd = files.find(({ size }) => size % 2);
  if (odd && kind === "p") {
    refuse(archive, `${odd.name} has an odd number of bytes, ${odd.size}. Pad it to whole words`);
  }
  return files.map(({ name, size, crc }) => ({ name, size, crc }));
}

function refuse({ name }: ArchiveListing, why: string): never {
  throw new RomError(printable(`${name} is a PGM cartridge, but ${why}.`));
}

/** A cartridge made of a commercial game's ROMs is a hack of it, and needs the real BIOS as that game does. */
function isCommercial(file: RomFile): boolean {
  return PGM_GAMES.some((game) => !game.homebrew && game.files.some((rom) => sameContents(rom, file)));
}

/** From the header's name, which neither a rebuild nor a renamed archive changes; failing that, from the archive's. */
function setName(title: string, archiveName: string): string {
  const source = (title || archiveName).toLowerCase();
  const spelled = source.replace(/[^\p{ASCII}]/gu, (character) => character.codePointAt(0)!.toString(36));
  return NAME_PREFIX + (spelled.match(/[a-z0-9]+/g)?.join("-").slice(0, LONGEST_NAME) ?? "untitled");
}
