/** Judges every game on a shelf. */
import { RomError } from "../errors.ts";
import { type Entry, folderOf } from "./archive.ts";
import { describeGame, type FileProblem, type GameAudit } from "./finder.ts";
import { identify, share } from "./identify.ts";
import { isUsable, locate, type Located, type Match, type Search, strangers } from "./locate.ts";
import { changesMessage, crcText, unopenedMessage } from "./messages.ts";
import { type Codecs, discard } from "./platform.ts";
import { readEntry } from "./reader.ts";
import type { Place } from "./shelf.ts";

/** One verdict for each archive that holds a game, and one for each clone that is merged into its parent's. */
export async function auditShelf(search: Search, codecs: Codecs, deep: boolean): Promise<GameAudit[]> {
  const { catalogue, shelf } = search;
  const others = new Set(strangers(search));
  const inspector = deep ? new Inspector(codecs) : undefined;
  const audits: GameAudit[] = [];
  const parents: [Place, Located][] = [];
  for (const place of new Set(shelf.all)) {
    const claimed = catalogue.named(place.key);
    if (!claimed && !others.has(place)) continue;
    const archive = await place.open();
    if (archive.fault) {
      if (claimed) audits.push(unusable(place, unopenedMessage(archive)));
      continue;
    }
    try {
      const located = await identify(search, codecs, place);
      // A folder of archives, or of anything else, may happen to have a set's name.
      if (!located || place.isFolder && !located.matches.some((match) => match.archive === archive)) continue;
      audits.push(await judge(located, place.label, inspector));
      parents.push([place, located]);
    } catch (error) {
      if (!(error instanceof RomError)) throw error;
      audits.push(unusable(place, error.message));
    }
  }
  for (const [place, { set }] of parents) {
    const archive = await place.open();
    for (const clone of catalogue.clonesOf(set)) {
      const { name } = clone.set;
      if (audits.some(({ game }) => game?.name === name)) continue;
      const hasSubfolder = archive.entries.some((entry) => folderOf(entry) === name);
      if (!hasSubfolder && share(catalogue, clone, archive) < 1) continue;
      audits.push(await judge(await locate(search, clone, undefined, true), name, inspector));
    }
  }
  return audits;
}

function unusable({ label }: Place, why: string): GameAudit {
  return { game: undefined, source: label, complete: false, problems: [], warnings: [why] };
}

async function judge(located: Located, source: string, inspector: Inspector | undefined): Promise<GameAudit> {
  const { system, set, matches, faults, searched } = located;
  const damaged = await inspector?.damaged(matches.filter((match) => isUsable(match) && !match.file.optional)) ?? [];
  const problems = [
    ...faults.map((match) => problem(match, match.entry ? "wrong-size" : "missing")),
    ...damaged.map((match) => problem(match, "damaged")),
  ];
  const unopened = faults.length ? searched.filter(({ fault }) => fault).map(unopenedMessage) : [];
  const warnings = [changesMessage(located) ?? [], unopened].flat();
  return { game: describeGame(system, set), source, complete: problems.length === 0, problems, warnings };
}

function problem({ file: { name, size, crc } }: Match, problem: FileProblem["problem"]): FileProblem {
  return { name, size, crc: crcText(crc), problem };
}

/** Reads entries in full, each once however many sets share it. */
class Inspector {
  readonly #codecs: Codecs;
  readonly #sound = new Map<Entry, boolean>();

  constructor(codecs: Codecs) {
    this.#codecs = codecs;
  }

  async damaged(matches: readonly Match[]): Promise<Match[]> {
    const unread = matches.filter(({ entry }) => !this.#sound.has(entry!));
    for (const { entry } of unread) entry!.expect?.();
    for (const { archive, entry, file } of unread) {
      const read = readEntry(this.#codecs, archive!, entry!, file).then(discard);
      this.#sound.set(entry!, await read.then(() => true, () => false));
    }
    return matches.filter(({ entry }) => !this.#sound.get(entry!));
  }
}
