/** A game's cheats: bytes that are held at addresses, from `cheats/GAME.toml`. */
import { CoindoorError, type GameInfo, type RetroCore } from "../../../mod.ts";
import type { Store } from "../files/store.ts";
import { decodeText, FileError, quoted } from "../files/text_file.ts";
import { aboutVersion, isTable, lineFinder, parseToml } from "../files/toml_file.ts";

const VERSION = 1;
const KEYS = ["name", "address", "value", "region"];

export interface Cheat {
  readonly name: string;
  readonly region: string;
  readonly address: number;
  readonly bytes: readonly number[];
  isOn: boolean;
}

/** A cheat in `main_ram` that is not yet in a file. */
export type NewCheat = Pick<Cheat, "name" | "address" | "bytes">;

export function cheatFileOf(game: string): string {
  return `cheats/${game}.toml`;
}

/** Every cheat is off. A file with a mistake is reported, and gives none. Without a file, `formerName`'s is read. */
export function readCheats(
  store: Store,
  game: string,
  core: RetroCore,
  tell: (message: string) => void,
  formerName?: string,
): Cheat[] {
  try {
    const { text, file } = readCheatFile(store, game, formerName);
    return text === undefined ? [] : parseCheats(text, file, core.list_memory());
  } catch (error) {
    if (!(error instanceof CoindoorError)) throw error;
    tell(error.message);
    return [];
  }
}

/** Adds a cheat at the end of a game's file, whose text stays as it is. A file with a mistake is left alone. */
export function saveCheat(
  store: Store,
  game: Pick<GameInfo, "name" | "formerName">,
  core: RetroCore,
  { name, address, bytes }: NewCheat,
): { cheat: Cheat; file: string } {
  const { text = `version = ${VERSION}\n`, file } = readCheatFile(store, game.name, game.formerName);
  const hex = (value: number): string => `0x${value.toString(16).padStart(2, "0")}`;
  const table = [
    `name = ${JSON.stringify(name)}`,
    `address = ${hex(address)}`,
    `value = [${bytes.map(hex).join(", ")}]`,
  ];
  const longer = [text.trimEnd(), "", "[[cheat]]", ...table, ""].join(text.includes("\r\n") ? "\r\n" : "\n");
  const cheat = parseCheats(longer, file, core.list_memory()).at(-1)!;
  store.write(cheatFileOf(game.name), new TextEncoder().encode(longer));
  return { cheat, file: store.describe(cheatFileOf(game.name)) };
}

function readCheatFile(store: Store, game: string, formerName?: string): { text: string | undefined; file: string } {
  const name = cheatFileOf(formerName && !store.read(cheatFileOf(game)) ? formerName : game);
  const [bytes, file] = [store.read(name), store.describe(name)];
  return { text: bytes && decodeText(bytes, file), file };
}

export function parseCheats(text: string, file: string, regions: readonly string[]): Cheat[] {
  const fail = (path: string, what: string): never => {
    throw new FileError(file, lineFinder(text)(path), what);
  };
  const { version = VERSION, cheat: cheats = [], ...rest } = parseToml(text, file);
  if (version !== VERSION) fail("version", aboutVersion(version, VERSION));
  for (const key of Object.keys(rest)) fail(key, `${quoted(key)} is outside a [[cheat]].`);
  if (!Array.isArray(cheats) || !cheats.every(isTable)) return fail("cheat", "head each cheat with [[cheat]].");
  return cheats.map((table, index) => {
    const wrong = (key: string, what: string): never => fail(`cheat.${index}.${key}`, what);
    const { name, address, value, region = "main_ram" } = table;
    const bytes = [value].flat();
    for (const key of Object.keys(table)) if (!KEYS.includes(key)) wrong(key, `a cheat has only ${KEYS.join(", ")}.`);
    if (typeof name !== "string") return wrong("name", "a cheat needs a name, in quotes.");
    if (!isWhole(address, 0xffff_ffff)) return wrong("address", "a cheat needs an address, such as 0x80a0c3.");
    if (bytes.length === 0 || !bytes.every((byte) => isWhole(byte, 0xff))) {
      return wrong("value", "a cheat's value is a byte, or a list of bytes such as [0x27, 0x0f].");
    }
    if (typeof region !== "string" || !regions.includes(region)) {
      return wrong("region", `region must be one of ${regions.join(", ")}.`);
    }
    return { name, region, address, bytes, isOn: false };
  });
}

/** An address wraps round its region, so that the CPU's address and an offset both work. */
export function applyCheats(core: RetroCore, cheats: readonly Cheat[]): void {
  for (const { isOn, region, address, bytes } of cheats) {
    if (!isOn) continue;
    const memory = core.get_memory(region);
    bytes.forEach((byte, i) => memory[(address + i) % memory.length] = byte);
  }
}

function isWhole(value: unknown, most: number): value is number {
  return Number.isInteger(value) && value as number >= 0 && value as number <= most;
}
