import { type Arena, i32, u16, u8 } from "../../../core/arena.ts";
import type { VoiceView } from "../../../core/debug/views.ts";
import { hex } from "../../../core/diagnostics.ts";
import { FRACTION_BITS, gain, rampStep } from "./laws.ts";
import type { Mixer } from "./mixer.ts";

export const VOICES = 32;

/** Bits that the oscillator's register 00 and the ramp's register 0D have in common. */
const Mode = { PENDING: 0x80, BACKWARDS: 0x40, IRQ_ENABLE: 0x20, BIDIRECTIONAL: 0x10, LOOP: 0x08 } as const;
const Ramp = { ROLLOVER: 0x04, HOLD: 0x02, DONE: 0x01 } as const;
const Key = { STOP: 0x02, DONE: 0x01 } as const;
/** A voice's two sources of interrupts, as the bits that register 0F shows for them. */
export const Source = { OSCILLATOR: 0x80, RAMP: 0x40 } as const;

// deno-fmt-ignore
const Register = {
  OSCILLATOR: 0x00, FREQUENCY: 0x01, START_HIGH: 0x02, START_LOW: 0x03, END_HIGH: 0x04, END_LOW: 0x05, INCREMENT: 0x06,
  LOWER: 0x07, UPPER: 0x08, VOLUME: 0x09, POSITION_HIGH: 0x0a, POSITION_LOW: 0x0b, PAN: 0x0c, RAMP: 0x0d, KEY: 0x10,
  BANK: 0x11, LAW: 0x12,
} as const;

/** Of the byte-wide registers that store less than a byte. */
const ABSENT_BITS: Readonly<Record<number, number>> = {
  [Register.PAN]: 0x0f,
  [Register.KEY]: 0xfc,
  [Register.LAW]: 0xf0,
};

const POSITION_MASK = 0x1fff_ffff;
const LOW_BITS = 0x1fff;
const VOLUME_MASK = 0x3ff_ffff;
const LIMIT_SHIFT = 18;
export const NEVER = 1 << 28;

/** The 32 voices. Each is played only when it is asked to catch up, in runs from one boundary to the next. */
export class Voices {
  readonly state;
  readonly #mixer: Mixer;

  constructor(arena: Arena, mixer: Mixer) {
    this.#mixer = mixer;
    this.state = arena.declare("ics2115.voice", {
      oscillator: u8(VOICES),
      frequency: u16(VOICES),
      start: i32(VOICES),
      end: i32(VOICES),
      position: i32(VOICES),
      bank: u8(VOICES),
      key: u8(VOICES),
      ramp: u8(VOICES),
      increment: u8(VOICES),
      law: u8(VOICES),
      lower: u8(VOICES),
      upper: u8(VOICES),
      volume: i32(VOICES),
      pan: u8(VOICES),
      /** Bits of `Source`: the interrupts that wait to be read, and the parts that ended with their IRQ on. */
      pending: u8(VOICES),
      finished: u8(VOICES),
    });
  }

  reset(): void {
    for (const field of Object.values(this.state)) field.fill(0);
    this.state.oscillator.fill(0x02);
    this.state.pan.fill(0x7f);
    this.state.ramp.fill(Ramp.DONE);
  }

  /** Reads a register as a word. Bits that do not exist are 1. */
  read(v: number, register: number): number {
    const { state } = this;
    const high = (byte: number): number => byte << 8 | 0xff;
    switch (register) {
      case Register.OSCILLATOR:
        return high(state.oscillator[v] | state.pending[v] & Source.OSCILLATOR);
      case Register.FREQUENCY:
        return state.frequency[v] | 1;
      case Register.START_HIGH:
      case Register.END_HIGH:
      case Register.POSITION_HIGH:
        return this.#address(register)[v] >> 13;
      case Register.START_LOW:
      case Register.END_LOW:
        return high(this.#address(register)[v] >> 5 & 0xff);
      case Register.POSITION_LOW:
        return (state.position[v] & LOW_BITS) << 3 | 7;
      case Register.VOLUME:
        return state.volume[v] >> 10;
      case Register.RAMP:
        return high(state.ramp[v] | (state.pending[v] & Source.RAMP ? Mode.PENDING : 0));
      case Register.BANK:
        return state.bank[v] << 8 | 0x3f;
      default:
        return high((this.#byte(register)?.[v] ?? 0xff) | (ABSENT_BITS[register] ?? 0));
    }
  }

  write(v: number, register: number, word: number): void {
    const { state } = this;
    const byte = word >> 8;
    // Moving a finished voice, or starting it again, makes it forget that it had finished.
    const restarts = register === Register.KEY && !(byte & Key.DONE);
    if (restarts || register === Register.POSITION_HIGH || register === Register.POSITION_LOW) {
      state.finished[v] &= ~Source.OSCILLATOR;
    }
    if (register === Register.VOLUME || register === Register.RAMP && !(byte & Ramp.DONE)) {
      state.finished[v] &= ~Source.RAMP;
    }
    switch (register) {
      case Register.OSCILLATOR:
        state.oscillator[v] = byte & ~Mode.PENDING;
        if (byte & Mode.PENDING && byte & Mode.IRQ_ENABLE) state.pending[v] |= Source.OSCILLATOR;
        break;
      case Register.FREQUENCY:
        state.frequency[v] = word & ~1;
        break;
      case Register.START_HIGH:
      case Register.END_HIGH:
      case Register.POSITION_HIGH:
        this.#address(register)[v] = this.#address(register)[v] & LOW_BITS | word << 13;
        break;
      case Register.START_LOW:
      case Register.END_LOW:
      case Register.POSITION_LOW:
        this.#address(register)[v] = this.#address(register)[v] & ~LOW_BITS |
          (register === Register.POSITION_LOW ? word >> 3 : byte << 5);
        break;
      case Register.VOLUME:
        state.volume[v] = word << 10;
        break;
      case Register.RAMP:
        state.ramp[v] = byte & ~Mode.PENDING;
        break;
      default: {
        const field = this.#byte(register);
        if (field) field[v] = byte;
      }
    }
  }

  /** Plays a voice from sample `from` of the mixer's sums up to `to`. */
  play(v: number, from: number, to: number): void {
    const { oscillator, position, volume, key, bank, pan } = this.state;
    while (from < to) {
      const step = this.#step(v), rise = this.#rise(v);
      const toEnd = this.#samplesToEnd(v, step), toLimit = this.#samplesToLimit(v, rise);
      const count = Math.min(to - from, toEnd, toLimit);
      if (!(key[v] & Key.STOP)) {
        this.#mixer.add(from, count, bank[v] & 15, oscillator[v], position[v], step, volume[v], rise, pan[v] >> 4);
      }
      position[v] += count * step;
      volume[v] += count * rise;
      if (count === toEnd) this.#crossEnd(v, step);
      if (count === toLimit) this.#passLimit(v, rise);
      // What has finished asks again at every sample.
      this.state.pending[v] |= this.state.finished[v] & this.#enabled(v);
      from += count;
    }
  }

  /** In how many samples a voice will next ask for an interrupt that is not waiting already; or `NEVER`. */
  samplesToInterrupt(v: number): number {
    const wanted = this.#enabled(v) & ~this.state.pending[v];
    if (wanted & this.state.finished[v]) return 1;
    const toEnd = wanted & Source.OSCILLATOR ? this.#samplesToEnd(v, this.#step(v)) : NEVER;
    return Math.min(toEnd, wanted & Source.RAMP ? this.#samplesToLimit(v, this.#rise(v)) : NEVER);
  }

  /** Describes a voice of a chip that makes `rate` samples a second. */
  view(v: number, rate: number): VoiceView {
    const { key, volume, frequency, bank, position, oscillator, pan } = this.state;
    return {
      name: String(v),
      volume: key[v] & (Key.STOP | Key.DONE) ? 0 : gain(volume[v] >> 14) / 0x8000,
      hz: rate * (frequency[v] >> 1) / 2 ** FRACTION_BITS,
      fields: {
        address: hex((bank[v] & 15) << 20 | position[v] >> FRACTION_BITS, 6),
        loop: oscillator[v] & Mode.LOOP ? "1" : "0",
        pan: String(pan[v] >> 4),
      },
    };
  }

  #enabled(v: number): number {
    return (this.state.oscillator[v] & Mode.IRQ_ENABLE ? Source.OSCILLATOR : 0) |
      (this.state.ramp[v] & Mode.IRQ_ENABLE ? Source.RAMP : 0);
  }

  #step(v: number): number {
    const { key, frequency, oscillator } = this.state;
    return key[v] & (Key.STOP | Key.DONE) ? 0 : signed(oscillator[v], frequency[v] >> 1);
  }

  #rise(v: number): number {
    const { ramp, law, increment } = this.state;
    return ramp[v] & (Ramp.HOLD | Ramp.DONE) ? 0 : signed(ramp[v], rampStep(law[v] & 3, increment[v]));
  }

  #samplesToEnd(v: number, step: number): number {
    const { key, oscillator, position, start, end } = this.state;
    if (key[v] & (Key.STOP | Key.DONE)) return NEVER;
    return samplesToPass(oscillator[v] & Mode.BACKWARDS ? position[v] - start[v] : end[v] - position[v], step);
  }

  #samplesToLimit(v: number, rise: number): number {
    const { ramp, volume, lower, upper } = this.state;
    if (ramp[v] & (Ramp.HOLD | Ramp.DONE)) return NEVER;
    return samplesToPass(
      ramp[v] & Mode.BACKWARDS ? volume[v] - (lower[v] << LIMIT_SHIFT) : (upper[v] << LIMIT_SHIFT) - volume[v],
      rise,
    );
  }

  #crossEnd(v: number, step: number): void {
    const { oscillator, position, start, end, key, pending, finished } = this.state;
    pending[v] |= this.#enabled(v) & Source.OSCILLATOR;
    if (oscillator[v] & Mode.LOOP) return turn(oscillator, position, v, start[v], end[v], POSITION_MASK);
    position[v] -= step;
    key[v] |= Key.DONE;
    finished[v] |= this.#enabled(v) & Source.OSCILLATOR;
  }

  /** How a ramp loops is not measured. It is taken to wrap and reflect as the oscillator does. */
  #passLimit(v: number, rise: number): void {
    const { ramp, volume, lower, upper, pending, finished } = this.state;
    pending[v] |= this.#enabled(v) & Source.RAMP;
    ramp[v] &= ~Ramp.ROLLOVER;
    if (ramp[v] & Mode.LOOP) {
      return turn(ramp, volume, v, lower[v] << LIMIT_SHIFT, upper[v] << LIMIT_SHIFT, VOLUME_MASK);
    }
    volume[v] -= rise;
    ramp[v] |= Ramp.DONE;
    finished[v] |= this.#enabled(v) & Source.RAMP;
  }

  #address(register: number): Int32Array {
    return register >= Register.POSITION_HIGH
      ? this.state.position
      : register >= Register.END_HIGH
      ? this.state.end
      : this.state.start;
  }

  /** The field of a register that only stores its high byte. */
  #byte(register: number): Uint8Array | undefined {
    const { increment, lower, upper, pan, key, bank, law } = this.state;
    if (register === Register.INCREMENT) return increment;
    if (register === Register.LOWER) return lower;
    if (register === Register.UPPER) return upper;
    if (register === Register.PAN) return pan;
    if (register === Register.KEY) return key;
    return register === Register.BANK ? bank : register === Register.LAW ? law : undefined;
  }
}

function signed(mode: number, amount: number): number {
  return mode & Mode.BACKWARDS ? 0 - amount : amount;
}

/** The number of the step that goes beyond `room`. Landing on a boundary is not crossing it. */
function samplesToPass(room: number, step: number): number {
  if (room < 0) return 1;
  return step === 0 ? NEVER : Math.min((room / Math.abs(step) | 0) + 1, NEVER);
}

/** Takes a value that has left its range back into it: round to the other end, or reflected. */
function turn(modes: Uint8Array, values: Int32Array, v: number, low: number, high: number, mask: number): void {
  const over = modes[v] & Mode.BACKWARDS ? low - values[v] : values[v] - high;
  if (modes[v] & Mode.BIDIRECTIONAL) modes[v] ^= Mode.BACKWARDS;
  values[v] = (modes[v] & Mode.BACKWARDS ? high - over : low + over) & mask;
}
