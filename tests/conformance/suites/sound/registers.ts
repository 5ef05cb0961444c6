/** Tunes for what the Z80 learns from the ICS2115: timers, interrupts and registers. */
import { hex } from "../../harness/bytes.ts";
import { BACKWARDS, FULL_VOLUME, IRQ, LOOP, Register } from "./player.ts";
import { CLOCK, SLACK, type Tune } from "./tune.ts";

const STATUS_PORT = 0;

/** Takes what is already pending, then counts afresh. */
function countTicks(t: Tune, timers: number, ms: number): void {
  t.serve(2, timers);
  t.read("ticks", 0);
  t.read("ticks", 1);
  t.serve(ms, timers);
}

/** Gives the period in ms. */
function startTimer0(t: Tune, multiplier: number, shift: number, preset: number): number {
  t.low(Register.SCALE_0, shift << 5 | multiplier);
  t.low(Register.PRESET_0, preset);
  return ((multiplier + 1) * (preset + 1) << 4 + shift) / CLOCK * 1000;
}

export function timer0(t: Tune): void {
  const expired = (when: string) => t.read("low", Register.TIMERS, `timer 0's flag ${when}`, { mask: 1 });
  t.low(Register.TIMERS, 0xe8);
  for (const setting of [[3, 7, 11], [9, 4, 61], [30, 1, 233]]) {
    startTimer0(t, ...setting);
    countTicks(t, 1, 400);
    t.read("ticks", 0, `timer 0's interrupts in 400 ms with multiplier, shift and preset ${setting}`, {
      slack: 1,
      share: 0.01,
    });
  }
  t.low(Register.TIMERS, 0xe0);
  t.low(Register.IRQ_ENABLE, 0);
  countTicks(t, 1, 50);
  t.read("ticks", 0, "timer 0's interrupts when it is disabled");

  t.low(Register.TIMERS, 0xe8);
  t.low(Register.IRQ_ENABLE, 1);
  const ms = Math.round(startTimer0(t, 31, 7, 90));
  // The count that is under way may run out first.
  t.wait(12);
  t.read("low", Register.PRESET_0);
  t.wait(ms - 42);
  expired("before it expires");
  t.wait(60);
  t.read("port", STATUS_PORT, "the status after timer 0 expires", { mask: 0x81 });
  expired("after it expires");
  expired("when read again");
  t.read("low", Register.PRESET_0);
  expired("after its preset is read");
  t.read("port", STATUS_PORT, "the status after timer 0's preset is read", { mask: 0x80 });
}

/** MAME takes the enable bits for a multiplier, so these counts come from the measured law. */
export function timer1(t: Tune): void {
  t.low(Register.IRQ_ENABLE, 3);
  for (const [control, preset] of [[0xf0, 29], [0xb0, 170], [0xd8, 105]]) {
    const timers = control & 8 ? 3 : 2, count = CLOCK / (preset + 1 << 4 + (control >> 5)) / 2;
    t.low(Register.PRESET_1, preset);
    t.low(Register.TIMERS, control);
    if (timers & 1) startTimer0(t, 9, 7, 11);
    countTicks(t, timers, 500);
    // The handler's own time stretches the wait by up to 3%.
    const within = [Math.floor(count * 0.99), Math.ceil(count * 1.035)];
    t.read("ticks", 1, `timer 1's interrupts in 500 ms with control ${hex(control)} and preset ${preset}`, { within });
  }
  t.read("ticks", 0, "timer 0's interrupts in the same time", { slack: 1, share: 0.03 });
}

function interruptTime(t: Tune, what: string, source: number, mask = 0xff): void {
  const time = (take) => take.interrupts.find((each) => (each.source & mask) === source)?.ms ?? -1000;
  t.measure(`the time in ms of ${what}`, time, { slack: SLACK });
}

function allSources(t: Tune): void {
  const sources = (take) => [...new Set(take.interrupts.map(({ source }) => hex(source)))].sort().join(" ");
  t.measure("every source that was reported", sources);
  t.read("high", Register.IRQ_SOURCE, "the source once all is served", { mask: 0xe0 });
}

export function sampleInterrupts(t: Tune): void {
  const voices = [[4, 80, IRQ], [17, 170, IRQ], [30, 170, IRQ], [9, 350, IRQ], [22, 80, 0], [1, 260, IRQ | LOOP]];
  for (const [voice, ms, config] of voices) {
    const [start, end] = t.melody(512, ms);
    t.play(voice, { config, speed: 512, start, end, volume: 0xc000 });
    if (config) interruptTime(t, `the end of voice ${voice}'s sample`, 0x60 | voice);
  }
  t.poll(410);
  allSources(t);
  t.hear("the looping voice, which plays on");
  const [start, end] = t.melody(512, 120);
  t.play(22, { config: IRQ, speed: 512, start, end, volume: 0xc000 });
  for (const [when, ms] of [["while a sample plays", 60], ["after its end", 120]]) {
    t.wait(ms);
    t.read("high", Register.CONFIG, `the pending bit ${when}`, { mask: 0x80 });
  }
}

export function rampInterrupts(t: Tune): void {
  for (const [voice, octaves, control] of [[6, 2, IRQ], [27, 6, IRQ | BACKWARDS], [13, 10, IRQ], [20, 4, BACKWARDS]]) {
    const high = 0xd000, low = high - (octaves << 12);
    t.tone(voice, { volume: control & BACKWARDS ? high : low });
    t.ramp(1, 0x84, low, high, control);
    if (control & IRQ) interruptTime(t, `the end of voice ${voice}'s ramp`, 0xa0 | voice);
  }
  t.poll(400);
  allSources(t);
}

/** MAME 0.251 raises the line only for a voice whose sample and ramp have both ended. */
export function interruptLine(t: Tune): void {
  const status = (when: string) => t.read("port", STATUS_PORT, `the status ${when}`, { mask: 0x82 });
  const sampleAndRamp = (voice: number, octaves: number) => {
    const [start, end] = t.melody(512, Math.round(t.rampMs(1, 0x84, octaves << 12) * 1.12) + 3);
    t.play(voice, { config: IRQ, speed: 512, start, end });
    t.ramp(1, 0x84, FULL_VOLUME - (octaves << 12), FULL_VOLUME, IRQ | BACKWARDS);
    interruptTime(t, `the Z80's interrupt for voice ${voice}`, 0x20 | voice, 0x3f);
  };
  sampleAndRamp(25, 3);
  sampleAndRamp(2, 8);
  t.serve(330);
  sampleAndRamp(14, 4);
  t.wait(50);
  status("while a sample and a ramp run");
  t.wait(150);
  status("after both end, with interrupts off");
  t.serve(40);
  status("once all is served");
}

export function readBack(t: Tune): void {
  const masks = {
    1: 0xfffe,
    2: 0xffff,
    3: 0xff00,
    4: 0xffff,
    5: 0xff00,
    9: 0xffff,
    10: 0xffff,
    11: 0xfff8,
    12: 0xf000,
    17: 0xff00,
    0: 0x5100,
  };
  const places = [3, 12, 19, 31].flatMap((voice) =>
    Object.entries(masks).map(([register, mask]) => [voice, Number(register), mask])
  );
  for (const [voice, register, mask] of places) t.low(Register.VOICE, voice), t.word(register, t.dice.bits(16) & mask);
  t.wait(50);
  for (const [voice, register, mask] of places) {
    t.low(Register.VOICE, voice);
    t.read("word", register, `register ${hex(register)} of stopped voice ${voice}`, { mask });
  }
  t.read("high", Register.KEY, "the key's bits after key-off", { mask: 3 });
  t.read("low", Register.REVISION, "the revision");
  t.read("port", 1, "the selected register");

  const speed = 750, start = 0x34560, bytesIn = (ms: number) => Math.round(t.bytesASecond(speed) * ms / 1000);
  t.play(8, { speed, start, end: start + bytesIn(300) });
  t.ramp(1, 0x84, 0x4000, FULL_VOLUME, BACKWARDS);
  t.wait(150);
  t.read("word", Register.ADDRESS, "the address 150 ms into a sample", { slack: bytesIn(SLACK) >> 4 });
  t.read("word", Register.VOLUME, "the volume 150 ms into a ramp", { slack: Math.round(SLACK / t.rampMs(1, 0x84, 1)) });
  t.wait(200);
  t.read("word", Register.ADDRESS, "the address after the sample's end", { slack: 1 });
}
