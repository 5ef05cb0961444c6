/** Recognises a cartridge that is in no list, by its header and the names of its files. */
import { MiB } from "../../../../core/arena.ts";
import { RomError } from "../../../../core/errors.ts";
import { sameContents } from "../../../../core/roms/catalogue.ts";
import { printable } from "../../../../core/roms/messages.ts";
import type { ArchiveListing, RomFile } from "../../../../core/roms/rom_set.ts";
import { family, type PgmGame } from "../games/game.ts";
import { PGM_GAMES } from "../games/index.ts";
import { BIOS_SAMPLES, BIOS_TILES, BIOS_VERSIONS } from "../games/motherboard.ts";
import type { Rom } from "../games/rom.ts";

const SIGNATURE = "IGS PGM PLATFORM GAMES";
const Header = { SIGNATURE: 0x200, NAME: 0x220, VERSION: 0x230, INIT: 0x23a, END: 0x250 } as const;

/** The most that each kind of ROM can hold in all: what the board has addresses for. */
const CAPACITY = { p: 7 * MiB, t: 32 * MiB, a: 64 * MiB, b: 16 * MiB, m: 12 * MiB } as const;
type Kind = keyof typeof CAPACITY;

/** Nothing larger is read in search of a header. */
const LARGEST_EXAMINED = 32 * MiB;
const PROGRAM_END = 0x7fffff;
/** No listed set has a hyphen in its name. */
const NAME_PREFIX = "cart-";
const LONGEST_NAME = 40;

/** Ways to name a chip, the surest first. Each gives its letter and its number, from a name without its extension. */
const NAMINGS = [
  /(?:^|[^a-z0-9])([ptabmw])(\d{0,2})$/, // demo_p, game.a1, t
  /(?:^|[^a-z0-9])([ptabmw])(\d{3,5})(?!\d)/, // pgm_p0001, xx_a0101_v2, igs_t04601w64m
  /(?:^|[^a-z0-9])([ptabmw])(\d{1,2})(?![a-z0-9])/, // game_p1_final
];
const WORDS: Readonly<Record<string, Kind>> = { prg: "p", prog: "p", program: "p", tiles: "t", samples: "m" };
/** Sockets are written as extensions: `.u1`. */
const ROM_EXTENSION = /\.(rom|bin|u\d+|ic\d+)$/;

/** Describes the cartridge in an archive, if it has one. One whose files cannot fit the board is a `RomError`. */
export async function recognizeCartridge(archive: ArchiveListing): Promise<PgmGame | undefined> {
  const chips = sortByKind(archive.files);
  const [first] = chips.p;
  if (!first || first.size < Header.END || first.size > LARGEST_EXAMINED) return undefined;
  const program = await archive.read(first);
  const signature = text(program, Header.SIGNATURE, Header.SIGNATURE + SIGNATURE.length);
  if (signature === SIGNATURE.replace(/(.)(.)/g, "$2$1")) {
    refuse(archive, `${first.name} has each word's high byte first. Swap its bytes`);
  }
  if (signature !== SIGNATURE) return undefined;
  // A listed program belongs to a listed set, whose missing files the user should be told of.
  if (PGM_GAMES.some((game) => game.program.some((rom) => sameContents(rom, first)))) return undefined;

  const roms = (kind: Kind): Rom[] => checked(archive, kind, chips[kind]);
  const title = text(program, Header.NAME, Header.VERSION);
  const [game] = family({
    [setName(title, archive.name)]: {
      title: title || printable(archive.name),
      version: text(program, Header.VERSION, Header.INIT),
      maker: undefined,
      homebrew: !Object.values(chips).flat().some(isCommercial),
      program: roms("p"),
      programEnd: PROGRAM_END,
      tiles: roms("t"),
      spriteColors: roms("a"),
      spriteMasks: roms("b"),
      samples: roms("m"),
    },
  });
  return game;
}

function sortByKind(files: readonly RomFile[]): Record<Kind, RomFile[]> {
  const motherboard = [BIOS_TILES, BIOS_SAMPLES, ...BIOS_VERSIONS.map(({ file }) => file)];
  const isMotherboards = (file: RomFile): boolean =>
    /^pgm_[ptm]0\ds\./i.test(file.name) || motherboard.some((rom) => sameContents(rom, file));
  const chips = files.flatMap((file) => {
    const chip = chipOf(file.name.toLowerCase());
    return chip && file.size > 0 && !isMotherboards(file) ? [{ file, ...chip }] : [];
  }).sort((a, b) => a.number - b.number || a.file.name.localeCompare(b.file.name, "en", { numeric: true }));
  const of = (kind: Kind): RomFile[] => chips.filter((chip) => chip.kind === kind).map(({ file }) => file);
  return { p: of("p"), t: of("t"), a: of("a"), b: of("b"), m: of("m") };
}

function chipOf(name: string): { kind: Kind; number: number } | undefined {
  const stem = name.replace(ROM_EXTENSION, "");
  // Any other extension is a source file's or a document's, unless it is itself the chip's letter or a version.
  if (stem === name && /\.(?![ptabmw]\d*$|v?\d+$)[^.]*$/.test(name)) return undefined;
  for (const naming of NAMINGS) {
    const [, letter, digits] = stem.match(naming) ?? [];
    if (letter) return { kind: letter === "w" ? "m" : letter as Kind, number: Number(digits) };
  }
  const word = stem.split(/[^a-z]+/).findLast((word) => Object.hasOwn(WORDS, word));
  return word ? { kind: WORDS[word], number: 0 } : undefined;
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

/** A field of the header. The file has each word's low byte first. */
function text(program: Uint8Array, start: number, end: number): string {
  const bytes = Uint8Array.from({ length: end - start }, (_, i) => program[start + i ^ 1]);
  const length = bytes.findIndex((byte) => byte === 0 || byte === 0xff);
  return printable(new TextDecoder().decode(length < 0 ? bytes : bytes.subarray(0, length))).trim();
}

/** From the header's name, which neither a rebuild nor a renamed archive changes; failing that, from the archive's. */
function setName(title: string, archiveName: string): string {
  const source = (title || archiveName).toLowerCase();
  const spelled = source.replace(/[^\p{ASCII}]/gu, (character) => character.codePointAt(0)!.toString(36));
  return NAME_PREFIX + (spelled.match(/[a-z0-9]+/g)?.join("-").slice(0, LONGEST_NAME) ?? "untitled");
}
