/** Modules of our own that play one tone at a time, so that its pitch and level can be measured. */
import { parseCell, writeXm } from "../../../../roms.example/artwork/tracker.ts";

/** Eight values to a cycle: about 1 kHz at middle C. */
const tone = (length, level = (_) => 0.9) => Array.from({ length }, (_, i) => level(i) * Math.sin(i * Math.PI / 4));
export const STEADY = { levels: tone(32), loop: { start: 0, length: 32 } };
/** Dies away in half a second, so that a restart or an offset shows in its level. */
const PLUCK = { levels: tone(4096, (i) => 0.9 * (1 - i / 4096)) };

/** Rows are separated by commas. An empty one is blank. */
const rowsOf = (text) => text.split(",").map((cell) => [cell.trim()]);

export const xm = (patterns, settings = {}) =>
  writeXm({ patterns: patterns.map(rowsOf), instruments: [STEADY, PLUCK], ...settings });

/** Each pattern ends in a break, which its last row must have room for. */
export function mod(patterns, { channels = 4, instruments = [STEADY, PLUCK], orders = [...patterns.keys()] } = {}) {
  const word = (value) => [value >> 8, value & 0xff], zeros = (length) => Array(length).fill(0);
  const headers = Array.from({ length: 31 }, (_, i) => {
    const { levels = [], loop = { start: 0, length: 2 }, finetune = 0 } = instruments[i] ?? {};
    const size = word(levels.length / 2);
    return [...zeros(22), ...size, finetune & 15, 64, ...word(loop.start / 2), ...word(loop.length / 2)];
  });
  const cellBytes = (text) => {
    const [note, instrument, , effect, parameter] = parseCell(text);
    const period = note && PERIODS[(note - 1) % 12] >> Math.floor((note - 37) / 12);
    return [...word(period), instrument << 4 | effect, parameter];
  };
  const patternBytes = (rows) =>
    Array.from({ length: 64 }, (_, row) => [
      ...cellBytes(rows[row]?.[0] ?? ""),
      ...cellBytes(row === rows.length - 1 ? "... .. .. D00" : ""),
      ...zeros(4 * (channels - 2)),
    ]).flat();
  return Uint8Array.from([
    ...zeros(20),
    ...headers.flat(),
    ...[orders.length, 127, ...orders, ...zeros(128 - orders.length)],
    ...new TextEncoder().encode(channels === 4 ? "M.K." : `${channels}CHN`),
    ...patterns.map(rowsOf).flatMap(patternBytes),
    ...instruments.flatMap(({ levels }) => levels.map((level) => Math.round(level * 127))),
  ]);
}

/** From C-3, an octave below middle C. */
const PERIODS = [856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453];

/** Effects alone, in as many rows. */
const fx = (...effects) => effects.map((effect) => `... .. .. ${effect}`).join(",");
const column = (...values) => values.map((value) => `... .. ${value}`).join(",");

const SCALE = "C-4 1,,E-4 1,,G-4 1 .. F03,,C-5 1,,B-3 1 .. F96,,,F#3 1,,C-3 1 .. F50,,D#4 1 .. F05,,A-4 1,";
const SLIDES = `C-4 1,${fx("104", "100", "208", "E13", "E26")},G-4 .. .. 308,${fx("300", "300")},D-4 .. .. 501,` +
  `${fx("500", "E31")},A-4 1 .. 305,${fx("300", "E30")},C-4 1 .. 047,${fx("037", "F04", "05C")},,E-4 1 .. E53,`;
const WOBBLES = `C-4 1 .. 448,${fx("400", "4A0", "602", "E41")},C-4 1 .. 44F,${fx("400", "E42", "400")},C-4 1 .. C20,` +
  `${fx("746", "700", "700", "E72", "743")},,`;
const VOLUMES = `C-4 1,${fx("A04", "A00", "A20", "C10", "EA8", "EB4", "EA0")},D-4,E-4 1 .. EC3,F-4 1 .. ED2,C-4 2,,` +
  `C-4 2 .. 908,C-4 2 .. 900,C-4 2,,${fx("E93")},C-4 2,,,,,,`;
const FLOW = [
  "C-4 1,D-4 1 .. E60,E-4 1,F-4 1 .. E62,G-4 1 .. EE2,A-4 1 .. D02,",
  "C-5 1,C-5 1,B-4 1,G-4 1 .. B03,",
  "C-3 1,,",
  "E-4 1,,C-4 1,",
];
const SHAPED = [
  { ...STEADY, envelope: { points: [[0, 16], [6, 64], [12, 40], [30, 8]], sustain: 2 }, fadeout: 1500 },
  { ...STEADY, envelope: { points: [[0, 64], [8, 24], [16, 64]], loop: [0, 2] }, fadeout: 800, bits: 8 },
  { ...STEADY, vibrato: [0, 12, 15, 16], transpose: -5, finetune: 40, volume: 40 },
  // Its loop turns half a value past a peak of the wave, where the way back carries the wave on.
  {
    levels: Array.from({ length: 2048 }, (_, i) => (0.2 + i / 3000) * Math.cos((i + 0.5) * Math.PI / 4)),
    loop: { start: 512, length: 1536, isPingPong: true },
  },
];

/** By name, which is also each one's file name. */
export const MODULES = {
  "scale.mod": mod([SCALE]),
  "scale.xm": xm([`${SCALE},C-2 1,,C#2 1,,A-5 1,`]),
  "slides.mod": mod([SLIDES]),
  "slides.xm": xm([`${SLIDES},${fx("X1F", "X10", "X28")},`]),
  "amiga_slides.xm": xm([SLIDES], { isLinear: false }),
  "wobbles.mod": mod([WOBBLES]),
  "wobbles.xm": xm([WOBBLES]),
  "volumes.mod": mod([VOLUMES], { channels: 6 }),
  "volumes.xm": xm([VOLUMES]),
  "finetune.mod": mod(["C-4 1,,G-4 2,,"], { instruments: [{ ...STEADY, finetune: 5 }, { ...STEADY, finetune: -6 }] }),
  "flow.xm": xm(FLOW, { orders: [0, 1, 2, 3, 9, 3], tempo: 141, speed: 5 }),
  "flow.mod": mod([FLOW[0].replace(" .. D02", ""), FLOW[3]], { orders: [1, 0, 1] }),
  "column.xm": xm([`C-4 1 30,${column("62", "73", "88", "94", "A6", "B8", "B0")},G-4 .. F2,${column("F0", "F0")},`]),
  "extras.xm": xm([
    `C-4 1,${fx("G20", "H20", "H00", "H03", "G40", "T21", "T00", "T00")},C-4 1 .. K03,C-4 2 .. R43,${
      fx("R00", "R03")
    },`,
  ]),
  "instruments.xm": xm([`C-4 1,,,,===,,,D-4 1,,${fx("L02")},,C-4 2,,,,===,,,,C-4 3,,,,===,C-4 4,,,,,,,,,`], {
    instruments: SHAPED,
  }),
};
