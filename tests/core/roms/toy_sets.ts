/** A made-up system with tiny sets, arranged as real ones are. */
import { crc32 } from "node:zlib";
import type { System } from "../../../core/contracts.ts";
import type { GameFile, GameSearch, RomSearch } from "../../../core/roms/api.ts";
import type { RomFile, RomSet } from "../../../core/roms/rom_set.ts";
import { createRomFinder } from "../../../host/rom_finder.ts";

export const bytes = (text: string) => new TextEncoder().encode(text.padEnd(64, "."));
const file = (name: string, text: string, more?: Partial<RomFile>) => ({
  name,
  size: 64,
  crc: crc32(bytes(text)),
  ...more,
});
const set = (name: string, files: RomFile[], parent?: string): RomSet => ({
  name,
  title: `The ${name}`,
  status: "working",
  parent,
  files,
});

const bios = [
  file("new.u1", "new bios", { keptIn: "bios", anyOf: "boot" }),
  file("old.u1", "old bios", { keptIn: "bios", anyOf: "boot", optional: true }),
];
const art = [file("art.u3", "art"), file("tune.u4", "tune")];

export const SETS = {
  bios: set("bios", bios),
  duel: set("duel", [file("code.u2", "duel code"), ...art, ...bios]),
  duelj: set("duelj", [file("code.u2", "japan code"), ...art, ...bios], "duel"),
  duelk: set("duelk", [file("code.u2", "japan code"), file("key.u5", "korea key"), ...art, ...bios], "duel"),
};

export const BIOS = { "new.u1": bytes("new bios"), "old.u1": bytes("old bios") };
export const ART = { "art.u3": bytes("art"), "tune.u4": bytes("tune") };
export const DUEL = { "code.u2": bytes("duel code"), ...ART };
export const JAPAN = { "code.u2": bytes("japan code") };
export const MERGED = { "duelj/code.u2": bytes("japan code"), "duelk/key.u5": bytes("korea key"), ...DUEL };

const system: System = {
  kind: "system",
  name: "toy",
  sets: Object.values(SETS),
  recognize: ({ name, files }) =>
    Promise.resolve(files.some((file) => file.name === "homemade.rom") ? set(`my-${name}`, [...files]) : undefined),
  build: () => {
    throw new Error("toy sets are only found");
  },
};

/** Finds a game and reads all that was found of it. `texts` are the files' contents, by name. */
export async function load(game: string | GameFile, search: GameSearch = {}) {
  const warnings: string[] = [], progress: number[] = [], texts: Record<string, string> = {};
  const listener = { warn: (text: string) => warnings.push(text), progress: (part: number) => progress.push(part) };
  const { info, set, roms, close } = await createRomFinder().find([system], game, search, listener);
  for (const file of set.files.filter((file) => roms.has(file))) {
    texts[file.name] = new TextDecoder().decode(await roms.read(file)).replaceAll(".", "");
  }
  close();
  return { name: set.name, info, texts, warnings, progress, roms };
}

export const audit = (search: RomSearch, deep = false) => createRomFinder().audit([system], { ...search, deep });

/** Overwrites a byte of a stored entry, leaving its CRC as it was. */
export function damaged({ name, data }: GameFile, text: string): GameFile {
  const at = new TextDecoder("latin1").decode(data).indexOf(`${text}...`);
  return { name, data: data.with(at, 0) };
}
