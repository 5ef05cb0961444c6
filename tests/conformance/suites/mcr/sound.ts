/** The two AY-3-8910s, and the sound board's volume circuit. */
import { hex, range } from "../../harness/bytes.ts";
import type { Rig } from "./rig.ts";
import { addWriters, Ay, CHIPS, SOUND_CLOCK, tone, Tune, writeRegisters } from "./tune.ts";

const VOICES = [0, 1, 2], NEAR = { slack: 0.04, share: 0.04 }, ROUGHLY = { slack: 0.15 };
/** Wide enough for any of the published measurements of the chip's 16 levels. */
const ON_THE_CURVE = { slack: 0.015, share: 0.33 };

const hertz = (period: number) => SOUND_CLOCK / 16 / period;
const pairs = (items: number[]) => range(0, items.length, 2).map((i) => items.slice(i, i + 2));

export function registers(rig: Rig): void {
  const { sound, dice } = rig, NARROW = [1, 3, 5, 6, 7, 8, 9, 10, 13];
  addWriters(rig);
  for (const chip of CHIPS.keys()) {
    writeRegisters(
      rig,
      chip,
      range(0, 16).map((n) => dice.bits(8) | (NARROW.includes(n) ? 0xc0 : 0)),
    );
  }
  for (const base of CHIPS) {
    for (const register of range(0, 16)) {
      const at = base + (register % 4 === 3 ? 4 * dice.bits(10) : 0);
      sound.byte(`register ${register} at ${hex(at)}`, `ld a,${register} / ld (${at}),a / ld a,(${at + 1})`);
    }
  }
}

export function tones(rig: Rig): void {
  const tune = new Tune(rig), chord = [211, 157, 113];
  for (const voice of VOICES) {
    for (const periods of [range(50, 120), range(0x100, 0x300)].map((each) => rig.dice.some(each, 2))) {
      tune.play([tone(voice, periods[0] | 0xf000), tone(voice, periods[1])]);
      periods.forEach((period, chip) => {
        tune.hear(chip, "pitch", `voice ${voice} with period ${period}`, { share: 0.004 });
        tune.hear(chip, "level", `voice ${voice} with period ${period}`, ROUGHLY);
      });
    }
  }
  const mixers = [0xf8, 0xfa], all = Object.assign({}, ...chord.map((period, voice) => tone(voice, period)));
  tune.play(mixers.map((mixer) => ({ ...all, [Ay.MIXER]: mixer })));
  mixers.forEach((mixer, chip) => {
    for (const voice of VOICES) {
      tune.hear(chip, hertz(chord[voice]), `voice ${voice} of a chord with mixer ${hex(mixer)}`, ROUGHLY);
    }
  });
  for (const silent of [1, 0]) {
    tune.play([0, 1].map((chip) => chip === silent ? {} : tone(0, 125)));
    tune.hear(silent, "level", "silence, while the other chip plays", NEAR);
  }
}

export function volumes(rig: Rig): void {
  const tune = new Tune(rig);
  pairs(rig.dice.some(range(0, 16))).forEach((pair, turn) => {
    tune.play(pair.map((volume) => tone(turn % 3, 125, volume)));
    pair.forEach((volume, chip) => tune.hear(chip, "level", `volume ${volume}`, ON_THE_CURVE));
  });
}

export function noise(rig: Rig): void {
  const tune = new Tune(rig), MOST = [0.1, 0.95];
  for (const voice of VOICES) {
    const periods = rig.dice.some([rig.dice.between(12, 18), rig.dice.between(24, 32)]);
    tune.play(
      periods.map((period) => ({ [Ay.NOISE]: period | 0xe0, [Ay.VOLUME + voice]: 15, [Ay.MIXER]: 0xff ^ 8 << voice })),
      0.6,
    );
    periods.forEach((period, chip) => {
      tune.hear(chip, "pitch", `noise of period ${period} on voice ${voice}`, { share: 0.15 }, MOST);
      tune.hear(chip, "level", `noise of period ${period} on voice ${voice}`, ROUGHLY, MOST);
    });
  }
  tune.play(CHIPS.map(() => ({ ...tone(0, 190), [Ay.NOISE]: 12, [Ay.MIXER]: 0xf6 })), 0.4);
  tune.hear(0, hertz(190), "the tone in tone and noise", { slack: 0.1 });
  tune.hear(1, "level", "tone and noise", { slack: 0.12 });
}

export function envelopes(rig: Rig): void {
  const tune = new Tune(rig);
  pairs(rig.dice.some([2, 5, ...range(8, 16)])).forEach((shapes, turn) => {
    const period = rig.dice.between(1500, 1700);
    const setting = { ...tone(turn % 3, 62, 0x10), [Ay.ENVELOPE]: period & 0xff, [Ay.ENVELOPE + 1]: period >> 8 };
    tune.play(shapes.map((shape) => ({ ...setting, [Ay.SHAPE]: shape })), 3 * period * 256 / SOUND_CLOCK);
    shapes.forEach((shape, chip) => {
      for (const half of range(0, 6)) {
        const part = [(half + 0.2) / 6, (half + 0.8) / 6];
        tune.hear(chip, "level", `shape ${shape} after ${half / 2} ramps`, { slack: 0.05, share: 0.33 }, part);
      }
    });
  });
  const waves = [[13, 8], [21, 14]];
  tune.play(
    waves.map(([period, shape]) => ({
      [Ay.VOLUME]: 0x10,
      [Ay.ENVELOPE]: period,
      [Ay.ENVELOPE + 1]: 0,
      [Ay.SHAPE]: shape,
    })),
    0.3,
  );
  waves.forEach(([, shape], chip) => tune.hear(chip, "pitch", `shape ${shape} alone`, { share: 0.01 }));
}

export function duties(rig: Rig): void {
  const tune = new Tune(rig);
  pairs([...rig.dice.some(range(0, 16)), 6, 9]).forEach((pair, turn) => {
    const voice = turn % 3;
    tune.play(pair.map((duty) => {
      const [a, b, c] = VOICES.map((other) => other === voice ? duty : duty ^ 8);
      return { ...tone(voice, 125), [Ay.PORT_A]: b << 4 | a, [Ay.PORT_B]: c };
    }));
    pair.forEach((duty, chip) => tune.hear(chip, "level", `voice ${voice} at duty ${duty}`, NEAR));
  });
  for (const mute of [0x80, 0]) {
    tune.play([tone(0, 125), { ...tone(0, 125), [Ay.PORT_B]: mute }]);
    for (const chip of CHIPS.keys()) tune.hear(chip, "level", `a tone with the mute ${mute ? "on" : "lifted"}`, NEAR);
  }
}
