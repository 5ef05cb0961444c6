/** Reads and checks `cartridge.toml`. */
import { isAbsolute, join } from "node:path";
import { decodeText, quoted } from "../session/files/text_file.ts";
import { ABOUT_BACKSLASHES, hasMisreadEscape, isTable, parseToml, type Table } from "../session/files/toml_file.ts";
import { exists, MiB, readLimited } from "./files.ts";
import { PackError } from "./pack_error.ts";
import type { Rotation } from "./rotation.ts";
import { CHIP_RATE } from "./sample_rom.ts";
import { TALLEST, WIDEST } from "./sprites.ts";

export const MANIFEST = "cartridge.toml";
const FORMAT = 1;

/** One line of an asset table. Which options it may have depends on the table. */
export interface Asset {
  readonly name: string;
  readonly path: string;
  /** The size of a sprite's frames. */
  readonly width?: number;
  readonly height?: number;
  /** A colour, as 0xRRGGBB, that stands for transparency. */
  readonly transparent?: number;
  readonly loop?: boolean;
  readonly rate?: number;
}

const OPTIONS = {
  text: ["transparent"],
  backgrounds: ["transparent"],
  sprites: ["width", "height", "transparent"],
  sounds: ["loop", "rate"],
  music: [],
} as const;
type Kind = keyof typeof OPTIONS;

export interface Manifest extends Readonly<Record<Kind, readonly Asset[]>> {
  readonly name: string;
  readonly title: string;
  readonly version: string;
  readonly date: string;
  readonly rotation: Rotation;
}

export function readManifest(dir: string): Manifest {
  const path = join(dir, MANIFEST);
  if (!exists(path)) throw new PackError(`${dir} has no ${MANIFEST}. Start a project with: new DIR`);
  try {
    return checkManifest(parseToml(decodeText(readLimited(path, MiB), path), path), dir);
  } catch (error) {
    throw error instanceof Mistake ? new PackError(`${path}: ${error.message}.`) : error;
  }
}

/** Something wrong in the manifest, before it has the file's name. */
class Mistake extends Error {}

function checkManifest(table: Table, dir: string): Manifest {
  const { format = FORMAT, name, rotation = 0 } = table;
  if (format === String(FORMAT)) throw new Mistake(`write format = ${FORMAT}, without quotes`);
  if (format !== FORMAT) {
    throw new Mistake(`it has format = ${JSON.stringify(format)}, and this release reads format = ${FORMAT}`);
  }
  allowOnly(table, ["format", "name", "title", "version", "date", "rotation", ...Object.keys(OPTIONS)], "");
  if (typeof name !== "string" || !/^[a-z0-9][\w-]{0,31}$/i.test(name)) {
    throw new Mistake(`name must be 1 to 32 letters, digits, "-" or "_", as in name = "my-game"`);
  }
  if (rotation !== 0 && rotation !== 90 && rotation !== 270) {
    throw new Mistake("rotation must be 270 or 90 for a vertical game, or else 0, without quotes");
  }
  const assets = (kind: Kind): Asset[] => {
    const entries = table[kind] ?? {};
    if (!isTable(entries)) throw new Mistake(`${kind} must be a table, headed [${kind}]`);
    return Object.entries(entries).map(([name, entry]) => checkAsset(kind, name, entry, dir, rotation));
  };
  return {
    name,
    title: headerText(table, "title", 16) ?? name.slice(0, 16),
    version: headerText(table, "version", 10) ?? "",
    date: headerText(table, "date", 10) ?? "",
    rotation,
    text: assets("text"),
    backgrounds: assets("backgrounds"),
    sprites: assets("sprites"),
    sounds: assets("sounds"),
    music: assets("music"),
  };
}

function headerText(table: Table, key: string, limit: number): string | undefined {
  const value = table[key];
  if (value === undefined || typeof value === "string" && value.length <= limit && /^[ -~]*$/.test(value)) return value;
  throw new Mistake(`${key} must be in quotes, and the cartridge's header has room for ${limit} ASCII characters`);
}

function checkAsset(kind: Kind, name: string, entry: unknown, dir: string, rotation: Rotation): Asset {
  const place = `${kind}.${name}`;
  if (!/^\w+$/.test(name)) throw new Mistake(`${place} becomes a name in C, so use only letters, digits and "_"`);
  const table = isTable(entry) ? entry : { file: entry };
  allowOnly(table, ["file", ...OPTIONS[kind]], `${place}.`);
  const { file, loop, transparent } = table;
  if (typeof file === "string" && hasMisreadEscape(file)) {
    throw new Mistake(`${place} is ${quoted(file)}. ${ABOUT_BACKSLASHES}`);
  }
  if (typeof file !== "string" || file === "") {
    throw new Mistake(`${place} must be a file's path in quotes, or a table with file = "..."`);
  }
  if (loop !== undefined && typeof loop !== "boolean") throw new Mistake(`${place}.loop must be true or false`);
  if (transparent !== undefined && !(typeof transparent === "string" && /^#[\da-f]{6}$/i.test(transparent))) {
    throw new Mistake(`${place}.transparent must be a colour such as "#ff00ff"`);
  }
  const whole = (key: string, least: number, most: number): number | undefined => {
    const value = table[key];
    if (value === undefined) return undefined;
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
    throw new Mistake(`${place}.${key} must be a whole number from ${least} to ${most}`);
  };
  return {
    name,
    path: isAbsolute(file) ? file : join(dir, file.replaceAll("\\", "/")),
    width: whole("width", 1, rotation ? TALLEST : WIDEST),
    height: whole("height", 1, rotation ? WIDEST : TALLEST),
    transparent: transparent === undefined ? undefined : parseInt(transparent.slice(1), 16),
    loop,
    rate: whole("rate", 1000, CHIP_RATE),
  };
}

function allowOnly(table: Table, keys: readonly string[], prefix: string): void {
  const stray = Object.keys(table).find((key) => !keys.includes(key));
  if (stray !== undefined) throw new Mistake(`${prefix}${stray} is not a setting. There are: ${keys.join(", ")}`);
}
