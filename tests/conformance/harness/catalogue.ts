/** Each set's files as MAME, or else FinalBurn Neo, lists them. Stand-ins never come from Coindoor's own list. */
import { askMame, mameVersion } from "../../support/mame.ts";
import { hex } from "./bytes.ts";
import { Fault } from "./case.ts";
import { readRecorded, writeRecorded } from "./recordings.ts";

export interface ListedFile {
  /** MAME's name for the memory that it goes into. */
  readonly region: string;
  readonly offset: number;
  readonly size: number;
  readonly crc: number;
  readonly name: string;
}

export interface ListedSet {
  readonly name: string;
  /** The set that it is a clone of, or else itself. */
  readonly family: string;
  readonly rotation: number;
  /** In load order: a later file covers an earlier one. */
  readonly files: readonly ListedFile[];

  // The rest is only for a set that MAME lacks.
  /** By region, a set of MAME's that has the same cipher or scramble there. */
  readonly wiredLike?: Readonly<Record<string, string>>;
  /** True if its program's files are in the 68000's byte order. */
  readonly highByteFirst?: boolean;
  /** Words of its program by address, after decryption, in hexadecimal. */
  readonly patches?: Readonly<Record<string, string>>;
  /** `region first-last` for each range that a chip covers, that is patched, or that MAME cannot decode. */
  readonly notCompared?: readonly string[];
}

const SOURCE_FILES = { "igs/pgm.cpp": "pgm", "midway/mcr.cpp": "mcr" };
const DEFAULT_BIOS = "v2";
/** The MCR's sound board, which MAME lists as a device with a ROM of its own. */
const SOUND_BOARD = "midssio";

let entries;
const catalogue = () => entries ??= readRecorded("catalogue");
const FINALBURN = readRecorded("finalburn");

/** `region offset size crc name`, with numbers in hexadecimal. */
function parseFile(line: string): ListedFile {
  const [region, offset, size, crc, ...name] = line.split(" ");
  const number = (digits: string) => parseInt(digits, 16);
  return { region, offset: number(offset), size: number(size), crc: number(crc), name: name.join(" ") };
}

/** The PGM sets that only FinalBurn Neo lists. */
export const finalBurnNames = () => Object.keys(FINALBURN).filter((name) => !catalogue()[name]);

/** The names of MAME's sets of one system. */
export const listedNames = (system: string) =>
  Object.keys(catalogue()).filter((name) => catalogue()[name].system === system);

export function listedSet(name: string): ListedSet {
  const entry = catalogue()[name] ?? FINALBURN[name];
  if (!entry) throw new Fault(`${name} is not in recorded/catalogue.json`);
  return { ...entry, name, files: entry.files.map(parseFile) };
}

/** Writes down what the installed MAME says of those of `names` that it knows. */
export async function recordCatalogue(names: readonly string[]): Promise<void> {
  const known = new Set((await askMame("-listfull")).match(/^\w+/gm));
  const machines = (await askMame("-listxml", ...names.filter((name) => known.has(name)))).split("<machine ").slice(1);
  const soundBoard = machines.find((xml) => xml.startsWith(`name="${SOUND_BOARD}"`));
  const source = await mameVersion();
  entries = {};
  for (const xml of machines) {
    const { name, sourcefile, cloneof } = attributes(xml.slice(0, xml.indexOf(">")));
    const system = SOURCE_FILES[sourcefile];
    if (!system || !names.includes(name)) continue;
    const rotation = Number(elements(xml, "display")[0].rotate);
    const files = [...fileLines(xml), ...system === "mcr" ? fileLines(soundBoard) : []];
    entries[name] = { source, system, family: cloneof ?? name, rotation, files };
  }
  writeRecorded("catalogue", entries);
}

function fileLines(xml: string): string[] {
  return elements(xml, "rom").filter(({ crc, bios = DEFAULT_BIOS }) => crc && bios === DEFAULT_BIOS)
    .map(({ region, offset, size, crc, name }) => `${region} ${offset} ${hex(Number(size))} ${crc} ${name}`);
}

const attributes = (tag: string) =>
  Object.fromEntries([...tag.matchAll(/(\w+)="([^"]*)"/g)].map((all) => all.slice(1)));
const elements = (xml: string, name: string) => (xml.match(new RegExp(`<${name} [^>]*>`, "g")) ?? []).map(attributes);
