import { i32, u8 } from "../../../core/arena.ts";
import type { AudioOutput } from "../../../core/audio_output.ts";
import { Bus, type Device } from "../../../core/bus.ts";
import type { Clock, Stopwatch, Timer } from "../../../core/clock.ts";
import type { MachineContext, Output } from "../../../core/contracts.ts";
import type { VoiceView } from "../../../core/debug/views.ts";
import { declareDipSwitches, type DipSwitch } from "../../../core/options.ts";
import { Resampler } from "../../../core/resampler.ts";
import type { Scheduler } from "../../../core/scheduler.ts";
import { haltedForGood } from "../../cpu/z80/watch.ts";
import { Z80, Z80_BUS } from "../../cpu/z80/z80.ts";
import { Ay8910, CLOCKS_A_SAMPLE } from "../../sound/ay8910/ay8910.ts";
import { couple, type Coupling } from "../../sound/coupling.ts";
import { outputsOf } from "./outputs.ts";
import type { Tape } from "./tape.ts";

const HZ = 2_000_000;
/** The interrupt is bit 6 of a counter at 50 kHz, so it changes every 64 of those ticks. */
const COUNTER_TICK = HZ / 50_000;
const HALF_PERIOD = 64 * COUNTER_TICK;
/** One voice at full level. */
const FULL_VOICE = 10_800;
/** A cycle of the volume gates has this many steps, one for each of the PROM's first bits. */
const GATE_STEPS = 160;
const MUTE = 0x80;
/** The coupling capacitors pass everything above about 20 Hz. */
const AMPLIFIER: Coupling = { slowness: 10, halvings: 0 };

/** They choose the board's own tests. A closed switch reads 0. */
const DIP_SWITCHES: readonly DipSwitch[] = Array.from({ length: 6 }, (_, n) => ({
  label: `Sound switch ${n + 1}`,
  mask: 1 << n,
  settings: { Off: 1 << n, On: 0 },
  default: "Off",
}));

/** By duty, a voice's gain in 160ths. The gate closes at the PROM's nth fall from 1 to 0, n being 15 less the duty. */
export function dutyGains(prom: Uint8Array): number[] {
  const bit = (n: number): number => n < 0 ? 1 : prom[n >> 3] >> 7 - (n & 7) & 1;
  const falls = Array.from({ length: GATE_STEPS }, (_, n) => n).filter((n) => bit(n - 1) > bit(n)).map((n) => n + 1);
  return Array.from({ length: 16 }, (_, duty) => [0, ...falls][15 - duty] ?? GATE_STEPS);
}

/** The Super Sound I/O board: a Z80, four latches, and two AY-3-8910s whose ports set each voice's volume. */
export class SoundBoard {
  readonly ram: Uint8Array;
  readonly outputs: readonly Output[];
  readonly #state;
  readonly #scheduler: Scheduler;
  readonly #audio: AudioOutput;
  readonly #clock: Clock;
  readonly #z80: Z80;
  readonly #chips: readonly Ay8910[];
  readonly #gains: readonly number[];
  readonly #resampler: Resampler;
  readonly #stopwatch: Stopwatch;
  readonly #counter: Timer;
  readonly #tape: Tape | undefined;
  /** The samples played since the last flush. */
  #played = 0;

  constructor(context: MachineContext, program: Uint8Array, prom: Uint8Array, tape: Tape | undefined) {
    const { arena, scheduler, audio } = context;
    this.#state = arena.declare("ssio", {
      ram: u8(0x400),
      latches: u8(4),
      status: u8(),
      interrupt: u8(),
      clocks: i32(),
      charges: i32(2),
    });
    this.ram = this.#state.ram;
    this.#scheduler = scheduler;
    this.#audio = audio;
    this.#tape = tape;
    this.#gains = dutyGains(prom);
    this.#chips = [0, 1].map((n) => new Ay8910(arena, `ay8910_${n}`));
    this.#resampler = new Resampler(arena, "ssio.resampler", { hz: HZ, channels: 2, taps: 80, capacity: 4400 });
    const clock = this.#clock = scheduler.clock("sound_clock", HZ);
    this.#stopwatch = clock.stopwatch("lap");
    this.#counter = clock.timer("counter", (due) => this.#setInterrupt(this.#state.interrupt[0] ^ 1, due));

    const { latches, status } = this.#state;
    const { led } = arena.since(2, () => arena.declare("ssio", { led: u8() }));
    this.outputs = outputsOf(led, [{ kind: "lamp", id: "sound_led", label: "Sound board's LED", mask: 0x01 }]);
    const bus = new Bus(arena, Z80_BUS, 0xff);
    bus.map([
      { from: 0x0000, to: 0x3fff, rom: program },
      { from: 0x8000, to: 0x83ff, mirror: 0x0c00, ram: this.ram },
      { from: 0x9000, to: 0x9003, mirror: 0x0ffc, rom: latches },
      { from: 0xa000, to: 0xa003, mirror: 0x0ffc, device: this.#portOf(this.#chips[0]) },
      { from: 0xb000, to: 0xb003, mirror: 0x0ffc, device: this.#portOf(this.#chips[1]) },
      { from: 0xc000, to: 0xcfff, device: { write: (_, value) => void (status[0] = value) } },
      { from: 0xd000, to: 0xdfff, device: { write: (_, value) => void (led[0] = value) } },
      { from: 0xe000, to: 0xefff, device: { read: () => (this.#clearCounter(), 0xff) } },
      { from: 0xf000, to: 0xffff, device: { read: declareDipSwitches(context.options, DIP_SWITCHES) } },
    ]);
    this.#z80 = new Z80(arena, "sound_z80", clock, bus, { read: () => 0xff, write(): void {} });
    context.attachCpu(this.#z80);
    context.diagnostics.watchBus("sound Z80", bus);
    context.diagnostics.watchCpu("sound Z80", () => haltedForGood(this.#z80));
  }

  reset(): void {
    this.#play();
    this.#state.latches.fill(0);
    this.#state.status[0] = 0;
    for (const chip of this.#chips) chip.reset();
    this.#z80.reset();
    this.#setInterrupt(0, this.#clock.now);
  }

  /** The main CPU's side. */
  readStatus(): number {
    this.#scheduler.sync(this.#clock);
    return this.#state.status[0];
  }

  writeLatch(n: number, value: number): void {
    this.#scheduler.sync(this.#clock);
    this.#state.latches[n] = value;
  }

  /** Plays the board up to the main CPU's time, so that the tape's motor starts or stops at the right sample. */
  catchUp(): void {
    this.#scheduler.sync(this.#clock);
    this.flush(false);
  }

  /** Hands all that has been played to the output. At a frame's end, the output stops exactly there. */
  flush(isFrameEnd: boolean): void {
    const { charges, clocks } = this.#state;
    const first = this.#audio.length;
    this.#play();
    for (let side = 0; side < 2; side++) {
      charges[side] = couple(this.#resampler.inputs[side], this.#played, charges[side], AMPLIFIER);
    }
    // The Z80's last instruction runs a little past the frame.
    this.#resampler.flush(this.#audio, this.#played, CLOCKS_A_SAMPLE, clocks[0] - (isFrameEnd ? this.#clock.now : 0));
    this.#played = 0;
    this.#tape?.play(this.#audio, first);
  }

  /** Each voice's volume is what its chip puts out, through its gate. */
  listVoices(): VoiceView[] {
    return this.#chips.flatMap((chip, side) =>
      chip.listVoices(HZ).map((voice, n) => ({
        ...voice,
        name: `${side + 1}${voice.name}`,
        volume: voice.volume * this.#gainOf(side, n) / FULL_VOICE,
      }))
    );
  }

  #gainOf(side: number, voice: number): number {
    const chip = this.#chips[side], duty = (chip.port(1) << 8 | chip.port(0)) >> 4 * voice & 15;
    return this.#chips[1].port(1) & MUTE ? 0 : FULL_VOICE * this.#gains[duty] / GATE_STEPS;
  }

  #portOf(chip: Ay8910): Device {
    return {
      read: (offset) => offset === 1 ? chip.read() : 0xff,
      write: (offset, value) => {
        if (offset === 0) chip.select(value);
        if (offset !== 2) return;
        this.#play();
        chip.write(value);
      },
    };
  }

  #play(): void {
    const { clocks } = this.#state;
    const passed = clocks[0] + this.#stopwatch.lap();
    const end = this.#played + (passed / CLOCKS_A_SAMPLE | 0);
    clocks[0] = passed % CLOCKS_A_SAMPLE;
    for (let side = 0; side < 2; side++) {
      const chip = this.#chips[side];
      for (let voice = 0; voice < 3; voice++) chip.gains[voice] = this.#gainOf(side, voice);
      chip.play(this.#resampler.inputs[side], this.#played, end);
    }
    this.#played = end;
  }

  /** The counter starts again from its next tick, and its ticks go on as they were. */
  #clearCounter(): void {
    const toNextTick = (this.#counter.remaining() + COUNTER_TICK - 1) % COUNTER_TICK + 1;
    this.#setInterrupt(0, this.#clock.now + toNextTick - COUNTER_TICK);
  }

  #setInterrupt(level: number, since: number): void {
    this.#state.interrupt[0] = level;
    this.#z80.setInterrupt(level !== 0);
    this.#counter.at(since + HALF_PERIOD);
  }
}
