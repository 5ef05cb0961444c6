import { i32, KiB, u16, u8 } from "../../../core/arena.ts";
import { Bus, type Device, mergeLanes } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { MachineContext } from "../../../core/contracts.ts";
import type { VoiceView } from "../../../core/debug/views.ts";
import type { CompiledDevice } from "../../../core/jit/compiled_device.ts";
import type { Scheduler } from "../../../core/scheduler.ts";
import { type I32, type Int, int } from "../../../core/wasm/expression.ts";
import { haltedForGood } from "../../cpu/z80/watch.ts";
import { Z80, Z80_BUS } from "../../cpu/z80/z80.ts";
import { couple, type Coupling } from "../../sound/coupling.ts";
import { Ics2115 } from "../../sound/ics2115/ics2115.ts";

const ICS2115_HZ = 33_868_800;
const Z80_DIVIDER = 4;
/** The speaker gets a quarter of each side, above about 10 Hz: a voice that has finished holds its last value. */
const AMPLIFIER: Coupling = { slowness: 9, halvings: 1 };

/** The link's registers, by their word's number from C00000. */
const Register = { LATCH_1: 1, LATCH_2: 2, RESET: 4, BUS: 5, LATCH_3: 6 } as const;
const RUN = 0x5050;
const REQUEST_BUS = 0x45d3;

/** The high byte of a Z80 port's address. */
const Port = { ICS2115: 0x80, LATCH_3: 0x81, LATCH_1: 0x82, LATCH_2: 0x84 } as const;

/** The Z80, its RAM, the ICS2115, and the link (an IGS026) through which the 68000 loads and commands them. */
export class SoundBoard {
  /** The Z80's 64 KB. */
  readonly ram: Uint8Array;
  readonly #registers: Uint16Array;
  readonly #scheduler: Scheduler;
  readonly #clock: Clock;
  readonly #z80: Z80;
  readonly #synthesizer: Ics2115;

  constructor(context: MachineContext, samples: Uint8Array) {
    const { arena, scheduler } = context;
    ({ ram: this.ram, link: this.#registers } = arena.declare("sound", { ram: u8(64 * KiB), link: u16(8) }));
    this.#scheduler = scheduler;
    const clock = this.#clock = scheduler.clock("sound_clock", ICS2115_HZ / Z80_DIVIDER);
    const bus = new Bus(arena, Z80_BUS);
    bus.map([{ from: 0x0000, to: 0xffff, ram: this.ram }]);
    const z80 = this.#z80 = new Z80(arena, "z80", clock, bus, {
      read: (port) => this.#readPort(port),
      write: (port, value) => this.#writePort(port, value),
    });
    context.attachCpu(z80);
    // A driver may sleep until the next command's NMI, which can come unless the line is low already.
    context.diagnostics.watchCpu("Z80", () => !clock.paused && z80.state.nmiLine[0] ? haltedForGood(z80) : undefined);
    const { charge } = arena.since(2, () => arena.declare("sound", { charge: i32() }));
    this.#synthesizer = new Ics2115(context, {
      clock,
      clocksPerCycle: Z80_DIVIDER,
      samples,
      interrupt: (level) => z80.setInterrupt(level),
      amplify: (mix, count) => charge[0] = couple(mix, count, charge[0], AMPLIFIER),
    });
  }

  /** The 68000's side of the latches and of the reset and bus controls. */
  readonly link: Device = {
    read: (offset) => {
      this.#scheduler.sync(this.#clock);
      return this.#registers[offset >> 1];
    },
    write: (offset, value, lanes) => {
      this.#scheduler.sync(this.#clock);
      this.#writeRegister(offset >> 1, value, lanes);
    },
    steadyFor: (cycles) => this.#scheduler.runAhead(this.#clock, cycles),
  };

  /** The 68000's window on the Z80's RAM, open only while it has the bus. The Z80 is paused then, so needs no sync. */
  readonly ramPort: CompiledDevice = {
    read: (offset) => this.#busRequested ? this.#readRam(offset) : 0,
    write: (offset, value, lanes) => {
      if (this.#busRequested) this.#writeRam(offset, value, lanes);
    },
    ...this.#ramShortcuts(() => int.eq(this.#register(Register.BUS), REQUEST_BUS)),
  };

  /** The link of the loose board, which has no bus request. */
  readonly looseLink: Device = {
    ...this.link,
    write: (offset, value, lanes) => {
      if (offset >> 1 !== Register.BUS) this.link.write!(offset, value, lanes);
    },
  };

  /** The loose board's window on the Z80's RAM, which is open while the Z80 runs. */
  readonly looseRamPort: CompiledDevice = {
    read: (offset) => {
      this.#scheduler.sync(this.#clock);
      return this.#readRam(offset);
    },
    write: (offset, value, lanes) => {
      this.#scheduler.sync(this.#clock);
      this.#writeRam(offset, value, lanes);
    },
    ...this.#ramShortcuts(() => int.ne(this.#register(Register.RESET), RUN)),
  };

  /** Holds the Z80 until the 68000 has given it a program. */
  reset(): void {
    this.#registers.fill(0);
    this.#restart();
    this.#clock.paused = true;
  }

  /** Mixes what is left of the frame. */
  endFrame(): void {
    this.#synthesizer.endFrame();
  }

  listVoices(): VoiceView[] {
    return this.#synthesizer.listVoices();
  }

  get #busRequested(): boolean {
    return this.#registers[Register.BUS] === REQUEST_BUS;
  }

  #readRam(offset: number): number {
    return this.ram[offset] << 8 | this.ram[offset + 1];
  }

  #writeRam(offset: number, value: number, lanes: number): void {
    if (lanes & 0xff00) this.ram[offset] = value >> 8;
    if (lanes & 0x00ff) this.ram[offset + 1] = value;
  }

  #register(register: number): I32 {
    return int.load16U(0, this.#registers.byteOffset + 2 * register);
  }

  /** Compiled code reaches the RAM itself while `isPaused`, when the Z80 has nothing to catch up on that concerns it. */
  #ramShortcuts(isPaused: () => I32): CompiledDevice {
    const swapped = (word: Int): I32 => int.or(int.shl(int.and(word, 0xff), 8), int.shrU(word, 8));
    return {
      compiledRead: (k, { offset, finish }) =>
        k.if(isPaused(), () => finish(swapped(k.let(int.load16U(offset, this.ram.byteOffset))))),
      compiledWrite: (k, { offset, value, lanes, finish }) =>
        k.if(isPaused(), () => {
          const old = k.let(int.load16U(offset, this.ram.byteOffset));
          k.do(
            int.store16(
              offset,
              int.xor(old, int.and(int.xor(old, swapped(value)), swapped(lanes))),
              this.ram.byteOffset,
            ),
          );
          finish();
        }),
    };
  }

  #restart(): void {
    // A command that was written during reset would otherwise hold NMI low, and block every later one.
    this.#z80.setNmi(false);
    this.#z80.reset();
    this.#synthesizer.reset();
  }

  #writeRegister(register: number, value: number, lanes: number): void {
    const registers = this.#registers;
    const word = mergeLanes(registers[register], value, lanes);
    switch (register) {
      case Register.LATCH_1:
        // NMI stays low until the Z80 reads this latch, so a second command before then gives no second interrupt.
        if (lanes & 0xff) this.#z80.setNmi(true);
        registers[register] = word;
        break;
      case Register.LATCH_2:
      case Register.LATCH_3:
        registers[register] = word;
        break;
      case Register.RESET:
      case Register.BUS:
        registers[register] = word;
        if (register === Register.RESET && word === RUN) this.#restart();
        this.#clock.paused = registers[Register.RESET] !== RUN || this.#busRequested;
    }
  }

  #readPort(port: number): number {
    if (port >> 8 === Port.ICS2115) return this.#synthesizer.read(port & 3);
    const latch = latchAt(port);
    if (latch === Register.LATCH_1) this.#z80.setNmi(false);
    return latch < 0 ? 0 : this.#registers[latch] & 0xff;
  }

  #writePort(port: number, value: number): void {
    if (port >> 8 === Port.ICS2115) return this.#synthesizer.write(port & 3, value);
    const latch = latchAt(port);
    if (latch < 0 || (this.#registers[latch] & 0xff) === value) return;
    this.#registers[latch] = mergeLanes(this.#registers[latch], value, 0xff);
    this.#clock.signal();
  }
}

/** The register that a Z80 port reaches, or -1. */
function latchAt(port: number): number {
  if (port >> 8 === Port.LATCH_1) return Register.LATCH_1;
  if (port >> 8 === Port.LATCH_2) return Register.LATCH_2;
  return port >> 8 === Port.LATCH_3 ? Register.LATCH_3 : -1;
}
