import { i32, u8 } from "../../../core/arena.ts";
import type { AudioOutput } from "../../../core/audio_output.ts";
import type { Clock, Stopwatch, Timer } from "../../../core/clock.ts";
import type { MachineContext } from "../../../core/contracts.ts";
import type { VoiceView } from "../../../core/debug/views.ts";
import { Resampler } from "../../../core/resampler.ts";
import { Mixer } from "./mixer.ts";
import { Timers } from "./timers.ts";
import { NEVER, VOICES, Voices } from "./voices.ts";

const Port = { STATUS: 0, SELECT: 1, LOW: 2, HIGH: 3 } as const;
const Status = { INTERRUPT: 0x80, VOICE: 0x02, TIMER: 0x01 } as const;

/** The registers that are not a voice's. Those from 40 on are bytes, on the low port. */
// deno-fmt-ignore
const Register = {
  ACTIVE_VOICES: 0x0e, INTERRUPT_SOURCE: 0x0f, TIMER_0: 0x40, TIMER_1: 0x41, TIMER_SETUP: 0x43,
  VOICE_IRQS: 0x4a, NEXT_SOURCE: 0x4b, REVISION: 0x4c, SYSTEM: 0x4d, VOICE: 0x4f,
} as const;

/** The chip runs while both of these bits of register 4D are set. */
const RUN = 0x05;
/** What a global register reads if it drives nothing. */
const OPEN_BUS = 0x78;
const CLOCKS_A_VOICE = 32;
/** Enough for a frame of 1/50 s with one voice active. */
const CAPACITY = 22_000;
/** An interrupt that is further off than this many samples is looked at again then. */
const LONGEST_WAIT = 1 << 16;

export interface Ics2115Wiring {
  /** The clock of the CPU that drives it, and how many of the chip's clocks make one of its cycles. */
  readonly clock: Clock;
  readonly clocksPerCycle: number;
  /** 16 MB. */
  readonly samples: Uint8Array;
  interrupt(level: boolean): void;
  /** The board's analogue stage. It changes `count` samples, at the chip's own rate, in place. */
  amplify?(samples: Int16Array, count: number): void;
}

/**
 * ICS2115 WaveFront: 32 wavetable voices and two timers.
 *
 * A voice is played up to the present only when the CPU touches it, when it is due to interrupt, and at the end of the
 * frame. Nothing else can tell, so the result is that of playing all voices sample by sample.
 */
export class Ics2115 {
  readonly #state;
  readonly #wiring: Ics2115Wiring;
  readonly #audio: AudioOutput;
  readonly #resampler: Resampler;
  readonly #mixer: Mixer;
  readonly #voices: Voices;
  readonly #timers: Timers;
  readonly #stopwatch: Stopwatch;
  readonly #alarm: Timer;
  /** Samples since the last flush: those that have passed, and by voice those that were played. */
  #now = 0;
  readonly #played = new Int32Array(VOICES);

  constructor({ arena, audio }: Pick<MachineContext, "arena" | "audio">, wiring: Ics2115Wiring) {
    const { clock, clocksPerCycle, samples } = this.#wiring = wiring;
    this.#state = arena.declare("ics2115", {
      register: u8(),
      lowByte: u8(),
      voice: u8(),
      activeVoices: u8(),
      voiceIrqs: u8(),
      system: u8(),
      lastReported: u8(),
      /** The chip's clocks since the last sample. */
      clocks: i32(),
    });
    this.#state.activeVoices[0] = VOICES;
    this.#audio = audio;
    const shape = { hz: clock.hz * clocksPerCycle, channels: 1, taps: 32, capacity: CAPACITY } as const;
    this.#resampler = new Resampler(arena, "ics2115.resampler", shape);
    this.#mixer = new Mixer(arena, samples, this.#resampler.inputs[0]);
    this.#voices = new Voices(arena, this.#mixer);
    this.#timers = new Timers(arena, clock, clocksPerCycle, () => this.#updateInterrupt());
    this.#stopwatch = clock.stopwatch("ics2115_lap");
    this.#alarm = clock.timer("ics2115_voices", () => this.#attendToVoices());
  }

  reset(): void {
    const { register, lowByte, voice, voiceIrqs, system, lastReported } = this.#state;
    this.#setActiveVoices(VOICES);
    for (const field of [register, lowByte, voice, voiceIrqs, system]) field[0] = 0;
    lastReported[0] = 2;
    this.#voices.reset();
    this.#timers.reset();
    this.#attendToVoices();
  }

  /** The active voices, each as far as it has been played. */
  listVoices(): VoiceView[] {
    const { clock, clocksPerCycle } = this.#wiring, [count] = this.#state.activeVoices;
    const rate = clock.hz * clocksPerCycle / (CLOCKS_A_VOICE * count);
    return Array.from({ length: count }, (_, v) => this.#voices.view(v, rate));
  }

  read(port: number): number {
    const register = this.#state.register[0];
    if (port === Port.SELECT) return register;
    if (port === Port.STATUS) {
      if (!this.#isInterrupting) return 0;
      return Status.INTERRUPT | (this.#nextSource() >= 0 ? Status.VOICE : 0) |
        (this.#timers.isPending ? Status.TIMER : 0);
    }
    if (register >= Register.TIMER_0) return this.#readGlobal(register);
    return this.#readWord(register & 0x1f) >> (port === Port.HIGH ? 8 : 0) & 0xff;
  }

  write(port: number, byte: number): void {
    const { register, lowByte } = this.#state;
    if (port === Port.SELECT) {
      register[0] = byte;
    } else if (register[0] >= Register.TIMER_0) {
      if (port === Port.LOW) this.#writeGlobal(register[0], byte);
    } else if (port === Port.LOW) {
      lowByte[0] = byte;
    } else if (port === Port.HIGH) {
      this.#writeWord(register[0] & 0x1f, byte << 8 | lowByte[0]);
      lowByte[0] = 0;
    }
  }

  /** Plays what is left of the frame, and hands it to the output. */
  endFrame(): void {
    this.#passTime();
    for (let v = 0; v < VOICES; v++) this.#catchUp(v);
    this.#mixer.mixDown(this.#now);
    this.#wiring.amplify?.(this.#mixer.output, this.#now);
    this.#resampler.flush(this.#audio, this.#now, this.#period, this.#state.clocks[0]);
    this.#played.fill(this.#now = 0);
  }

  get #period(): number {
    return CLOCKS_A_VOICE * this.#state.activeVoices[0];
  }

  get #isRunning(): boolean {
    return this.#state.system[0] === RUN;
  }

  get #isInterrupting(): boolean {
    return this.#timers.isPending || this.#state.voiceIrqs[0] !== 0 && this.#isRunning && this.#nextSource() >= 0;
  }

  #readWord(register: number): number {
    const { voice, activeVoices, lastReported } = this.#state;
    if (register === Register.ACTIVE_VOICES) return activeVoices[0] - 1 << 8 | 0xe0ff;
    if (register !== Register.INTERRUPT_SOURCE) {
      this.#passTime();
      this.#catchUp(voice[0]);
      return this.#voices.read(voice[0], register);
    }
    const { pending } = this.#voices.state;
    const source = this.#nextSource();
    if (source < 0) return lastReported[0] << 8 | 0xe0ff;
    this.#passTime();
    this.#catchUp(source);
    const report = 0xe0 ^ pending[source] | source;
    pending[lastReported[0] = source] = 0;
    this.#attendToVoices();
    return report << 8 | 0xff;
  }

  #writeWord(register: number, word: number): void {
    const v = this.#state.voice[0];
    if (register === Register.ACTIVE_VOICES) {
      this.#setActiveVoices((word >> 8 & 31) + 1);
      return this.#attendToVoices();
    }
    this.#passTime();
    this.#catchUp(v);
    this.#voices.write(v, register, word);
    if (this.#voices.state.pending[v] !== 0 || this.#voices.samplesToInterrupt(v) !== NEVER) this.#attendToVoices();
  }

  #readGlobal(register: number): number {
    const { system, voice, lastReported } = this.#state;
    switch (register) {
      case Register.TIMER_0:
      case Register.TIMER_1:
        this.#timers.acknowledge(register & 1);
        this.#updateInterrupt();
        return OPEN_BUS;
      case Register.TIMER_SETUP:
        return this.#timers.status;
      case Register.VOICE_IRQS:
        return 0x02;
      case Register.NEXT_SOURCE: {
        const source = this.#nextSource();
        return source >= 0 && this.#voices.state.pending[source] & 0x80 ? 0x80 | source : lastReported[0];
      }
      case Register.REVISION:
        return 0x01;
      default:
        return register === Register.SYSTEM ? system[0] : register === Register.VOICE ? voice[0] : OPEN_BUS;
    }
  }

  #writeGlobal(register: number, byte: number): void {
    const { voice, voiceIrqs, system } = this.#state;
    if (register === Register.VOICE) return void (voice[0] = byte & 31);
    if (register <= Register.TIMER_SETUP) this.#timers.write(register & 3, byte, this.#isRunning);
    if (register === Register.VOICE_IRQS) voiceIrqs[0] = byte;
    if (register === Register.SYSTEM) {
      const wasRunning = this.#isRunning;
      this.#passTime();
      for (let v = 0; v < VOICES; v++) this.#catchUp(v);
      system[0] = byte & RUN;
      if (this.#isRunning !== wasRunning) this.#timers.setRunning(!wasRunning);
      this.#attendToVoices();
    }
    this.#updateInterrupt();
  }

  /** The number of voices sets the sample rate, so what was played at the old one goes out first. */
  #setActiveVoices(count: number): void {
    if (count === this.#state.activeVoices[0]) return;
    this.endFrame();
    this.#state.activeVoices[0] = count;
  }

  #passTime(): void {
    const { clocks } = this.#state;
    const passed = clocks[0] + this.#stopwatch.lap() * this.#wiring.clocksPerCycle;
    const samples = passed / this.#period | 0;
    this.#now += samples;
    clocks[0] = passed - samples * this.#period;
  }

  #catchUp(v: number): void {
    if (this.#isRunning && v < this.#state.activeVoices[0]) this.#voices.play(v, this.#played[v], this.#now);
    this.#played[v] = this.#now;
  }

  /** Plays the voices that may interrupt up to the present, and sets the alarm for the next that will. */
  #attendToVoices(): void {
    const { clock, clocksPerCycle } = this.#wiring;
    let soonest = NEVER;
    this.#passTime();
    for (let v = 0; this.#isRunning && v < this.#state.activeVoices[0]; v++) {
      if (this.#voices.samplesToInterrupt(v) === NEVER) continue;
      this.#catchUp(v);
      soonest = Math.min(soonest, this.#voices.samplesToInterrupt(v));
    }
    const clocks = Math.min(soonest, LONGEST_WAIT) * this.#period - this.#state.clocks[0];
    if (soonest === NEVER) this.#alarm.cancel();
    else this.#alarm.at(clock.now + Math.ceil(clocks / clocksPerCycle));
    this.#updateInterrupt();
  }

  /** The voice whose interrupt is next in line, going round from the last one reported; or -1. */
  #nextSource(): number {
    const { pending } = this.#voices.state;
    const last = this.#state.lastReported[0];
    for (let i = 1; i <= VOICES; i++) if (pending[last + i & 31] !== 0) return last + i & 31;
    return -1;
  }

  #updateInterrupt(): void {
    this.#wiring.interrupt(this.#isInterrupting);
  }
}
