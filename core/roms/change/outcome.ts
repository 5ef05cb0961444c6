/** What a decision comes to: the game as it will run, and all that the user should be told about its files. */
import { describeGame, type GameInfo } from "../api.ts";
import type { Decision } from "../decide/decide_game.ts";
import type { Match, Search } from "../gather/gather_files.ts";
import { isUnshared } from "../known_sets.ts";
import { crcText, listOf, printable } from "../wording.ts";
import type { Patching } from "./revise_game.ts";

export interface Outcome {
  readonly info: GameInfo;
  /** Its `set` is the one to build. */
  readonly decision: Decision;
  /** One message on every way in which what runs is not simply the listed set, or not the archive that was named. */
  readonly warning: string | undefined;
}

export async function outcomeOf(search: Search, decided: Decision, patching?: Patching): Promise<Outcome> {
  const { system, set, home, matches } = decided;
  const changed = matches.filter(({ verdict }) => verdict === "changed");
  // A changed BIOS in its own archive is a part of the machine, and of no one game.
  const own = changed.filter(({ file, archive }) => isUnshared(set, file) || archive === home);
  const revised = own.length || patching
    ? await (await import("./revise_game.ts")).reviseGame(search, decided, own, patching)
    : undefined;
  const decision = revised?.decision ?? decided;
  const sentences = [
    revised?.message,
    aboutChangedBios(changed.filter((match) => !own.includes(match))),
    own.length ? undefined : aboutBorrowing(search, decision),
    aboutUnused(decision),
  ];
  const warning = sentences.filter(Boolean).join(" ") || undefined;
  return { info: revised?.info ?? describeGame(system, set), decision, warning };
}

function aboutChangedBios(changed: readonly Match[]): string | undefined {
  if (changed.length === 0) return undefined;
  const files = changed.map(({ file, entry }) => `${file.name} (CRC ${crcText(entry!.crc)}, not ${crcText(file.crc)})`);
  const differ = files.length > 1 ? "differ from the known dumps" : "differs from the known dump";
  return `${files.join(", ")} ${differ}; the game may not run as it should.`;
}

/** A parent's and a BIOS's files are lent as a matter of course. The set's own are not. */
function aboutBorrowing({ known }: Search, { set, home, matches }: Decision): string | undefined {
  const own = known.ownFiles(set);
  const bioses = new Set(matches.filter(({ file }) => !isUnshared(set, file)).map(({ archive }) => archive));
  const borrowed = matches.filter(({ file, archive }) =>
    home && archive && archive !== home && !bioses.has(archive) && own.includes(file)
  );
  if (borrowed.length === 0) return undefined;
  const lenders = [...new Set(borrowed.map(({ archive }) => archive!.label))];
  return `${printable(home!.label)} lacks ${listOf(borrowed.map(({ file }) => file.name))} of ${set.name}; ` +
    `the copy in ${listOf(lenders)} is used.`;
}

function aboutUnused({ set, home, unused }: Decision): string | undefined {
  if (unused.length === 0) return undefined;
  return `${printable(home!.label)} also holds ${
    listOf(unused.map(({ path }) => path))
  }, which ${set.name} is run without.`;
}
