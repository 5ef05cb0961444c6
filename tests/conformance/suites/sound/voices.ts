/** Tunes for what the ICS2115's voices sound like. */
import { hex, range } from "../../harness/bytes.ts";
import { BACKWARDS, BOTH_WAYS, FULL_VOLUME, LOOP, Register, ULAW } from "./player.ts";
import { PEAK, QUIETER_THAN, sine, SLACK, type Tune } from "./tune.ts";

export function formats(t: Tune): void {
  for (const [config, decibels] of [[0, 0], [0, -12], [ULAW, 0], [ULAW, -11], [ULAW, -23]]) {
    const voice = t.anyVoice(), what = `${config ? "mu-law" : "linear"} samples at ${decibels} dB`;
    const hertz = t.tone(voice, { config, peak: PEAK * 10 ** (decibels / 20) }), window = t.hear(what);
    t.measure(`the third harmonic of ${what}`, (take) => take.partial(window, 3 * hertz), QUIETER_THAN(decibels - 26));
    t.stop(voice);
    t.hearNothing("after key-off");
  }
  const hertz = t.tone(0, { period: 8, speed: 64, config: ULAW }), window = t.hear("8 samples a cycle, played slowly");
  t.measure("their image, which interpolation removes", (take) => take.partial(window, 7 * hertz), QUIETER_THAN(-27));
}

export function pitches(t: Tune): void {
  for (
    const [period, low, high] of [[16, 0x90, 0xfe], [40, 0x200, 0x3fe], [96, 0x800, 0xf00], [1200, 0x8000, 0xc000]]
  ) {
    const voice = t.anyVoice(), speed = t.dice.between(low, high, 2);
    t.tone(voice, { period, speed, config: ULAW });
    t.hear(`a loop of ${period} bytes at speed ${hex(speed)}`);
    t.release(voice);
  }
  t.tone(5);
  for (const speed of [450, 800]) t.word(Register.SPEED, speed), t.hear(`a voice whose speed becomes ${hex(speed)}`);
}

export function activeVoices(t: Tune): void {
  t.tone(29);
  t.wait(50);
  t.high(Register.ACTIVE, 23);
  t.hearNothing("of a voice above the active count");
  t.stop(29);
  for (const count of [24, 27, 30, 32]) {
    t.high(Register.ACTIVE, (t.voices = count) - 1);
    t.wait(50);
    t.tone(count - 1);
    t.hear(`the last of ${count} active voices`);
    t.release(count - 1);
  }
}

export function oneShots(t: Tune): void {
  const voice = t.anyVoice(), speed = 700, lengths = [120, 140], [start, , end] = t.melody(speed, ...lengths);
  for (const [config, at, order] of [[0, start, [0, 1]], [BACKWARDS, end, [1, 0]]]) {
    const what = `a one-shot played ${config ? "backwards" : "forwards"}`, began = t.now;
    t.play(voice, { config, speed, at, start, end });
    for (const part of order) t.hear(`part ${part + 1} of ${what}`, lengths[part]);
    t.hearNothing(`after ${what}`, 140);
    const window = [began - SLACK, t.now - SLACK];
    t.measure(`the length of ${what}`, (take) => take.timeBetween(window, -6, 6), { slack: 6 });
  }
}

export function loops(t: Tune): void {
  for (const [config, order] of [[LOOP, [0, 1, 2, 1, 2, 1]], [LOOP | BOTH_WAYS, [0, 1, 2, 2, 1, 1, 2, 2]]]) {
    const voice = t.anyVoice(),
      speed = 600,
      lengths = [115, 135, 125],
      [at, start, , end] = t.melody(speed, ...lengths);
    t.play(voice, { config, speed, at, start, end });
    order.forEach((part, turn) => t.hear(`turn ${turn + 1} of a loop with config ${hex(config)}`, lengths[part]));
    t.release(voice);
  }
  t.tone(3, { period: 18 + 7 / 16, speed: 512, config: ULAW });
  t.hear("a loop whose length has a fraction");
  const crest = t.store(sine(40, 60, ULAW)) + 10;
  t.play(3, { config: ULAW | LOOP | BOTH_WAYS, speed: 700, start: crest, end: crest + 20 });
  t.hear("half a cycle looped both ways");
}

export function volumeAndPan(t: Tune): void {
  t.tone(7);
  for (const octave of [0xe, 0xd, 0xc, 0xb, 0xa, 0xd]) {
    const volume = octave << 12 | t.dice.between(0x20, octave === 0xe ? 0x80 : 0x100) << 4;
    t.word(Register.VOLUME, volume);
    t.hear(`volume ${hex(volume)}`, 150, { slack: 1.3 });
  }
  t.word(Register.VOLUME, 0);
  t.hearNothing("at volume 0");
  // The board has one speaker, and the sources mix left and right differently. No position may go missing.
  for (const pan of [0x08, 0x48, 0xb8, 0xf6]) t.tone(7, { pan }), t.hear(`pan ${hex(pan)}`, 150, { within: [-7, 1] });
}

export function ramps(t: Tune): void {
  const LOW = 0xa000;
  t.tone(t.anyVoice(), { period: 32, speed: 1000 });
  // MAME's speeds meet the chip's only at these steps of laws 1 and 3. Under law 2 it takes twice the time.
  for (const [law, step] of [[3, 0x84], [1, 0xe2], [2, 6]]) {
    const ms = t.rampMs(law, step, 0x3000);
    for (const [control, from] of [[BACKWARDS, FULL_VOLUME], [0, LOW]]) {
      const what = `a ramp from ${hex(from)} under law ${law} with step ${hex(step)}`;
      t.word(Register.VOLUME, from);
      t.wait(50);
      t.ramp(law, step, LOW, FULL_VOLUME, control);
      const began = t.now;
      t.wait(Math.round(ms * (law === 2 ? 3 : 1.6)));
      const window = [began - SLACK, t.now + SLACK];
      const tolerance = law === 2 ? { within: [0.88 * ms - 3, 1.18 * ms + 3] } : { slack: 3, share: 0.18 };
      t.measure(`the time for 18 dB of ${what}`, (take) => take.timeBetween(window, -21, -3), tolerance);
      t.hear(`the tone after ${what}`, 120);
      t.read("high", Register.RAMP, `the done bit after ${what}`, { mask: 1 });
    }
  }
  t.ramp(0, 0x41, LOW, FULL_VOLUME, BACKWARDS);
  t.hear("a ramp of 6 dB in half a minute", 190);
  t.ramp(2, 8, LOW, FULL_VOLUME, BACKWARDS | 2);
  t.hear("a tone whose ramp is held");
}

export function banks(t: Tune): void {
  for (const bank of [0x00, 0x01, 0x04, 0x05, 0x40, 0x41, 0x44]) {
    const voice = t.anyVoice();
    t.tone(voice, { bank: bank & 15, spareBankBits: bank & 0xf0 });
    t.hear(`a tone in bank ${hex(bank)}, with noise all around it`);
    t.release(voice);
  }
}

export function allVoices(t: Tune): void {
  const speeds = t.dice.some(range(320, 320 + 32 * 56, 56));
  const tones = speeds.map((speed, voice) =>
    t.tone(voice, { period: 48, speed, volume: t.dice.between(0xa800, 0xb400, 16) })
  );
  // So many steps take this long.
  t.now += 25;
  for (const stopped of [[], t.dice.some(range(0, 32), 8)]) {
    const window = [t.now + 50, t.now + 230];
    for (const voice of stopped) t.stop(voice);
    tones.forEach((hertz, voice) => {
      const tolerance = stopped.includes(voice) ? QUIETER_THAN(-36) : { slack: 2 };
      t.measure(`voice ${voice} while ${32 - stopped.length} play`, (take) => take.partial(window, hertz), tolerance);
    });
    t.wait(280);
  }
}
