/** Reads what the user gave as one patch into steps, each an IPS file for a named ROM. */
import { MiB } from "../../arena.ts";
import { RomError } from "../../errors.ts";
import type { GameFile } from "../api.ts";
import { stemOf } from "../open/archive.ts";
import type { Platform } from "../platform.ts";
import { listOf, printable, reasonOf } from "../wording.ts";
import { type Ips, parseIps } from "./ips.ts";
import { parsePatchList, type PatchList } from "./patch_list.ts";
import { isSamePath, openPatchSource, type PatchFile, type PatchSource } from "./patch_source.ts";

/** docs/roms.md states the same. */
const Most = { STEPS: 1000, BYTES: 256 * MiB } as const;

export interface PatchStep {
  /** Where it is asked for: a file, or a line of a list. */
  readonly origin: string;
  /** The ROM's name, with or without its extension. */
  readonly rom: string;
  /** The CRC that the ROM must have, if that is stated. */
  readonly crc?: number;
  readonly offset: number;
  readonly ips: Ips;
  /** The CRC of the IPS file. */
  readonly signature: number;
}

export interface Patch {
  readonly title: string;
  readonly steps: readonly PatchStep[];
  readonly defines: readonly string[];
}

export function refusePatch(origin: string, why: string): never {
  throw new RomError(printable(`The patch ${origin} cannot be applied: ${why}.`));
}

/** `given` are the files in memory, among which a name is sought first. Every failure is a `RomError`. */
export async function readPatch(
  platform: Platform,
  patch: string | GameFile,
  given: readonly GameFile[],
): Promise<Patch> {
  const label = typeof patch === "string" ? patch : patch.name;
  const source = await attempt(label, () => openPatchSource(platform, patch, given));
  const reader = new StepReader(platform, source);
  const lists = source.files.filter((file) => /\.dat$/i.test(file.label));
  const list = lists.length > 1 ? await reader.outermostOf(label, lists) : lists.at(0);
  const title = list && await reader.addList(list, []);
  if (!list) { for (const file of source.files) await reader.addNamedAfterRom(file); }
  if (reader.steps.length === 0) refusePatch(label, list ? "it lists no patches" : "it holds no .ips or .dat file");
  return { title: title ? `${label} (${title})` : label, steps: reader.steps, defines: reader.defines };
}

class StepReader {
  readonly steps: PatchStep[] = [];
  readonly defines: string[] = [];
  readonly #platform: Platform;
  readonly #source: PatchSource;
  #files = 0;
  #bytes = 0;

  constructor(platform: Platform, source: PatchSource) {
    this.#platform = platform;
    this.#source = source;
  }

  async addNamedAfterRom(file: PatchFile): Promise<void> {
    const rom = stemOf(file.path.at(-1)!);
    const twin = this.steps.find((step) => isSamePath([step.rom], [rom]));
    if (twin) refusePatch(file.label, `${twin.origin} is for the same ROM. Name one of their folders`);
    this.steps.push({ origin: file.label, rom, offset: 0, ...await this.#ips(file) });
  }

  /** Gives the list's title. `callers` are the lists that are waiting for it. */
  async addList(file: PatchFile, callers: readonly PatchFile[]): Promise<string | undefined> {
    if (callers.some(({ path }) => isSamePath(path, file.path))) refusePatch(file.label, "it includes itself");
    const { lines, defines, title } = await this.#list(file);
    this.defines.push(...new Set(defines));
    for (const line of lines) {
      const origin = `${file.label}, line ${line.line},`, name = "list" in line ? line.list : line.patch;
      const found = await attempt(origin, () => this.#findFrom(file, name)) ??
        refusePatch(origin, `${name} is missing`);
      if ("list" in line) await this.addList(found, [...callers, file]);
      else this.steps.push({ origin, rom: line.rom, crc: line.crc, offset: line.offset, ...await this.#ips(found) });
    }
    return title;
  }

  /** The one list that no other includes. Lists side by side are alternatives, and the user has to choose. */
  async outermostOf(label: string, lists: readonly PatchFile[]): Promise<PatchFile> {
    const included: PatchFile[] = [];
    for (const file of lists) {
      for (const line of (await this.#list(file)).lines) {
        const found = "list" in line && this.#findFrom(file, line.list);
        if (found) included.push(found);
      }
    }
    const outermost = lists.filter(({ path }) => !included.some((other) => isSamePath(other.path, path)));
    if (outermost.length <= 1) return outermost[0] ?? lists[0];
    return refusePatch(label, `it holds several. Name one of ${listOf(outermost.map((file) => file.label))}`);
  }

  /** A path in a list starts at the list's folder or at the one above it; packs that were unpacked flat work too. */
  #findFrom(list: PatchFile, name: string): PatchFile | undefined {
    const folder = list.path.slice(0, -1), parts = name.split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part));
    const paths = [[...folder, ...parts], [...folder.slice(0, -1), ...parts], [...folder, ...parts.slice(-1)]];
    if (/^\.\.[/\\]/.test(name)) paths.unshift(paths[1]);
    for (const path of paths) {
      const file = this.#source.find(path);
      if (file) return file;
    }
  }

  #list(file: PatchFile): Promise<PatchList> {
    return attempt(file.label, async () => parsePatchList(await this.#read(file)));
  }

  #ips(file: PatchFile): Promise<Pick<PatchStep, "ips" | "signature">> {
    return attempt(file.label, async () => {
      const data = await this.#read(file);
      return { ips: parseIps(data), signature: this.#platform.codecs.crc32(data) };
    });
  }

  async #read(file: PatchFile): Promise<Uint8Array> {
    if (++this.#files > Most.STEPS) throw new Error(`it comes after ${Most.STEPS} other files`);
    const data = await file.read();
    this.#bytes += data.length;
    if (this.#bytes > Most.BYTES) throw new Error(`with the others it comes to more than ${Most.BYTES / MiB} MB`);
    return data;
  }
}

async function attempt<T>(origin: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof RomError) throw error;
    return refusePatch(origin, reasonOf(error));
  }
}
