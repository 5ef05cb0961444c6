import { type Arena, i32, u8 } from "../../../core/arena.ts";
import type { VoiceView } from "../../../core/debug/views.ts";

// deno-fmt-ignore
const Register = {
  TONE_A: 0, NOISE_PERIOD: 6, MIXER: 7, LEVEL_A: 8, ENVELOPE_PERIOD: 11, ENVELOPE_SHAPE: 13, PORT_A: 14, PORT_B: 15,
} as const;
/** By register, the bits that exist. */
const BITS = [0xff, 0x0f, 0xff, 0x0f, 0xff, 0x0f, 0x1f, 0xff, 0x1f, 0x1f, 0x1f, 0xff, 0xff, 0x0f, 0xff, 0xff];
const Level = { FIXED: 0x0f, USE_ENVELOPE: 0x10 } as const;
const Shape = { CONTINUE: 8, ATTACK: 4, ALTERNATE: 2, HOLD: 1 } as const;
/** The mixer's bit that makes port A an output. Port B's is the next. */
const PORT_A_OUTPUT = 0x40;

/** The output at each level, in thousandths. */
const AMPLITUDES = [0, 13, 18, 23, 31, 44, 58, 95, 116, 194, 262, 354, 473, 599, 794, 1000];
/** The chip's clocks in one step of its tone counters. Noise and envelope step at half that rate. */
const TICK = 8;
export const CLOCKS_A_SAMPLE = 2 * TICK;
/** The most samples that are worked out at a time. */
const RUN = 1024;

/** General Instrument AY-3-8910: three square waves, noise, one envelope and two ports. */
export class Ay8910 {
  /** By voice, the output at full level. A board may change these between calls. */
  readonly gains: Int32Array = new Int32Array(3);
  readonly #state;
  readonly #noiseBits = new Uint8Array(RUN);

  constructor(arena: Arena, name: string) {
    this.#state = arena.declare(name, {
      registers: u8(16),
      selected: u8(),
      /** The three tones', the noise's and the envelope's. */
      counters: i32(5),
      /** A bit for each voice. */
      tones: u8(),
      noise: i32(),
      /** Steps since the envelope began. Those from 16 to 47 repeat. */
      envelopeStep: u8(),
    });
  }

  reset(): void {
    for (const field of Object.values(this.#state)) field.fill(0);
    this.#state.noise[0] = 1;
  }

  /** An address with any of its top four bits set is another chip's. */
  select(address: number): void {
    this.#state.selected[0] = address;
  }

  read(): number {
    const { registers, selected } = this.#state;
    const register = selected[0];
    return register > Register.PORT_B
      ? 0xff
      : register >= Register.PORT_A
      ? this.port(register - Register.PORT_A)
      : registers[register];
  }

  write(value: number): void {
    const { registers, selected, envelopeStep, counters } = this.#state;
    if (selected[0] > Register.PORT_B) return;
    registers[selected[0]] = value & BITS[selected[0]];
    // Even an unchanged shape restarts the envelope, which is how a program retriggers a note.
    if (selected[0] === Register.ENVELOPE_SHAPE) envelopeStep[0] = counters[4] = 0;
  }

  /** What is on the pins of port 0 or 1. An input is pulled high. */
  port(n: number): number {
    const { registers } = this.#state;
    return registers[Register.MIXER] & PORT_A_OUTPUT << n ? registers[Register.PORT_A + n] : 0xff;
  }

  /**
   * Writes the sum of the voices, one sample every {@link CLOCKS_A_SAMPLE} clocks, from `from` up to `to`. A counter
   * that is past its period reaches it at once.
   */
  play(output: Int16Array, from: number, to: number): void {
    const { registers, counters, noise, envelopeStep } = this.#state;
    const envelopePeriod = this.#period(Register.ENVELOPE_PERIOD), noisePeriod = registers[Register.NOISE_PERIOD] || 1;
    const levels = registers[Register.LEVEL_A] | registers[Register.LEVEL_A + 1] | registers[Register.LEVEL_A + 2];
    output.fill(0, from, to);
    while (from < to) {
      // The voices are played in runs during which the envelope that they hear does not change.
      const toStep = levels & Level.USE_ENVELOPE ? Math.max(envelopePeriod - counters[4], 1) : RUN;
      const count = Math.min(to - from, toStep, RUN);
      let shifter = noise[0], counter = counters[3];
      for (let i = 0; i < count; i++) {
        this.#noiseBits[i] = shifter & 1;
        if (++counter < noisePeriod) continue;
        counter = 0;
        shifter = shifter >> 1 | ((shifter ^ shifter >> 3) & 1) << 16;
      }
      noise[0] = shifter;
      counters[3] = counter;
      for (let voice = 0; voice < 3; voice++) this.#playVoice(voice, output, from, count);
      const step = envelopeStep[0] + this.#count(4, envelopePeriod, count);
      envelopeStep[0] = step < 48 ? step : 16 + (step - 16 & 31);
      from += count;
    }
  }

  /** The three voices, with a clock of `hz`. */
  listVoices(hz: number): VoiceView[] {
    const { registers } = this.#state;
    return ["A", "B", "C"].map((name, voice) => {
      const [tone, noise] = [voice, voice + 3].map((bit) => String(~registers[Register.MIXER] >> bit & 1));
      const envelope = registers[Register.LEVEL_A + voice] & Level.USE_ENVELOPE ? "1" : "0";
      const pitch = hz / (2 * TICK * this.#period(Register.TONE_A + 2 * voice));
      return { name, volume: AMPLITUDES[this.#levelOf(voice)] / 1000, hz: pitch, fields: { tone, noise, envelope } };
    });
  }

  #levelOf(voice: number): number {
    const setting = this.#state.registers[Register.LEVEL_A + voice];
    return setting & Level.USE_ENVELOPE ? this.#envelopeLevel : setting & Level.FIXED;
  }

  #period(register: number): number {
    return this.#state.registers[register + 1] << 8 | this.#state.registers[register] || 1;
  }

  /** Advances a counter, and gives how often it reached its period. One that is past it reaches it at once. */
  #count(counter: number, period: number, ticks: number): number {
    const { counters } = this.#state;
    const total = Math.min(counters[counter], period - 1) + ticks;
    counters[counter] = total % period;
    return total / period | 0;
  }

  get #envelopeLevel(): number {
    const shape = this.#state.registers[Register.ENVELOPE_SHAPE];
    const step = this.#state.envelopeStep[0];
    const rising = shape & Shape.ATTACK ? 15 : 0;
    const turned = shape & Shape.ALTERNATE ? 15 : 0;
    if (step >= 16 && !(shape & Shape.CONTINUE)) return 0;
    if (step >= 16 && shape & Shape.HOLD) return rising ^ turned;
    return ~step & 15 ^ rising ^ (step & 16 ? turned : 0);
  }

  /** A sample is the mean of two ticks. */
  #playVoice(voice: number, output: Int16Array, from: number, count: number): void {
    const { registers, counters, tones } = this.#state, noiseBits = this.#noiseBits;
    const noTone = registers[Register.MIXER] >> voice & 1, noNoise = registers[Register.MIXER] >> voice + 3 & 1;
    const half = AMPLITUDES[this.#levelOf(voice)] * this.gains[voice] / 2000 | 0;
    const period = this.#period(Register.TONE_A + 2 * voice);
    let high = tones[0] >> voice & 1, counter = counters[voice];
    if (half === 0) {
      high ^= this.#count(voice, period, 2 * count) & 1;
    } else {
      for (let i = 0; i < count; i++) {
        let highs = 0;
        for (let tick = 0; tick < 2; tick++) {
          highs += high | noTone;
          if (++counter < period) continue;
          counter = 0;
          high ^= 1;
        }
        output[from + i] += highs * half * (noiseBits[i] | noNoise);
      }
      counters[voice] = counter;
    }
    tones[0] = tones[0] & ~(1 << voice) | high << voice;
  }
}
