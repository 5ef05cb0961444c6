/** Judges every game on a ROM path, by the same steps that load one. */
import type { System } from "../contracts.ts";
import { RomError } from "../errors.ts";
import type { AuditSearch, FileProblem, GameAudit } from "./api.ts";
import { outcomeOf } from "./change/outcome.ts";
import { type Decision, GameDecider } from "./decide/decide_game.ts";
import { share } from "./decide/listed_game.ts";
import { gatherFiles, isUsable, type Match, type Search } from "./gather/gather_files.ts";
import { KnownSets } from "./known_sets.ts";
import { type Archive, type Entry, folderOf, readEntry, unopenedMessage } from "./open/archive.ts";
import { hasSpoiltName } from "./open/archive_opener.ts";
import { type Place, RomPath } from "./open/rom_path.ts";
import { type Codecs, discard, type Platform } from "./platform.ts";
import type { RomSet } from "./rom_set.ts";
import { crcText } from "./wording.ts";

/** One verdict for each archive that holds a game, and one for each clone that is merged into its parent's. */
export async function auditGames(
  platform: Platform,
  systems: readonly System[],
  where: AuditSearch,
): Promise<GameAudit[]> {
  const { codecs } = platform, known = new KnownSets(systems), romPath = new RomPath(platform, where);
  const search: Search = { known, romPath, codecs };
  const decider = new GameDecider(search, where.deep ?? false);
  const inspector = where.deep ? new Inspector(codecs) : undefined;
  const { places, notices } = romPath.survey(known);
  for (const notice of notices) where.onWarning?.(notice);
  const audits: GameAudit[] = [];
  const parents: [Archive, RomSet][] = [];
  for (const place of places) {
    const archive = await place.open();
    if (archive.fault) {
      // Any other may well be another machine's.
      if (known.named(place.key) || hasSpoiltName(place.name)) {
        audits.push(unusable(place, unopenedMessage(archive)));
      }
      continue;
    }
    try {
      const decision = await decider.decide(place);
      // A folder of archives, or of anything else, may happen to have a set's name.
      if (!decision || place.isFolder && !decision.matches.some((match) => match.archive === archive)) continue;
      audits.push(await judge(search, decision, place.label, inspector));
      if (!audits.at(-1)!.game!.original || place.key === decision.set.name) parents.push([archive, decision.set]);
    } catch (error) {
      if (!(error instanceof RomError)) throw error;
      audits.push(unusable(place, error.message));
    }
  }
  const listed = new Set(audits.map(({ game }) => game?.name));
  for (const [archive, parent] of parents) {
    for (const clone of known.clonesOf(parent)) {
      const { name } = clone.set;
      const hasSubfolder = archive.entries.some((entry) => folderOf(entry) === name);
      if (listed.has(name) || !hasSubfolder && share(known, clone, archive) < 1) continue;
      listed.add(name);
      const gathered = await gatherFiles(search, clone, { widely: true });
      audits.push(await judge(search, { ...gathered, unused: [] }, name, inspector));
    }
  }
  return audits;
}

function unusable({ label }: Place, why: string): GameAudit {
  return { game: undefined, source: label, complete: false, problems: [], warnings: [why] };
}

async function judge(
  search: Search,
  decided: Decision,
  source: string,
  inspector: Inspector | undefined,
): Promise<GameAudit> {
  const { info, decision: { matches, faults, searched }, warning } = await outcomeOf(search, decided);
  const damaged = await inspector?.damaged(matches.filter((match) => isUsable(match) && !match.file.optional)) ?? [];
  const problems = [
    ...faults.map((match) => problem(match, match.entry ? "wrong-size" : "missing")),
    ...damaged.map(([match]) => problem(match, "damaged")),
  ];
  const unopened = faults.length ? searched.filter(({ fault }) => fault).map(unopenedMessage) : [];
  const warnings = [warning ?? [], unopened, damaged[0]?.[1] ?? []].flat();
  return { game: info, source, complete: problems.length === 0, problems, warnings };
}

function problem({ file: { name, size, crc } }: Match, problem: FileProblem["problem"]): FileProblem {
  return { name, size, crc: crcText(crc), problem };
}

/** Reads entries in full, each once however many sets share it. */
class Inspector {
  readonly #codecs: Codecs;
  /** Why each entry cannot be read; undefined for one that can. */
  readonly #faults = new Map<Entry, string | undefined>();

  constructor(codecs: Codecs) {
    this.#codecs = codecs;
  }

  async damaged(matches: readonly Match[]): Promise<[Match, why: string][]> {
    const unread = matches.filter(({ entry }) => !this.#faults.has(entry!));
    for (const { entry } of unread) entry!.expect?.();
    for (const { archive, entry, file } of unread) {
      const read = readEntry(this.#codecs, archive!, entry!, file).then(discard);
      this.#faults.set(entry!, await read.then(() => undefined, (error: Error) => error.message));
    }
    return matches.filter(({ entry }) => this.#faults.get(entry!)).map((
      match,
    ) => [match, this.#faults.get(match.entry!)!]);
  }
}
