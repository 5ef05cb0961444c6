/** Settings of the two AY-3-8910s, each held for a time, after a reference tone. Chip 0 is heard on the left. */
import { range } from "../../harness/bytes.ts";
import { Fault } from "../../harness/case.ts";
import type { Tolerance } from "../../harness/reading.ts";
import { channel, level, partial, pitch, RATE } from "../../harness/signal.ts";
import type { Rig } from "./rig.ts";

export const Ay = { NOISE: 6, MIXER: 7, VOLUME: 8, ENVELOPE: 11, SHAPE: 13, PORT_A: 14, PORT_B: 15 } as const;
export const CHIPS = [0xa000, 0xb000], SOUND_CLOCK = 2_000_000;

export type Setting = Record<number, number>;

const SILENT: Setting = { [Ay.MIXER]: 0xff, 8: 0, 9: 0, 10: 0, [Ay.PORT_A]: 0, [Ay.PORT_B]: 0 };
/** In seconds. */
const LEAD = 0.1, REFERENCE = 0.3;
const CYCLES_A_WRITE = 71, BLOCK = 96;

export const tone = (voice: number, period: number, volume = 15): Setting => ({
  [2 * voice]: period & 0xff,
  [2 * voice + 1]: period >> 8,
  [Ay.VOLUME + voice]: volume,
  [Ay.MIXER]: 0xff ^ 1 << voice,
});

export function writeRegisters({ sound }: Rig, chip: number, setting: Setting): void {
  for (const [register, value] of Object.entries(setting)) {
    sound.do(`ld de,${Number(register) << 8 | value} / call write${chip}`);
  }
}

export function addWriters({ sound }: Rig): void {
  CHIPS.forEach((base, chip) =>
    sound.routine(`write${chip}: ld a,d / ld (${base}),a / ld a,e / ld (${base + 2}),a / ret`)
  );
}

export class Tune {
  /** The present setting's time, in seconds from the start of the reference tone. */
  #start = -LEAD;
  #end = -LEAD;
  readonly #held: Setting[] = [{}, {}];
  readonly #questions = [];

  constructor(readonly rig: Rig) {
    addWriters(rig);
    rig.hear = ({ sound }) => this.#read(sound);
    this.play([{}, {}], LEAD);
    this.play([tone(0, 125), tone(0, 125)], REFERENCE);
  }

  play(settings: Setting[], seconds = 0.15): void {
    let writes = 0;
    settings.forEach((setting, chip) => {
      const changes = Object.entries({ ...SILENT, ...setting })
        .filter(([register, value]) => Number(register) === Ay.SHAPE || this.#held[chip][register] !== value);
      writeRegisters(this.rig, chip, Object.fromEntries(changes));
      Object.assign(this.#held[chip], Object.fromEntries(changes));
      writes += changes.length;
    });
    this.rig.sound.wait(seconds * SOUND_CLOCK - CYCLES_A_WRITE * writes);
    this.#start = this.#end;
    this.#end += seconds;
    this.rig.frames = Math.floor((LEAD + this.#end) * 30) + 4;
  }

  /** Measures a `part` of the present setting: its pitch, its level or one frequency's, against the reference. */
  hear(
    chip: number,
    measure: "pitch" | "level" | number,
    what: string,
    tolerance: Tolerance,
    part = [0.25, 0.85],
  ): void {
    const window = part.map((share) => Math.round((this.#start + (this.#end - this.#start) * share) * RATE));
    const name = typeof measure === "number" ? "level" : measure;
    this.#questions.push({ chip, measure, window, what: `chip ${chip}: the ${name} of ${what}`, tolerance });
  }

  #read(sound: Int16Array) {
    const sides = [channel(sound, 0), channel(sound, 1)], middle = (LEAD + REFERENCE / 2) * RATE;
    const references = sides.map((side) => level(side.subarray(middle - 3600, middle + 3600)));
    if (!references.every((each) => each > 300)) throw new Fault("the reference tone is missing on one side or both");
    const isLoud = (at: number) => level(sides[0].subarray(at, at + BLOCK)) > references[0] / 2;
    const onset = range(0, middle, BLOCK).find((at) => range(at, at + 8 * BLOCK, BLOCK).every(isLoud));
    const readings = this.#questions.map(({ chip, measure, window, what, tolerance }) => {
      const cut = sides[chip].subarray(onset + window[0], onset + window[1]);
      const loudness = () => (measure === "level" ? level(cut) : partial(cut, measure)) / references[chip];
      return { what, value: measure === "pitch" ? pitch(cut) : loudness(), ...tolerance };
    });
    return [{ what: "the reference tone's start, in seconds", value: onset / RATE, slack: 0.06 }, ...readings];
  }
}
