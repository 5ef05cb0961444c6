/** The demo's tune: eight bars in A minor, sixteen rows to the bar. Notes are semitones from A. */
import { demoInstruments } from "./sounds.ts";
import { noteName, writeXm } from "./tracker.ts";

/** At this note an instrument sounds as it was synthesised. */
const A = 49;
/** Brings FastTracker's 8,363 Hz to the instruments' 22,050. */
const TUNING = { transpose: 17, finetune: -24 };
/** The note before goes on. */
const _ = undefined;
const ROOTS = [0, -4, 3, -2, 0, -4, -2, -5];
const MELODY = [
  [7, _, _, 5, 7, _, 12, _],
  [8, _, _, 7, 5, _, 3, _],
  [7, _, _, 3, -2, _, 3, 5],
  [2, _, _, _, _, _, -2, 2],
  [3, _, _, 2, 3, _, 7, _],
  [12, _, _, 8, _, _, 12, _],
  [14, _, 10, _, 5, _, 10, _],
  [11, _, _, _, 7, _, 2, _],
].flat();

/** An XM of the tune, `key` semitones higher. */
export function tune(title: string, key: number, tempo: number): Uint8Array {
  const instruments = demoInstruments(), names = Object.keys(instruments);
  const play = (name: string, volume: number, semitones = 0): string =>
    `${noteName(A + semitones)} ${names.indexOf(name) + 1} ${(0x10 + volume).toString(16)}`;
  const rowAt = (step: number): string[] => {
    const bar = step >> 4, beat = step & 15, root = key + ROOTS[bar];
    const chord = [0, 7, 12, ROOTS[bar] === 0 ? 15 : 16];
    const [note, echo] = step & 1 ? [_, MELODY[step - 3 >> 1 & 63]] : [MELODY[step >> 1], _];
    return [
      beat % 4 === 0 ? play("kick", 64) : "",
      beat % 8 === 4 || bar === 7 && beat > 12 ? play("snare", 48) : "",
      play("hat", beat % 4 === 2 ? 45 : 19),
      beat % 4 === 1 ? "" : play("bass", 45, root + (beat % 4 === 2 ? 12 : 0)),
      play("bell", 19, root + chord[beat & 3]),
      note === _ ? "" : play("lead", 58, key + note),
      echo === _ ? "" : play("lead", 19, key + echo),
    ];
  };
  return writeXm({
    title,
    tempo,
    patterns: [0, 64].map((first) => Array.from({ length: 64 }, (_, row) => rowAt(first + row))),
    instruments: Object.values(instruments).map((levels) => ({ levels, ...TUNING })),
  });
}
