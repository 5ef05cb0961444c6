/** Gathers the sets that were found into games, each with its versions, and searches them. */
import type { GameAudit, GameInfo } from "../../../mod.ts";

/** A parent and its clones and hacks, of those that the player has. */
export interface LibraryGame {
  /** The parent set's name, whether or not the player has that set. */
  readonly name: string;
  /** Without a version. */
  readonly title: string;
  readonly nativeTitle: string | undefined;
  /** The parent first. */
  readonly versions: readonly GameAudit[];
  /** True for a motherboard with no cartridge. */
  readonly isBios: boolean;
  /** All of its titles and names, as {@link searchable} gives them. */
  readonly words: string;
}

/** A set's title, and the version that stands in brackets after it. */
export function splitTitle(full: string): [title: string, version: string] {
  const [, title = full, version = ""] = full.match(/^(.+?) \((.*)\)$/s) ?? [];
  return [title, version];
}

export function fileNameOf(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}

/** By title, with a BIOS last. `listed` is every set that the core knows. */
export function gatherGames(audits: readonly GameAudit[], listed: readonly GameInfo[]): LibraryGame[] {
  const sets = new Map(listed.map((set) => [set.name, set]));
  const parentOf = ({ game, source }: GameAudit): string => {
    const name = game?.original ?? game?.name ?? fileNameOf(source).replace(/\.\w+$/, "").toLowerCase();
    return sets.get(name)?.parent ?? name;
  };
  return [...Map.groupBy(audits, parentOf)].map(([name, found]): LibraryGame => {
    const rank = ({ game, complete }: GameAudit): number =>
      (complete ? 0 : 4) + (game?.original ? 2 : game?.parent ? 1 : 0);
    const versions = found.toSorted((a, b) => rank(a) - rank(b));
    const infos = versions.flatMap(({ game }) => game ?? []);
    // A player who has only Black Label sees that title, and not the one of a parent that they lack.
    const isUniform = new Set(infos.map(({ title }) => splitTitle(title)[0])).size === 1;
    const face: GameInfo | undefined = isUniform ? infos[0] : sets.get(name) ?? infos[0];
    const names = [...infos, sets.get(name)].flatMap((info) =>
      info ? [info.name, info.title, ...info.nativeTitles ?? []] : []
    );
    return {
      name,
      title: face ? splitTitle(face.title)[0] : fileNameOf(found[0].source),
      nativeTitle: face?.nativeTitles?.[0],
      versions,
      isBios: name === face?.system,
      words: [...names, ...found.map(({ source }) => fileNameOf(source))].map(searchable).join("\n"),
    };
  }).sort((a, b) => Number(a.isBios) - Number(b.isBios) || compare(searchable(a.title), searchable(b.title)));
}

/** True if every word of the query is in one of the game's titles or names. */
export function matches({ words }: LibraryGame, query: string): boolean {
  return query.split(/\s+/).every((word) => words.includes(searchable(word)));
}

/** Without case, accents, spaces or punctuation, so that "dai ou jou" and "daioujou" both find "Dai-Ou-Jou". */
function searchable(text: string): string {
  return text.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
