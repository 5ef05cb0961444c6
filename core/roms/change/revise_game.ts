/** Makes a game of its own out of a listed set with changed files or patches. */
import { describeGame, type GameInfo } from "../api.ts";
import type { ChangedFile } from "../change_rules.ts";
import type { Decision } from "../decide/decide_game.ts";
import type { Match, Search } from "../gather/gather_files.ts";
import type { Edit } from "../gather/set_reader.ts";
import { isUnshared } from "../known_sets.ts";
import { peekEntry } from "../open/archive.ts";
import type { RomSet } from "../rom_set.ts";
import { crcText, listOf, printable } from "../wording.ts";

/** A file or two may be bad dumps, whose CRCs help to tell. More are a hack. */
const MOST_CRCS = 2;

/** What a game's patches come to. */
export interface Patching {
  readonly edits: ReadonlyMap<Match, Edit>;
  readonly defines: ReadonlySet<string>;
  readonly titles: readonly string[];
  /** Text that differs between any two lots of patches with different effects. */
  readonly signature: string;
}

/** A changed game, ready to be built. */
export interface Revised {
  readonly info: GameInfo;
  /** Its `set` is the one to build. */
  readonly decision: Decision;
  /** Says what it was taken for. */
  readonly message: string;
}

/** `changed` are the files that make it another game than the listed one. */
export async function reviseGame(
  search: Search,
  decision: Decision,
  changed: readonly Match[],
  patching?: Patching,
): Promise<Revised> {
  const { system, set, home, unused } = decision;
  const files = new Map<string, ChangedFile>(
    changed.map(({ file, entry }) => [file.name, { size: entry!.size, peek: (length) => peekEntry(entry!, length) }]),
  );
  for (const [{ file }, { size }] of patching?.edits ?? []) files.set(file.name, { ...files.get(file.name), size });
  const changes = { files, extras: unused, defines: patching?.defines ?? new Set<string>() };
  const adapted = await (await system.changeRules?.())?.adapt(set, changes) ?? set;
  const extras = unused.filter(({ name, crc }) => adapted.files.some((file) => file.name === name && file.crc === crc));
  const matches = [
    ...decision.matches,
    ...extras.map((entry): Match => (
      { file: entry, verdict: "exact", entry, archive: home }
    )),
  ];
  const info: GameInfo = {
    ...describeGame(system, set),
    name: nameOf(search, set, matches, changed, patching),
    title: `${set.title}, ${patching ? "patched" : "changed"}`,
    original: set.name,
    formerName: patching ? undefined : formerNameOf(decision, changed),
  };
  const differences = [
    ...changed.map(({ file, entry }) =>
      entry!.name !== file.name
        ? `${entry!.path} as ${file.name}`
        : file.name + (changed.length > MOST_CRCS ? "" : ` (CRC ${crcText(entry!.crc)}, not ${crcText(file.crc)})`)
    ),
    ...extras.map(({ path }) => `${path} as a further chip`),
  ];
  const game = `${set.title} [${set.name}]`, source = printable((home ?? changed[0]?.archive)?.label ?? "");
  const message = [
    ...changed.length ? [`${source} is taken for a changed ${game}, with its own ${listOf(differences)}.`] : [],
    ...patching ? [`${changed.length ? "It" : game} is patched with ${listOf(patching.titles)}.`] : [],
    `Its saves are kept apart, as ${info.name}.`,
  ].join(" ");
  const rest = unused.filter((entry) => !extras.includes(entry));
  return { info, decision: { ...decision, set: adapted, matches, unused: rest }, message };
}

/** From the contents that run, so that it does not depend on any name, or on which clone the hack was taken for. */
function nameOf(
  { codecs }: Search,
  set: RomSet,
  matches: readonly Match[],
  changed: readonly Match[],
  patching: Patching | undefined,
): string {
  const contents = matches.filter((match) => match.entry && (isUnshared(set, match.file) || changed.includes(match)))
    .map(({ entry }) => `${entry!.size} ${entry!.crc}`).sort();
  const text = [...contents, patching?.signature ?? ""].join("\n");
  return `${set.parent ?? set.name}-${crcText(codecs.crc32(new TextEncoder().encode(text)))}`;
}

/**
 * Release 0.1 ran an archive as a set if it had the set's name or one of its dumps, and its changed files had their usual
 * names and sizes. It ran some others as unlisted cartridges.
 */
function formerNameOf(
  { set, home, isNamed, matches, unlistedName }: Decision,
  changed: readonly Match[],
): string | undefined {
  const isInPlace = ({ file, entry }: Match): boolean =>
    entry!.size === file.size && entry!.name.toLowerCase() === file.name.toLowerCase();
  const hasDump = matches.some(({ file, verdict, archive }) =>
    verdict === "exact" && archive === home && isUnshared(set, file)
  );
  return (!home || isNamed || hasDump) && changed.every(isInPlace) ? set.name : unlistedName;
}
