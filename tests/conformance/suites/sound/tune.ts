/**
 * A script for the ICS2115 that opens with a reference tone, with its samples and what is to be measured.
 *
 * Tunes keep to what the chip and MAME 0.251 have in common: they write a ramp's limits through both data ports, enable
 * a timer in two registers, and find a lone source of interrupts by polling.
 */
import { range } from "../../harness/bytes.ts";
import type { Dice } from "../../harness/dice.ts";
import type { Reading, Tolerance } from "../../harness/reading.ts";
import type { StandIn } from "../../harness/stand_in.ts";
import { LOOP, PlayerScript, Register, ULAW } from "./player.ts";
import { LEAD_MS, type Take, type Window } from "./take.ts";

export const CLOCK = 33_868_800, PEAK = 25_600;
/** How many ms early or late MAME may act on a write. */
export const SLACK = 32;
export const QUIETER_THAN = (decibels: number): Tolerance => ({ within: [-100, decibels] });

function ulaw(value: number): number {
  const magnitude = Math.round(Math.abs(value)) + 132, exponent = 24 - Math.clz32(magnitude);
  return ~(+(value < 0) << 7 | exponent << 4 | magnitude >> exponent + 3 & 15);
}

export function sine(period: number, length: number, config = 0, peak = PEAK): number[] {
  const values = range(0, length).map((i) => peak * Math.sin(2 * Math.PI * i / period));
  return values.map((value) => config & ULAW ? ulaw(value) : Math.round(value / 256));
}

export class Tune extends PlayerScript {
  /** In ms from the start of the reference tone. */
  now = -LEAD_MS;
  voices = 32;
  readonly #questions: ((take: Take) => Reading)[] = [];
  readonly #freeSlots = new Map<number, number[]>();
  #reads = 0;

  constructor(readonly dice: Dice, readonly standIn: StandIn) {
    super();
    this.initialise();
    this.wait(LEAD_MS);
    this.tone(0, { period: 32, speed: 1024 });
    this.wait(180);
    this.release(0, 80);
  }

  readings(take: Take): Reading[] {
    return this.#questions.map((ask) => ask(take));
  }

  measure(what: string, value: (take: Take) => number | string, tolerance: Tolerance = {}): void {
    this.#questions.push((take) => ({ what, value: value(take), ...tolerance }));
  }

  /** `how` is `low`, `high`, `word`, `port` or `ticks`. With no `what`, the value is not looked at. */
  read(how: string, register: number, what?: string, { mask = 0xffff, ...tolerance } = {}): void {
    const index = this.#reads++;
    this.step(`read-${how}`, register);
    if (what) this.measure(what, (take) => take.read(index) & mask, tolerance);
  }

  wait(ms: number): void {
    this.step("wait", 0, ms);
    this.now += ms;
  }

  /** Waits with interrupts on: from the timers in this mask, or else from the voices. */
  serve(ms: number, timers = 0): void {
    this.step("serve", timers, ms);
    this.now += ms;
  }

  /** Waits, and asks for voices' interrupts every 5 ms. */
  poll(ms: number): void {
    this.step("poll", 0, ms / 5);
    this.now += ms;
  }

  /** Lets `ms` pass, in which a steady tone must sound. Gives the part that is measured. */
  hear(what: string, ms = 150, level: Tolerance = { slack: 1 }): Window {
    const window = [this.now + SLACK, this.now + ms - SLACK] as const;
    this.measure(`the pitch of ${what}`, (take) => take.pitch(window), { share: 0.006 });
    this.measure(`the level of ${what}`, (take) => take.level(window), level);
    this.wait(ms);
    return window;
  }

  hearNothing(when: string, ms = 120): void {
    const window = [this.now + SLACK, this.now + ms - SLACK] as const;
    this.measure(`the level ${when}`, (take) => take.level(window), QUIETER_THAN(-40));
    this.wait(ms);
  }

  release(voice: number, ms = 50): void {
    this.stop(voice);
    this.wait(ms);
  }

  anyVoice(): number {
    return this.dice.below(this.voices);
  }

  bytesASecond(speed: number): number {
    return speed / 1024 * CLOCK / 32 / this.voices;
  }

  /** Puts samples among the ROM's noise, and gives their address. */
  store(samples: readonly number[], bank = this.dice.bits(1)): number {
    if (!this.#freeSlots.has(bank)) this.#freeSlots.set(bank, this.dice.some(range(0, 0xf0000, 0x5000)));
    const address = bank << 20 | this.#freeSlots.get(bank).pop() + this.dice.between(0x100, 0x400);
    this.standIn.plant("ics", address, Uint8Array.from(samples));
    return address;
  }

  /** Loops one cycle of a sine, and gives its frequency. */
  tone(voice: number, how = {}): number {
    const { period = this.dice.between(32, 48), speed = this.dice.between(700, 1100, 2), config = 0, peak, bank } = how;
    const start = this.store(sine(period, Math.floor(period) + 8, config, peak), bank);
    this.play(voice, { ...how, config: config | LOOP, speed, start, end: start + period });
    return this.bytesASecond(speed) / period;
  }

  /** Stores different tones of so many ms each, and gives the addresses of their boundaries. */
  melody(speed: number, ...lengths: number[]): number[] {
    const periods = this.dice.some([20, 23, 26, 30, 34, 39], lengths.length);
    const parts = lengths.map((ms, i) => sine(periods[i], Math.round(this.bytesASecond(speed) * ms / 1000)));
    const start = this.store([...parts.flat(), ...sine(12, 3000)]);
    return range(0, parts.length + 1).map((count) => start + parts.slice(0, count).flat().length);
  }

  ramp(law: number, step: number, low: number, high: number, control: number): void {
    this.high(Register.RAMP_LAW, law);
    this.high(Register.RAMP_STEP, step);
    this.word(Register.RAMP_LOW, (low >> 8) * 0x101);
    this.word(Register.RAMP_HIGH, (high >> 8) * 0x101);
    this.high(Register.RAMP, control);
  }

  /** How long the chip takes to change a volume by `distance`, by the laws that were measured on it. */
  rampMs(law: number, step: number, distance: number): number {
    const perSample = law === 2 ? step << 10 : 2 ** ((step + (law ? 256 : 0)) / 32);
    return (distance << 10) / perSample / this.bytesASecond(1024) * 1000;
  }
}
