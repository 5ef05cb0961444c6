import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Arena, i16, MiB, u8 } from "../../../core/arena.ts";
import { AudioOutput } from "../../../core/audio_output.ts";
import { Clock } from "../../../core/clock.ts";
import { Ics2115 } from "../../../plugins/sound/ics2115/ics2115.ts";
import { decode, gain, rampStep } from "../../../plugins/sound/ics2115/laws.ts";
import { Mixer } from "../../../plugins/sound/ics2115/mixer.ts";
import { seeded } from "../cpu/cpu_rig.ts";

/** The CPU's cycles in one sample, with 32 voices. */
const SAMPLE = 256;

/** A chip that has been started as the BIOS starts it. */
function started() {
  const arena = new Arena(32 * MiB), audio = new AudioOutput(), clock = new Clock(arena, "clock", 8_467_200);
  const samples = arena.allocate(u8(16 * MiB));
  const chip = new Ics2115({ arena, audio }, {
    clock,
    clocksPerCycle: 4,
    samples,
    interrupt: (level) => rig.line = level,
  });
  const rig = {
    chip,
    samples,
    line: false,
    low: (register, byte) => (chip.write(1, register), chip.write(2, byte)),
    high: (register, byte) => (chip.write(1, register), chip.write(3, byte)),
    word: (register, word) => (rig.low(register, word & 0xff), chip.write(3, word >> 8)),
    read: (register, port = register < 0x40 ? 3 : 2) => (chip.write(1, register), chip.read(port)),
    readWord: (register) => rig.read(register, 2) | chip.read(3) << 8,
    /** Lets cycles pass, and gives the last level that was heard. */
    wait(cycles) {
      for (let step; (step = Math.min(cycles, 100_000)); cycles -= step) {
        audio.length = 0;
        clock.runTo(step);
        clock.rebase(step);
        chip.endFrame();
      }
      return audio.filled.at(-1);
    },
    /** Starts a voice on bytes 0 to 32 of a bank, a byte to a sample. */
    play(voice, oscillator, bank = 0x40) {
      rig.low(0x4f, voice);
      for (const [register, word] of [[1, 0x400], [2, 0], [4, 2], [0xa, 0], [0xb, 0], [9, 0xfff0]]) {
        rig.word(register, word);
      }
      for (const [register, byte] of [[0, oscillator], [0xd, 3], [0x11, bank], [0x10, 0]]) rig.high(register, byte);
    },
  };
  chip.reset();
  rig.low(0x4d, 1);
  rig.low(0x4d, rig.read(0x4d) | 0x0c);
  rig.low(0x4a, 1);
  return rig;
}

Deno.test("gain, ramp speed and the formats follow the measured laws", () => {
  assertEquals([0, 0x80, 0x100, 0xe00, 0xf00, 0xfff].map(gain), [0, 1, 1, 8192, 16384, 32704]);
  assertEquals([[0, 31], [0, 224], [1, 0], [3, 48], [2, 255]].map((each) => rampStep(...each)), [
    1,
    128,
    256,
    724,
    261120,
  ]);
  assertEquals([[0, 0x80], [2, 0x7f], [1, 0x80], [1, 0], [3, 0xff]].map((each) => decode(...each)), [
    -32768,
    32512,
    32124,
    -32124,
    0,
  ]);
});

Deno.test("registers read back, with 1 for bits that do not exist; the low port only fills a latch", () => {
  const { low, high, word, read, readWord } = started();
  word(0x01, 0x1234);
  high(0x0c, 0x30);
  low(0x07, 0x55);
  assertEquals([readWord(0x21), readWord(0x0c), read(0x07), read(0x4d), read(0x4c), read(0x0f)], [
    0x1235,
    0x3fff,
    0,
    5,
    1,
    0xe2,
  ]);
  high(0x09, 0x12);
  high(0x0a, 0x34);
  assertEquals([readWord(0x09), readWord(0x0a)], [0x1255, 0x3400]);
});

Deno.test("a voice is as loud as its volume and pan say, voices add, and a finished one holds its level until key-off", () => {
  const { samples, play, high, wait } = started();
  samples.fill(0x20, 0x300000, 0x300040);
  play(0, 0, 0x43);
  // Pan 7F takes 140 from the right's level and 116 from the left's.
  const centre = ((0x2000 * gain(0xfff - 140) >> 15) + (0x2000 * gain(0xfff - 116) >> 15)) >> 1;
  assertEquals(wait(100 * SAMPLE), centre);
  play(1, 0, 0x43);
  high(0x0c, 0);
  assertEquals(wait(100 * SAMPLE), centre + (0x2000 * 32704 >> 16));
  high(0x10, 0x0f);
  assertEquals(wait(100 * SAMPLE), centre);
});

Deno.test("a one-shot interrupts on passing its end, not on landing there, and again until its enable is cleared", () => {
  const rig = started(), { chip, play, wait, read, high } = rig;
  play(5, 0x20);
  wait(32 * SAMPLE);
  assert(!rig.line);
  wait(SAMPLE);
  assertEquals([rig.line, chip.read(0), read(0x10), read(0x4b), read(0x0f), rig.line], [
    true,
    0x82,
    0xfd,
    0x85,
    0x65,
    false,
  ]);
  wait(SAMPLE);
  high(0x00, 0);
  assertEquals([rig.line, read(0x0f)], [true, 0x65]);
  wait(10 * SAMPLE);
  assertEquals([rig.line, read(0x0f)], [false, 0xe5]);
});

Deno.test("voices are reported round robin, and only while 4A allows it", () => {
  const rig = started();
  for (const voice of [1, 4, 9]) rig.low(0x4f, voice), rig.high(0x00, 0xa0);
  rig.low(0x4a, 0);
  assert(!rig.line);
  assertEquals([1, 2, 3, 4].map(() => rig.read(0x0f)), [0x64, 0x69, 0x61, 0xe1]);
});

Deno.test("a finished voice that is moved and then enabled does not interrupt", () => {
  const rig = started();
  rig.play(0, 0);
  rig.wait(40 * SAMPLE);
  rig.word(0x0a, 0);
  rig.high(0x00, 0x20);
  rig.wait(40 * SAMPLE);
  assert(!rig.line);
});

Deno.test("a one-shot or a ramp that ends with its IRQ off leaves no interrupt for when it is enabled", () => {
  const rig = started();
  rig.play(0, 0);
  for (const [register, byte] of [[0x12, 2], [0x06, 16], [0x08, 1], [0x0d, 0]]) rig.high(register, byte);
  rig.wait(40 * SAMPLE);
  assertEquals([rig.read(0x10), rig.read(0x0d)], [0xfd, 0x01]);
  rig.high(0x00, 0x20);
  rig.high(0x0d, 0x21);
  rig.wait(40 * SAMPLE);
  assertEquals([rig.line, rig.chip.read(0), rig.read(0x0f)], [false, 0, 0xe2]);
});

Deno.test("register 10's top six bits read 1, 11's low port 3F, and unused global registers 78", () => {
  const { high, read, readWord } = started();
  high(0x10, 0x02);
  high(0x11, 0x43);
  assertEquals([readWord(0x10), readWord(0x11)], [0xfeff, 0x433f]);
  assertEquals([0x42, 0x44, 0x45, 0x4e, 0x80].flatMap((n) => [read(n, 2), read(n, 3)]), Array(10).fill(0x78));
});

Deno.test("the status port shows a pending voice only while INT is active", () => {
  const { chip, low, high } = started();
  high(0x00, 0xa0);
  assertEquals([0, 1].map((allowed) => (low(0x4a, allowed), chip.read(0))), [0, 0x82]);
});

Deno.test("a loop wraps by its excess, and a bidirectional one reflects", () => {
  for (const [mode, position, bits] of [[0x08, 8, 0x08], [0x18, 24, 0x58]]) {
    const { play, wait, read, readWord } = started();
    play(0, mode);
    wait(40 * SAMPLE);
    assertEquals([readWord(0x0a) << 4 | readWord(0x0b) >> 12, read(0x00)], [position, bits]);
  }
});

Deno.test("the BIOS's way to free a voice ends: a ramp tests its limit even with a step of 0", () => {
  const { play, high, read, wait } = started();
  play(0, 0);
  for (const [register, byte] of [[0x12, 2], [0x06, 0], [0x07, 1], [0x08, 1], [0x0d, 0x04]]) high(register, byte);
  wait(SAMPLE);
  assertEquals(read(0x0d), 0x01);
});

Deno.test("a ramp runs on a stopped voice, at 1024 n a sample under law 2, and interrupts by itself", () => {
  const rig = started(), { high, word, wait, readWord } = rig;
  word(0x09, 0x8000);
  for (const [register, byte] of [[0x10, 0x0f], [0x12, 2], [0x06, 16], [0x07, 0x70], [0x0d, 0x60]]) {
    high(register, byte);
  }
  wait(256 * SAMPLE);
  assertEquals([readWord(0x09), rig.line], [0x7000, false]);
  wait(SAMPLE);
  assertEquals([rig.chip.read(0), rig.read(0x0d), rig.read(0x0f), readWord(0x09)], [0x82, 0xe1, 0xa0, 0x7000]);
});

Deno.test("fewer voices make a higher rate, and those above the count stand still", () => {
  const { play, low, high, wait, readWord } = started();
  high(0x0e, 15);
  for (const voice of [20, 0]) play(voice, 0);
  wait(8 * SAMPLE);
  assertEquals([0, 20].map((voice) => (low(0x4f, voice), readWord(0x0a))), [1, 0]);
});

Deno.test("each timer has its own law, and 43 enables it; one byte read of the preset acknowledges", () => {
  for (const [timer, setup, clocks] of [[0, 0x08, 4 * 10 << 5], [1, 0x5f, 10 << 6]]) {
    const rig = started();
    for (const [register, byte] of [[0x4a, 0], [0x42, 0x23], [0x43, setup], [0x40 + timer, 9]]) rig.low(register, byte);
    for (const port of [2, 3]) {
      rig.wait(clocks / 4 - 1);
      assert(!rig.line);
      rig.wait(1);
      assertEquals([rig.chip.read(0), rig.read(0x43) & 3, rig.read(0x40 + timer, port), rig.line], [
        0x81,
        1 << timer,
        0x78,
        false,
      ]);
    }
  }
});

Deno.test("an expired timer interrupts once it is enabled; preset 0 and register 4D stop it", () => {
  const rig = started(), { low, wait, read } = rig;
  low(0x42, 1);
  low(0x40, 1);
  wait(100);
  assert(!rig.line);
  low(0x43, 8);
  assert(rig.line);
  low(0x40, 0);
  wait(100);
  assert(!rig.line);
  rig.samples.fill(0x40, 0, 64);
  rig.play(0, 0x08);
  low(0x40, 1);
  low(0x4d, 1);
  assertAlmostEquals(wait(100 * SAMPLE), 0, 0);
  assertEquals(read(0x43) & 3, 0);
});

Deno.test("the SIMD mixer gives the plain one's samples", () => {
  const arena = new Arena(8 * MiB), samples = arena.allocate(u8(2 * MiB)), random = seeded(1);
  samples.forEach((_, i) => samples[i] = random());
  const mixers = [false, true].map((useKernels) => new Mixer(arena, samples, arena.allocate(i16(600)), useKernels));
  for (let round = 0; round < 300; round++) {
    for (let voice = 0; voice < 4; voice++) {
      const [first, count, step, rise] = [random(200), random(300), random(1 << random(16)), random(1 << random(16))];
      const top = random(4) ? count * step + random(1 << 27) : 0x1fff_ffff, isBack = random(2);
      const [position, volume] = [isBack ? top : top - Math.max(count - 1, 0) * step, 0x280_0000 + random(0xe0_0000)];
      const run = [
        first,
        count,
        random(2),
        random(4),
        position,
        isBack ? -step : step,
        volume,
        random(2) ? rise : -rise,
        random(16),
      ];
      for (const mixer of mixers) mixer.add(...run);
    }
    for (const mixer of mixers) mixer.mixDown(500);
    assertEquals(mixers[1].output, mixers[0].output, `round ${round}`);
  }
});
