/** Measures the pitch and level of 48 kHz sound that has one tone at a time, and compares two renderings of a song. */
import { succeed } from "../../../support/tools.ts";

export const RATE = 48000;

export const leftOf = (stereo) => Float64Array.from({ length: stereo.length >> 1 }, (_, i) => stereo[2 * i]);

/** What Debian's openmpt123 makes of a module, with neither filters nor smoothing. */
export async function renderWithOpenMpt(path) {
  const output = `--quiet --force --render --output-type raw --no-float --channels 1 --samplerate ${RATE}`;
  await succeed("openmpt123", [...`${output} --ramping 0 --filter 2 --dither 0 --subsong 0`.split(" "), path]);
  return Float64Array.from(new Int16Array(Deno.readFileSync(`${path}.raw`).buffer));
}

/** From where the sound begins, and scaled so that its loudest moment is 1. */
export function trimmed(sound) {
  const peak = sound.reduce((most, level) => Math.max(most, level), 0);
  const rest = sound.subarray(sound.findIndex((level) => Math.abs(level) > peak / 10));
  let loudest = 0;
  for (let at = 0; at < rest.length; at += 240) loudest = Math.max(loudest, measure(rest, at, 480).level);
  return rest.map((level) => level / loudest);
}

/** The pitch is that of the whole cycles in the stretch, and the level their root mean square. */
export function measure(sound, from, length) {
  const part = sound.subarray(from, from + length), crossings = [];
  for (let i = 1; i < part.length; i++) {
    if (part[i - 1] < 0 && part[i] >= 0) crossings.push(i - part[i] / (part[i] - part[i - 1]));
  }
  const cycles = crossings.length > 1 ? part.subarray(crossings[0], crossings.at(-1)) : part;
  const level = Math.sqrt(cycles.reduce((sum, value) => sum + value * value, 0) / cycles.length) || 0;
  return { hertz: RATE * (crossings.length - 1) / (crossings.at(-1) - crossings[0]), level };
}

export const cents = (hertz, reference) => 1200 * Math.log2(hertz / reference);

/**
 * Compares the two in the middle of each tick, whose lengths in seconds are given. openmpt123 rounds a tick down to whole
 * samples, so its ticks are counted that way.
 */
export function compareTicks(ours, theirs, ticks) {
  let here = 0, there = 0;
  return ticks.map((seconds) => {
    const length = seconds * RATE, middle = (sound, at) => measure(sound, Math.round(at + length * 0.15), length * 0.7);
    const [a, b] = [middle(ours, here), middle(theirs, there)];
    here += length;
    there += Math.floor(length);
    return { cents: Math.min(a.level, b.level) < 0.1 ? 0 : cents(a.hertz, b.hertz), level: a.level - b.level, a, b };
  });
}
