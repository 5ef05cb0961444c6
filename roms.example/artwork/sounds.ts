/** Instruments and effects, synthesised. */
import wavefile from "wavefile";
import { hash } from "./canvas.ts";

const RATE = 22050;
/** The instruments play this note; the tune transposes them. */
const A3 = 220;

type Wave = (time: number, noise: number) => number;

/** The levels of `wave`, which is asked for the level at each time and fades out at the end. */
function synthesise(seconds: number, wave: Wave): number[] {
  const length = Math.round(seconds * RATE);
  return Array.from({ length }, (_, i) => {
    const fade = Math.min(1, (i + 1) / 24, (length - i) / 400);
    return Math.tanh(wave(i / RATE, hash(i) * 2 - 1)) * fade;
  });
}

/** The same as a WAV file. */
function record(seconds: number, wave: Wave): Uint8Array {
  const file = new wavefile.WaveFile();
  file.fromScratch(1, RATE, "16", synthesise(seconds, wave).map((level) => Math.round(level * 30000)));
  return file.toBuffer();
}

const sine = (turns: number): number => Math.sin(turns * 2 * Math.PI);
const decay = (time: number, rate: number): number => Math.exp(-time * rate);
/** The turns made by a tone that falls from `from` hertz to `to`. */
const sweep = (time: number, from: number, to: number, rate: number): number =>
  to * time + (from - to) * (1 - decay(time, rate)) / rate;

/** A sawtooth whose upper harmonics die first. */
function pluck(hertz: number, time: number, damping: number): number {
  let sum = 0;
  for (let n = 1; n <= 12; n++) sum += sine(n * hertz * time) / n * decay(time, damping * n);
  return sum;
}

function boom(): Uint8Array {
  let rumble = 0;
  return record(0.7, (t, noise) => {
    rumble += (noise - rumble) * (0.04 + 0.5 * decay(t, 14));
    return (4 * rumble + sine(sweep(t, 120, 35, 12))) * decay(t, 6);
  });
}

export function coinSound(): Uint8Array {
  return record(0.35, (t) => 0.7 * sine((t < 0.07 ? 988 : 1319) * t + 0.2 * sine(1976 * t)) * decay(t, 9));
}

export function demoInstruments(): Record<string, number[]> {
  return {
    lead: synthesise(0.8, (t) => 0.4 * (pluck(A3 * 2, t + 0.0001 * sine(6 * t), 1.2) + pluck(A3 * 2.008, t, 1.6))),
    bass: synthesise(0.22, (t) => pluck(A3 / 2, t, 4) + 0.5 * sine(A3 / 4 * t)),
    bell: synthesise(0.3, (t) => 0.7 * sine(A3 * 2 * t + 0.3 * decay(t, 14) * sine(A3 * 4 * t)) * decay(t, 10)),
    kick: synthesise(0.18, (t) => 1.6 * sine(sweep(t, 190, 48, 35)) * decay(t, 14)),
    snare: synthesise(0.18, (t, noise) => (noise + 0.6 * sine(185 * t)) * decay(t, 20)),
    hat: synthesise(0.05, (t, noise) => 0.6 * noise * sine(8000 * t) * decay(t, 60)),
  };
}

export function demoSounds(): Record<string, Uint8Array> {
  return {
    shot: record(0.1, (t) => 0.7 * sine(sweep(t, 2200, 400, 35)) * decay(t, 22)),
    alarm: record(0.5, (t) => 1.2 * sine(420 * t + 260 * t * t)),
    boom: boom(),
    coin: coinSound(),
  };
}
