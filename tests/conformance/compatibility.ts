/** Writes docs/compatibility.md from the game list and the recordings: `deno task compatibility`. */
import { Core, type GameInfo } from "../../mod.ts";
import { readRecordings } from "./harness/recordings.ts";

export const COMPATIBILITY_PAGE = new URL("../../docs/compatibility.md", import.meta.url);

const SYSTEM_TITLES = { pgm: "IGS PolyGame Master", mcr: "Bally/Midway MCR" };
const STATUSES: Record<GameInfo["status"], string> = {
  "working": "Nothing that it needs is known to be missing, and it plays in MAME or FinalBurn Neo.",
  "imperfect": "Part of its hardware is inferred, borrowed or left out. Its note says which.",
  "not-working": "It is known not to run, and says so when started.",
};

/** The first whose pattern fits the source of a set's recording is that set's. */
const CHECKS = [
  { mark: "MAME", source: /^MAME/, meaning: "What its chips see of its ROMs matches MAME's." },
  {
    mark: "list, MAME",
    source: /MAME/,
    meaning: "As `list`, but MAME undid its cipher or scramble, in a set that has the same.",
  },
  { mark: "list", source: /./, meaning: "MAME lacks it. Its ROMs lie where FinalBurn Neo's list puts them." },
  { mark: "no", source: /^$/, meaning: "It was compared with nothing." },
];

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
<!-- Written by \`deno task compatibility\` from the game list and the conformance suite's recordings. -->

# Compatibility

**No real ROM has been played in Coindoor.** The project has no commercial ROM or BIOS, so a status below is what the
hardware's documentation and other emulators lead us to expect, not a report of play. If you own some,
[\`coindoor check\`](checking.md) tries them. [ROMs](roms.md) says how to arrange the files.

"Checked" comes from the [conformance suite](conformance.md), which loads a stand-in for each set: an archive with the
real file names, sizes and CRCs, filled with noise. It compares programs in full, and graphics and samples at places all
over them. Protection chips are checked once for each kind, not for each set.`;

const WIDEST_ROW = 120;

const row = (cells: readonly (string | number)[]) => `| ${cells.join(" | ")} |`;
const withoutVersion = (title: string) => title.replace(/ \(.*/, "");

export function compatibilityPage(): string {
  const recordings = readRecordings("sets");
  const games = new Core().list_games().map((game) => {
    const source = recordings[`sets/${game.name}`]?.source ?? "";
    return { ...game, checked: CHECKS.find((check) => check.source.test(source)).mark };
  });
  const count = (field: string, value: string) => games.filter((game) => game[field] === value).length;
  const statuses = Object.entries(STATUSES).map(([status, meaning]) => [status, count("status", status), meaning]);
  const checks = CHECKS.map(({ mark, meaning }) => [mark, count("checked", mark), meaning]);
  const notes = [...new Set(games.flatMap(({ note }) => note ?? []))];
  return [
    INTRODUCTION,
    table(["Status", "Sets", "Means"], statuses),
    table(["Checked", "Sets", "Means"], checks),
    ...[...Map.groupBy(games, ({ system }) => system)].flatMap(([system, games]) => [
      `## ${SYSTEM_TITLES[system] ?? system}`,
      ...[...Map.groupBy(games, ({ name, parent }) => parent ?? name).values()].map((sets) => family(sets, notes)),
    ]),
    "## Notes",
    notes.map((note, i) => `${i + 1}. ${note}`.replace(/(.{1,116})( |$)/g, "$1\n    ").trimEnd()).join("\n"),
  ].join("\n\n") + "\n";
}

/** A parent and then its clones, whose titles do not repeat its own. */
function family(games, notes: readonly string[]): string {
  const heading = withoutVersion(games[0].title);
  const version = (title: string) =>
    withoutVersion(title) === heading
      ? title.slice(heading.length + 2, -1)
      : title.replace(/(bootleg|hack) of [^,)]*/, "$1");
  const rows = games.map(({ name, title, year = "", status, note, checked }) => {
    const rest = [year, note ? `${status} (${notes.indexOf(note) + 1})` : status, checked];
    const room = WIDEST_ROW - row([`\`${name}\``, "", ...rest]).length, text = version(title);
    return [`\`${name}\``, text.length > room ? `${text.slice(0, room - 1)}…` : text, ...rest];
  });
  return `### ${heading}\n\n${table(["Set", "Version", "Year", "Status (note)", "Checked"], rows)}`;
}

function table(heads: readonly string[], rows: readonly (string | number)[][]): string {
  return [heads, heads.map(() => "---"), ...rows].map(row).join("\n");
}

export const writeCompatibilityPage = () => Deno.writeTextFile(COMPATIBILITY_PAGE, compatibilityPage());

if (import.meta.main) await writeCompatibilityPage();
