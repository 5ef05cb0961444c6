import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { AudioFeed } from "../../../frontend/session/play/audio_feed.ts";
import { Pacer } from "../../../frontend/session/play/pacer.ts";

const PGM = 59.185606;

/** The frames that are run at each refresh of a minute, on a display whose timestamps wobble. */
function aMinute(pacer, hz) {
  return Array.from({ length: Math.round(60 * hz) }, (_, i) => pacer.due(i * 1000 / hz + Math.sin(i * i)));
}
const sum = (numbers) => numbers.reduce((a, b) => a + b);

for (const fps of [PGM, 30]) {
  for (const hz of [60, 120, 144]) {
    Deno.test(`${fps} Hz keeps its own rate on a display of ${hz}`, () => {
      assertAlmostEquals(sum(aMinute(new Pacer(fps), hz)), 60 * fps, 1.5);
    });

    Deno.test(`${fps} Hz asked to follow a display of ${hz} does so only within 2%, and then evenly`, () => {
      const pacer = new Pacer(fps, hz), frames = aMinute(pacer, hz), multiple = Math.round(hz / fps);
      assertEquals(pacer.isLocked, hz !== 144);
      if (pacer.isLocked) assert(frames.every((count, i) => count === Number(i % multiple === 0)));
      else assertAlmostEquals(sum(frames), 60 * fps, 1.5);
    });
  }
}

Deno.test("a locked pacer stays even on a display that is a little off its stated rate", () => {
  assert(aMinute(new Pacer(PGM, 60), 59.94).every((count) => count === 1));
});

Deno.test("late wake-ups do not add up; a short stall is made good, and a long one is given up", () => {
  const pacer = new Pacer(50);
  let frames = pacer.due(0);
  while (pacer.deadline < 10_000) frames += pacer.due(pacer.deadline + 7);
  assertEquals([frames, pacer.due(10_045), pacer.due(20_000), pacer.deadline], [500, 3, 1, 20_020]);
});

for (const [fps, speed, drift] of [[PGM, 1, 1.005], [PGM, 60 / PGM, 0.99], [30, 1, 1.001]]) {
  Deno.test(`a minute of a tone at ${fps} Hz, speed ${speed.toFixed(3)}, has no gap and under 60 ms of latency`, () => {
    const feed = new AudioFeed(), heard = [];
    let [made, deepest] = [0, 0];
    for (let frame = 0; frame < 60 * fps; frame++) {
      // Frames come up to 3 ms late, and now and then 12, as when the window is resized.
      const time = frame / fps / speed + (frame % 97 === 50 ? 0.012 : 0.0015 * (1 + Math.sin(frame)));
      const queued = frame === 0 ? 0 : heard.length - Math.floor(time * 48_000 * drift / 384) * 384;
      assert(queued > 0 || frame === 0, `the queue ran dry at frame ${frame}`);
      const pairs = Math.floor((frame + 1) * 48_000 / fps) - made;
      const tone = Int16Array.from({ length: 2 * pairs }, (_, i) => 10_000 * Math.sin((made + (i >> 1)) * 0.05));
      feed.convert(tone, queued, speed, 100).forEach((sample, i) => i % 2 || heard.push(sample));
      made += pairs;
      deepest = Math.max(deepest, queued);
    }
    assert(deepest / 48 < 45, `${deepest / 48} ms waited in the queue`);
    // A sine's second difference is its level times its frequency squared: 25 here. A click would be far above that.
    assert(heard.every((_, i) => i < 2000 || Math.abs(heard[i] - 2 * heard[i - 1] + heard[i - 2]) < 35));
  });
}

Deno.test("AudioFeed scales by the square of the volume, and drops what a full queue has no room for", () => {
  const feed = new AudioFeed(), level = new Int16Array(1600).fill(8000);
  assertEquals(feed.convert(level, 1344, 1, 50).at(-1), 2000);
  assertEquals(feed.convert(level, 4000, 1, 50).length, 0);
});
