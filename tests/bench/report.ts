/** The benchmark's figures as Markdown, in the sections that the performance page has. */
import { LONG_FRAMES, OTHER_BACKENDS } from "./figures.ts";

const NONE = "-";
const whole = (value) => value === undefined ? NONE : Math.round(value).toLocaleString("en");
const fixed = (value, digits, unit = "") => Number.isFinite(value) ? value.toFixed(digits) + unit : NONE;
const megabytes = (value) => fixed(value, 0, " MB");
const code = (text) => `\`${text}\``;

export const timesMame = ({ ours, mame }, fps = ours.fps) => fps / mame?.fps;
export const ratioText = (ratio) => fixed(ratio, ratio < 1 ? 2 : ratio < 10 ? 1 : 0);
const least = (rows, key) => rows.reduce((a, b) => key(b) < key(a) ? b : a);

function table(heads, rows) {
  if (rows.length === 0) return "";
  const widths = heads.map((head, n) => Math.max(head.length, ...rows.map((row) => row[n].length)));
  const line = (cells) => `| ${cells.map((cell, n) => cell.padEnd(widths[n])).join(" | ")} |`;
  return [heads, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function speedTable(kind, rows) {
  return table(
    [kind, "What it is", "Coindoor", "MAME", "Times MAME", "Slowest frame"],
    rows.map((row) => [
      code(row.name),
      row.about,
      whole(row.ours.fps),
      whole(row.mame?.fps),
      ratioText(timesMame(row)),
      fixed(row.ours.slowestFrame, 1, " ms"),
    ]),
  );
}

function startTable(rows) {
  return table(
    ["Workload", "First frame", "MAME", "Peak memory", "MAME"],
    rows.map(({ name, ours, mame }) => [
      code(name),
      ...[ours, mame].map((run) => fixed(run?.firstFrame, 2, " s")),
      ...[ours, mame].map((run) => megabytes(run?.peakMegabytes)),
    ]),
  );
}

function backendTable(rows) {
  const cell = (row, fps) => whole(fps) + (row.mame ? ` (${ratioText(timesMame(row, fps))})` : "");
  return table(
    [
      "Workload",
      ...[{ cpu: "jit", video: "fast" }, ...OTHER_BACKENDS].map(({ cpu, video }) => `\`${cpu}\`, \`${video}\``),
    ],
    rows.map((row) => [code(row.name), ...[row.ours.fps, ...row.backends].map((fps) => cell(row, fps))]),
  );
}

function featureTable(rows) {
  return table(
    ["Workload", "Saving and loading a state", "Run-ahead 2 with rewind", "The libretro bridge"],
    rows.map(({ name, state, runAhead, bridge }) => [
      code(name),
      fixed(state, 2, " frames"),
      `${ratioText(runAhead)} times full speed`,
      fixed(bridge, 2, " ms a frame"),
    ]),
  );
}

function headline({ games, large, idioms }) {
  if (![games, large, idioms].every((rows) => rows[0]?.mame)) return "";
  const range = (ratios) => `${ratioText(Math.min(...ratios))} to ${ratioText(Math.max(...ratios))}`;
  const worst = least(idioms, timesMame),
    jerkiest = least([...games, ...large, ...idioms], (row) => -row.ours.slowestFrame);
  return [
    `- **Game-like workloads: ${range(games.map((row) => timesMame(row)))} times MAME's speed.** ` +
    `With \`--video accurate\`, ${range(games.map((row) => timesMame(row, row.backends[0])))}.`,
    `- **The worst of ${idioms.length} idioms: ${ratioText(timesMame(worst))} times,** in ${code(worst.name)}.`,
    `- Large compiled programs: ${range(large.map((row) => timesMame(row)))} times.`,
    `- The slowest frame of all these: ${fixed(jerkiest.ours.slowestFrame, 1, " ms")}, in ${code(jerkiest.name)}.`,
  ].join("\n");
}

function extremes({ longRun, largestSet }) {
  if (!longRun) return "";
  const size = (bytes) => megabytes(bytes / 2 ** 20);
  return [
    `- After ${whole(LONG_FRAMES)} frames, ${code(longRun.name)} has peaked at ${megabytes(longRun.peakMegabytes)}.`,
    `- A stand-in of the largest set (${size(largestSet.bytes)}, deflated to ${size(largestSet.deflatedBytes)}) ` +
    `reaches its first frame in ${fixed(largestSet.firstFrame, 2, " s")} and ${megabytes(largestSet.peakMegabytes)}.`,
  ].join("\n");
}

/** By name, each section's text, which is empty if it was not measured. */
export function sections(figures) {
  const { machine, games, large, others, idioms } = figures;
  const workloads = [...games, ...large, ...others], inDepth = workloads.filter((row) => row.backends);
  const peer = machine.mame ? `, beside ${machine.mame} in the same run` : "";
  const stolen = machine.stolen > 0
    ? ` Its host took ${(100 * machine.stolen).toFixed(1)}% of the time for others.`
    : "";
  return {
    headline: headline(figures),
    machine: `Measured on ${machine.cores} cores of ${machine.processor}, under Deno ${machine.deno}${peer}.${stolen}`,
    speed: speedTable("Workload", workloads),
    idioms: speedTable("Idiom", idioms),
    backends: backendTable(inDepth),
    start: startTable(workloads),
    extremes: extremes(figures),
    features: featureTable(inDepth),
  };
}

/** Replaces what lies between `<!-- NAME -->` and `<!-- end -->` in a page with each section of that name. */
export function withSections(page, texts) {
  return Object.entries(texts).reduce((text, [name, body]) => {
    const place = new RegExp(`<!-- ${name} -->.*?<!-- end -->`, "s");
    if (!place.test(text)) throw new Error(`The page has no <!-- ${name} --> and <!-- end --> around that section.`);
    return text.replace(place, () => `<!-- ${name} -->\n\n${body}\n\n<!-- end -->`);
  }, page);
}
