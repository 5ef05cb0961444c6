import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Arena, MiB } from "../../core/arena.ts";
import { AudioOutput } from "../../core/audio_output.ts";
import { Resampler } from "../../core/resampler.ts";
import { seeded } from "../plugins/cpu/cpu_rig.ts";

/** Resamples a tone that comes in pieces of the given lengths, and gives the left channel. */
function resampled(rate, taps, hertz, pieces) {
  const resampler = new Resampler(new Arena(4 * MiB), "r", { hz: rate, channels: 1, taps, capacity: 3000 });
  let time = 0;
  return pieces.flatMap((count) => {
    const output = new AudioOutput();
    for (let i = 0; i < count; i++) resampler.inputs[0][i] = 10_000 * Math.sin(2 * Math.PI * hertz * time++ / rate);
    resampler.flush(output, count, 1, 0);
    return [...output.filled.filter((_, i) => i % 2 === 0)];
  });
}

/** The amplitude of one frequency in the last tenth of a second. */
function amplitude(samples, hertz) {
  const part = (wave) =>
    samples.slice(-4800).reduce((sum, sample, i) => sum + sample * wave(2 * Math.PI * hertz * i / 48_000), 0);
  return Math.hypot(part(Math.sin), part(Math.cos)) / 2400;
}

Deno.test("a tone keeps its pitch and level, and its image is more than 60 dB down", () => {
  const samples = resampled(33_075, 32, 10_000, Array(10).fill(559));
  assertAlmostEquals(amplitude(samples, 10_000), 10_000, 100);
  assert(amplitude(samples, 23_075) < 10);
});

Deno.test("what lies above 24 kHz does not fold back", () => {
  assert(amplitude(resampled(125_000, 80, 31_250, Array(10).fill(2000)), 16_750) < 10);
});

Deno.test("the result does not depend on how the input is cut up", () => {
  assertEquals(resampled(44_100, 32, 1000, [1, 0, 700, 1504]), resampled(44_100, 32, 1000, [2205]));
});

Deno.test("SIMD and plain code give the same pairs, clipped, at any rate", () => {
  for (const [hz, channels, taps] of [[33_868_800, 1, 32], [2_000_000, 2, 80]]) {
    const [simd, plain] = [true, false].map((useSimd) => {
      const resampler = new Resampler(new Arena(4 * MiB), "r", { hz, channels, taps, capacity: 600 }, useSimd);
      const output = new AudioOutput(), random = seeded(1);
      for (let piece = 0; piece < 12; piece++) {
        const period = Math.round(hz / 48_000 * (0.4 + random(100) / 100));
        for (const input of resampler.inputs) {
          input.forEach((_, i) => input[i] = piece % 3 ? random() : i & 8 ? 32767 : -32768);
        }
        resampler.flush(output, random(600), period, random(2 * period) - period);
      }
      return output.filled;
    });
    assertEquals(simd, plain);
    assert(simd.includes(32767) && simd.length > 4000);
  }
});

Deno.test("a steady level stays steady where a flush ends before its last sample", () => {
  const resampler = new Resampler(new Arena(4 * MiB), "r", { hz: 2_000_000, channels: 1, taps: 80, capacity: 100 });
  const output = new AudioOutput();
  resampler.inputs[0].fill(1000);
  for (let piece = 0; piece < 50; piece++) resampler.flush(output, 100, 16, -20);
  assertEquals(new Set(output.filled.subarray(100)), new Set([1000]));
});
