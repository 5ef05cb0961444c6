/** Measures of a piece of sound, which do not depend on its polarity, its offset or an emulator's filters. */

export const RATE = 48_000;

/** One side of a stereo recording, or with no `side` the two mixed. */
export function channel(sound: Int16Array, side?: 0 | 1): Float64Array {
  const at = (i: number) => side === undefined ? (sound[2 * i] + sound[2 * i + 1]) / 2 : sound[2 * i + side];
  return new Float64Array(sound.length / 2).map((_, i) => at(i));
}

function centred(signal: Float64Array): Float64Array {
  const mean = signal.reduce((sum, x) => sum + x, 0) / signal.length;
  return signal.map((x) => x - mean);
}

/** The RMS about the mean. */
export function level(signal: Float64Array): number {
  return Math.sqrt(centred(signal).reduce((sum, x) => sum + x * x, 0) / signal.length);
}

/** Rising edges a second. */
export function pitch(signal: Float64Array): number {
  const margin = level(signal) / 3, rises: number[] = [];
  let isLow = false;
  centred(signal).forEach((x, i) => {
    if (x < -margin) isLow = true;
    else if (isLow && x > margin) isLow = false, rises.push(i);
  });
  return rises.length > 1 ? (rises.length - 1) * RATE / (rises.at(-1) - rises[0]) : 0;
}

/** The RMS of the sine at `hertz`, through a Hann window. */
export function partial(signal: Float64Array, hertz: number): number {
  let real = 0, imaginary = 0;
  centred(signal).forEach((x, i) => {
    const windowed = x * (1 - Math.cos(2 * Math.PI * i / signal.length)), angle = 2 * Math.PI * hertz * i / RATE;
    real += windowed * Math.cos(angle);
    imaginary += windowed * Math.sin(angle);
  });
  return Math.hypot(real, imaginary) * Math.SQRT2 / signal.length;
}
