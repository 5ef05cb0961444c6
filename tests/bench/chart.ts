/** Draws each workload's speed, as a multiple of MAME's, in SVG. */
import { ratioText, timesMame } from "./report.ts";

const [PANEL, LABELS, BARS, ROW, TOP] = [430, 150, 240, 17, 62];
const Colour = {
  TEXT: "#1f2328",
  FAINT: "#59636e",
  GRID: "#d8dee4",
  WORKLOAD: "#1f6fc5",
  IDIOM: "#2f9e77",
  WORST: "#d1491b",
};

const text = (x, y, words, attributes = "") => `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${words}</text>`;

/** Headings and bars, in the order in which they fill the two panels. */
function rowsOf({ games, large, others, idioms }) {
  const bars = (rows, colour) => rows.map((row) => ({ name: row.name, ratio: timesMame(row), colour }));
  const [worst, ...rest] = bars(idioms, Colour.IDIOM).sort((a, b) => a.ratio - b.ratio);
  return [
    { heading: "Game-like workloads" },
    ...bars(games, Colour.WORKLOAD),
    { heading: "Large compiled programs" },
    ...bars(large, Colour.WORKLOAD),
    { heading: "The demo and the MCR" },
    ...bars(others, Colour.WORKLOAD),
    { heading: "Idioms, worst first" },
    { ...worst, colour: Colour.WORST },
    ...rest,
  ];
}

/** The scale is logarithmic, and a bar runs from MAME's speed to ours, so one that is slower points left. */
export function chart(figures) {
  const rows = rowsOf(figures), perPanel = Math.ceil(rows.length / 2), bottom = TOP + perPanel * ROW;
  const powers = rows.flatMap(({ ratio }) => ratio ? [Math.log2(ratio)] : []);
  const [lowest, highest] = [Math.floor(Math.min(0, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const xOf = (ratio) => LABELS + BARS * (Math.log2(ratio) - lowest) / (highest - lowest);

  const grid = Array.from({ length: highest - lowest + 1 }, (_, n) => 2 ** (lowest + n)).flatMap((ratio) => [
    `<path d="M${xOf(ratio).toFixed(1)} ${TOP - 4}V${bottom}" stroke="${ratio === 1 ? Colour.TEXT : Colour.GRID}"/>`,
    text(
      xOf(ratio),
      TOP - 9,
      ratio < 1 ? `1/${1 / ratio}` : `${ratio}×`,
      `text-anchor="middle" fill="${Colour.FAINT}"`,
    ),
  ]);
  function row({ heading, name, ratio, colour }, n) {
    const y = TOP + n * ROW;
    if (heading) {
      return [text(12, y + 13, heading, 'font-weight="bold" stroke="#fff" stroke-width="4" paint-order="stroke"')];
    }
    const [left, right] = [xOf(1), xOf(ratio)].sort((a, b) => a - b);
    return [
      text(LABELS - 6, y + 12, name, 'text-anchor="end"'),
      `<rect x="${left.toFixed(1)}" y="${y + 2}" width="${(right - left).toFixed(1)}" height="12" fill="${colour}"/>`,
      text(right + 4, y + 12, ratioText(ratio), 'stroke="#fff" stroke-width="3" paint-order="stroke"'),
    ];
  }
  const panel = (n) => [
    `<g transform="translate(${n * PANEL})">`,
    ...grid,
    ...rows.slice(n * perPanel, (n + 1) * perPanel).flatMap(row),
    "</g>",
  ];
  const title = `Coindoor's speed as a multiple of ${figures.machine.mame}'s`,
    [width, height] = [2 * PANEL, bottom + 14];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    `  font-family="sans-serif" font-size="11" fill="${Colour.TEXT}" role="img">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(12, 26, `${title}, on a logarithmic scale`, 'font-size="15" font-weight="bold"'),
    ...panel(0),
    ...panel(1),
    "</svg>\n",
  ].join("\n");
}
