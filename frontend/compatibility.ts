/** Writes docs/compatibility.md from the game list: `deno task compatibility`. */
import { Core, type GameInfo } from "../mod.ts";

export const COMPATIBILITY_PAGE = new URL("../docs/compatibility.md", import.meta.url);

const SYSTEM_TITLES: Readonly<Record<string, string>> = { pgm: "IGS PolyGame Master", mcr: "Bally/Midway MCR" };
const STATUSES: Readonly<Record<GameInfo["status"], string>> = {
  "working": "Nothing that it needs is known to be missing, and it plays in MAME or FinalBurn Neo.",
  "imperfect": "Part of its hardware is inferred, borrowed or left out. Its note says which.",
  "not-working": "It is known not to run, and says so when started.",
};

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
<!-- Written by \`deno task compatibility\` from the game list. -->

# Compatibility

**No real ROM has been played in Coindoor.** The project has no commercial ROM or BIOS, so a status below is what the
hardware's documentation and other emulators lead us to expect, not a report of play.

The sets of MAME 0.251 were checked with stand-ins: archives with a set's file names, sizes and CRCs, filled with noise
and with test programs. What those programs see in Coindoor was compared with what they see in MAME: for the PGM, each
set's programs in full, its graphics and samples by spot checks, and each kind of protection chip's protocol. Sets that
only FinalBurn Neo lists, most of them hacks, load like a checked set but were compared with nothing.
[roms.md](roms.md) says how to arrange the files.`;

/** The page's text. */
export function compatibilityPage(games: readonly GameInfo[]): string {
  const count = (status: string): number => games.filter((game) => game.status === status).length;
  const legend = Object.entries(STATUSES).map(([status, meaning]) => [status, count(status), meaning]);
  const systems = [...Map.groupBy(games, ({ system }) => system)].map(([system, games]) => section(system, games));
  return [INTRODUCTION, table(["Status", "Sets", "Means"], legend), ...systems].join("\n\n") + "\n";
}

function section(system: string, games: readonly GameInfo[]): string {
  const notes = [...new Set(games.flatMap(({ note }) => note ?? []))];
  const rows = games.map(({ name, parent, title, year, status, note }) => [
    `\`${name}\``,
    parent ? `\`${parent}\`` : "",
    title,
    year ?? "",
    note ? `${status} (${notes.indexOf(note) + 1})` : status,
  ]);
  return [
    `## ${SYSTEM_TITLES[system] ?? system}`,
    table(["Set", "Clone of", "Title", "Year", "Status (note)"], rows),
    notes.map((note, i) => `${i + 1}. ${note}`).join("\n"),
  ].filter(Boolean).join("\n\n");
}

function table(heads: readonly string[], rows: readonly (string | number)[][]): string {
  return [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

if (import.meta.main) await Deno.writeTextFile(COMPATIBILITY_PAGE, compatibilityPage(new Core().list_games()));
