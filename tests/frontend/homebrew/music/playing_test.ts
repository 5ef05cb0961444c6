import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { readModule } from "../../../../frontend/homebrew/music/music.ts";
import { playSong } from "../../../../frontend/homebrew/music/song.ts";
import { writeXm } from "../../../../roms.example/artwork/tracker.ts";
import { runMame } from "../../../support/mame.ts";
import { tempFolder, testWith } from "../../../support/tools.ts";
import { archivesForMame, COMPILER } from "../projects.ts";
import { openJukebox, Order } from "./jukebox.ts";
import { cents, compareTicks, leftOf, measure, RATE, renderWithOpenMpt, trimmed } from "./listening.ts";
import { MODULES, STEADY, xm } from "./modules.ts";

/** A sample of eight values to a cycle, at FastTracker's 8,363 a second. */
const MIDDLE_C_HERTZ = 8363 / 8;
const hertzOf = (semitones) => MIDDLE_C_HERTZ * 2 ** (semitones / 12);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const at = (sound, seconds, length = 0.04) => measure(sound, Math.round(seconds * RATE), length * RATE);
const endOf = (sound) => sound.findLastIndex((level) => Math.abs(level) > 0.5) / RATE;

/** Eight notes of 4 x 6 ticks at tempo 133, and then eight of 2 x 6 at tempo 90. */
const TUNE = [0, 4, 7, 12, -5, -12, 2, 9];
const NOTES = ["C-4", "E-4", "G-4", "C-5", "G-3", "C-3", "D-4", "A-4"];
const LENGTHS = [...Array(8).fill(24 * 2.5 / 133), ...Array(8).fill(12 * 2.5 / 90)];
const TIMED = xm([
  NOTES.map((note) => `${note} 1,,,`).join(","),
  NOTES.map((note, i) => `${note} 1${i ? "" : " .. F5A"},`).join(","),
], { tempo: 133 });

function assertPlaysTimed(sound, secondsAllowed) {
  const song = trimmed(sound);
  LENGTHS.forEach((length, i) => {
    const start = sum(LENGTHS.slice(0, i));
    // Both ends of each note are heard, so one that came early or late would show.
    for (const when of [start + secondsAllowed, start + length - secondsAllowed - 0.04]) {
      assertAlmostEquals(cents(at(song, when).hertz, hertzOf(TUNE[i % 8])), 0, 3, `note ${i} at ${when} s`);
    }
  });
  assertAlmostEquals(endOf(song), sum(LENGTHS), secondsAllowed);
}

testWith(
  [COMPILER, "openmpt123"],
  "every effect has the pitch, level and timing that openmpt123 gives it",
  async () => {
    using folder = tempFolder();
    const jukebox = await openJukebox(folder.path, MODULES);
    assertEquals(jukebox.cartridge.warnings, "");
    for (const [name, file] of Object.entries(MODULES)) {
      const ticks = [...playSong(readModule(file))].filter(({ pass }) => pass === 0).map(({ seconds }) => seconds);
      const theirs = await renderWithOpenMpt(folder.file(`assets/${name}`));
      // It adds a tenth of a second, and rounds each tick down to whole samples.
      assertAlmostEquals(sum(ticks), theirs.length / RATE - 0.1, 0.003, name);
      jukebox.tell(Order.ONCE, name);
      const compared = compareTicks(trimmed(jukebox.listen(sum(ticks) + 0.2)), trimmed(theirs), ticks);
      compared.forEach(({ cents, a, b }, tick) => {
        // A tick in which a note starts measures a little off. And openmpt123 spreads some changes of level over a tick.
        assertAlmostEquals(cents, 0, 20, `${name}, tick ${tick}`);
        const levels = [a.level, compared[tick - 1]?.a.level ?? 0];
        assert(b.level > Math.min(...levels) - 0.05 && b.level < Math.max(...levels) + 0.05, `${name}, tick ${tick}`);
      });
      assert(sum(compared.map(({ cents }) => Math.abs(cents))) / ticks.length < 2.5, name);
      assert(!jukebox.isPlaying(), `${name} has ended`);
    }
  },
);

testWith([COMPILER, "mame"], "a module plays at the right pitch and tempo in MAME", async () => {
  using folder = tempFolder();
  const { cartridge } = await openJukebox(folder.file("game"), { "timed.xm": TIMED });
  const archives = archivesForMame(folder, cartridge);
  const { sound } = await runMame(archives, { frames: 430, inputs: { 30: ["p1.a"], 32: [] }, sound: true });
  // MAME hears of a change to the chip only every 20 ms.
  assertPlaysTimed(leftOf(sound), 0.025);
});

testWith([COMPILER], "music keeps its pitch and tempo, loops, fades and shares the chip with sounds", async (t) => {
  using folder = tempFolder();
  // All 32 voices bend in every tick, so this goes round the driver's ring several times.
  const busy = Array.from(
    { length: 48 },
    (_, row) =>
      Array.from(
        { length: 32 },
        (_, i) => `${row ? "... .." : "C-4 1"} ${row % 2 ? "7" : "6"}${1 + i % 3} 4${i % 9 + 3}F`,
      ),
  );
  const jukebox = await openJukebox(folder.path, {
    "timed.xm": TIMED,
    "loop.xm": xm(["C-4 1,", "E-4 1,,G-4 1,"], { restart: 1 }),
    "drone.xm": xm(["C-4 1,,,", ",,,"], { restart: 1 }),
    "busy.xm": writeXm({ patterns: [busy], orders: [0, 0], instruments: [STEADY], speed: 12, tempo: 250 }),
  });
  const { tell, listen, isPlaying } = jukebox, levelNow = () => at(listen(0.2), 0.1).level;

  await t.step("a song is in tune and in time, even while the game stalls", () => {
    tell(Order.ONCE, "timed.xm");
    const start = listen(1);
    tell(Order.STALL, 180);
    assertPlaysTimed(Float64Array.from([...start, ...listen(5.6)]), 0.003);
    assert(!isPlaying());
  });
  await t.step("a loop goes back to the restart position without a gap", () => {
    tell(Order.LOOP, "loop.xm");
    const song = trimmed(listen(5.2));
    assertAlmostEquals(cents(at(song, 0.1).hertz, hertzOf(0)), 0, 3);
    for (let i = 1; i < 20; i++) {
      const { hertz, level } = at(song, i * 0.24 + 0.003);
      assertAlmostEquals(cents(hertz, hertzOf(i % 2 ? 4 : 7)), 0, 3, `note ${i}`);
      assertAlmostEquals(level, 1, 0.05);
    }
  });
  tell(Order.LOOP, "drone.xm");
  const full = levelNow();
  await t.step("the level halves with every 16 of volume", () => {
    tell(Order.VOLUME, 255 - 32);
    assertAlmostEquals(levelNow() / full, 1 / 4, 0.01);
    tell(Order.VOLUME, 0);
    assertAlmostEquals(levelNow() / full, 0, 0.002);
  });
  await t.step("a fade is even, and one to 0 stops the song", () => {
    tell(Order.FADE, 255, 60);
    assertAlmostEquals(at(listen(1.1), 0.5).level / full, 0.5, 0.06);
    tell(Order.FADE, 0, 120);
    assertAlmostEquals(at(listen(1.9), 1.5).level / full, 0.25, 0.05);
    assert(isPlaying());
    listen(0.2);
    assert(!isPlaying() && levelNow() < full / 500);
  });
  await t.step("a sound is heard over the music, and takes one of its voices only until the next note", () => {
    tell(Order.LOOP, "drone.xm");
    listen(0.1);
    tell(Order.SOUND, 0);
    const both = listen(0.6);
    assert(Math.max(...both.subarray(0, 0.2 * RATE)) > 1.2 * Math.SQRT2 * full);
    assertAlmostEquals(at(both, 0.5).level / full, 1, 0.02);
    tell(Order.SOUND, 31);
    assert(at(listen(0.6), 0.5).level < full / 100);
    tell(Order.LOOP, "loop.xm");
    assertAlmostEquals(levelNow() / full, 1, 0.02);
    tell(Order.STOP);
    assert(levelNow() < full / 100);
  });
  await t.step("32 busy channels keep time", () => {
    tell(Order.ONCE, "busy.xm");
    const song = listen(12), moves = (level, i) => Math.abs(level - song[i - 1]) > 20;
    // Stopping so many voices takes the driver a few milliseconds.
    assertAlmostEquals((song.findLastIndex(moves) - song.findIndex(moves)) / RATE, 11.52, 0.008);
  });
  await t.step("a sound that loops starts over", () => {
    tell(Order.SOUND, 0, 1);
    const coins = trimmed(listen(1.2));
    for (const start of [0.35, 0.7]) {
      for (const into of [0.01, 0.2]) assertAlmostEquals(at(coins, start + into).level, at(coins, into).level, 0.02);
    }
  });
});
