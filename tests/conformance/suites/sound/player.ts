/** Scripts for `player.asm`, which plays them to the ICS2115. */
import { sourceOf, type Supplies } from "../../harness/supplies.ts";

const VERBS = [
  "finish",
  "low",
  "high",
  "word",
  "read-low",
  "read-high",
  "read-word",
  "read-port",
  "read-ticks",
  "wait",
  "serve",
  "poll",
];

/** Addresses in the Z80's RAM. */
export const Player = { STEP: 0x400, IRQ_AT: 0x406, READS: 0x500, IRQS: 0x800, SCRIPT: 0x1000 } as const;

export const Register = {
  CONFIG: 0x00,
  SPEED: 0x01,
  START: 0x02,
  END: 0x04,
  RAMP_STEP: 0x06,
  RAMP_LOW: 0x07,
  RAMP_HIGH: 0x08,
  VOLUME: 0x09,
  ADDRESS: 0x0a,
  PAN: 0x0c,
  RAMP: 0x0d,
  ACTIVE: 0x0e,
  IRQ_SOURCE: 0x0f,
  KEY: 0x10,
  BANK: 0x11,
  RAMP_LAW: 0x12,
  PRESET_0: 0x40,
  PRESET_1: 0x41,
  SCALE_0: 0x42,
  TIMERS: 0x43,
  IRQ_ENABLE: 0x4a,
  REVISION: 0x4c,
  SYSTEM: 0x4d,
  VOICE: 0x4f,
} as const;

/** Bits of `CONFIG`. The last two are also those of `RAMP`. */
export const ULAW = 0x01, LOOP = 0x08, BOTH_WAYS = 0x10, IRQ = 0x20, BACKWARDS = 0x40;
export const FULL_VOLUME = 0xe000;
const KEY_OFF = 0x0f, RAMP_STOPPED = 3;

export const assemblePlayer = (supplies: Supplies) =>
  supplies.assemble("ics2115-player", "z80", sourceOf("player.asm", import.meta));

export class PlayerScript {
  readonly bytes: number[] = [];

  step(verb: string, register: number, value = 0): void {
    this.bytes.push(VERBS.indexOf(verb), register, value & 0xff, value >> 8 & 0xff);
  }

  low(register: number, value: number): void {
    this.step("low", register, value);
  }

  high(register: number, value: number): void {
    this.step("high", register, value);
  }

  word(register: number, value: number): void {
    this.step("word", register, value);
  }

  /** Starts the chip as the BIOS does. */
  initialise(): void {
    this.low(Register.SYSTEM, 0);
    this.low(Register.SYSTEM, 1);
    this.low(Register.REVISION, 3);
    this.high(Register.ACTIVE, 31);
    for (let voice = 0; voice < 32; voice++) {
      this.stop(voice);
      this.high(Register.CONFIG, 0);
      this.high(Register.RAMP, RAMP_STOPPED);
    }
    this.low(Register.SYSTEM, 0x0d);
    this.low(Register.IRQ_ENABLE, 1);
  }

  stop(voice: number): void {
    this.low(Register.VOICE, voice);
    this.high(Register.KEY, KEY_OFF);
  }

  /** Addresses may have fractions. A `speed` of 1024 is one byte for each of the chip's samples. */
  play(
    voice: number,
    { config = 0, speed, start, end, at = start, volume = FULL_VOLUME, pan = 0x7f, spareBankBits = 0 },
  ) {
    this.stop(voice);
    this.word(Register.SPEED, speed);
    this.high(Register.BANK, spareBankBits | at >> 20);
    this.high(Register.RAMP_LAW, 0);
    for (const [register, address] of [[Register.ADDRESS, at], [Register.START, start], [Register.END, end]]) {
      const fixed = Math.round(address % 0x100000 * 4096);
      this.word(register + 1, fixed & 0xff00);
      this.word(register, fixed >>> 16);
    }
    this.high(Register.PAN, pan);
    this.word(Register.VOLUME, volume);
    this.high(Register.CONFIG, config);
    this.high(Register.RAMP, RAMP_STOPPED);
    this.high(Register.KEY, 0);
  }
}
