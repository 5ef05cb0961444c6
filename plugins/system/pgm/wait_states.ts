/**
 * How long the 68000 waits for video RAM, which the IGS023 also reads. The rules were measured on a board with a logic
 * analyser, for the MiSTer core. They take up to half of a loop's speed, so they decide where a game slows down.
 */
import { mergeLanes } from "../../../core/bus.ts";
import { type Clock, USUAL_SPEED } from "../../../core/clock.ts";
import { type CompiledAccess, type CompiledDevice, writeWord } from "../../../core/jit/compiled_device.ts";
import { type I32, int } from "../../../core/wasm/expression.ts";
import type { Kernel } from "../../../core/wasm/kernel.ts";
import type { Igs023 } from "../../video/igs023/igs023.ts";
import { BACKGROUND, HEIGHT, Register, Table } from "../../video/igs023/layout.ts";
import { FRAME_CYCLES, LINE_CYCLES, startOfLine, SYNC_CYCLES } from "../../video/igs023/timing.ts";

/** What every access costs beyond one of work RAM. */
const LEAST_WAIT = 2;
/** The control bit with which that is all. */
const NO_SCHEDULE = 0x0400;
/** On each drawn line the chip holds the RAM this long. */
const HOLD_CYCLES = 356;
/** The first line's hold ends here, less two cycles for each pixel that the background is scrolled into a tile. */
const FIRST_HOLD_END = startOfLine(0) + SYNC_CYCLES + 236;
const CYCLES_A_PIXEL = 2;
const FINE_SCROLL = BACKGROUND.side - 1;
/** No hold begins earlier in the frame. */
const EARLIEST_HOLD = FIRST_HOLD_END - HOLD_CYCLES - CYCLES_A_PIXEL * FINE_SCROLL;
/** Between holds the time goes in rounds, of which the chip takes the first half. */
const ROUND = 16;
const CHIPS_TURN = ROUND / 2;

/** The 68000's way to the IGS023's RAM. Its compiled code holds for one speed of the CPU. */
export class WaitStates {
  readonly #settings: Uint16Array;
  readonly #rowScroll: Uint16Array;
  readonly #clock: Clock;
  readonly #lateness: () => number;

  /** `lateness` gives how many cycles into its instruction the 68000's present access comes. */
  constructor({ settings, videoRam }: Pick<Igs023, "settings" | "videoRam">, clock: Clock, lateness: () => number) {
    this.#settings = settings;
    this.#rowScroll = videoRam.subarray(Table.ROW_SCROLL);
    this.#clock = clock;
    this.#lateness = lateness;
  }

  /** The cycles that an access waits, if it comes at `time` in the frame. */
  waitAt(time: number): number {
    if (time < EARLIEST_HOLD || time >= FRAME_CYCLES || this.#settings[Register.CONTROL] & NO_SCHEDULE) {
      return LEAST_WAIT;
    }
    const line = Math.min((time - EARLIEST_HOLD) / LINE_CYCLES | 0, HEIGHT - 1);
    let sinceHold = time - this.#holdEnd(line);
    if (sinceHold < -HOLD_CYCLES) {
      if (line === 0) return LEAST_WAIT;
      sinceHold = time - this.#holdEnd(line - 1);
    }
    return LEAST_WAIT + (sinceHold < 0 ? -sinceHold : Math.max(CHIPS_TURN - sinceHold % ROUND, 0));
  }

  /** A table of video RAM as a device that makes the 68000 wait. */
  portTo(words: Uint16Array): CompiledDevice {
    const clock = this.#clock;
    const wait = (): void => clock.stall(this.waitAt(clock.fromCpu(clock.cpuNow + this.#lateness())));
    return {
      read: (offset) => (wait(), words[offset >> 1]),
      write(offset, value, lanes): void {
        wait();
        words[offset >> 1] = mergeLanes(words[offset >> 1], value, lanes);
      },
      compiledRead: (k, access) => {
        this.#emitWait(k, access);
        access.finish(int.load16U(access.offset, words.byteOffset));
      },
      compiledWrite: (k, access) => {
        this.#emitWait(k, access);
        writeWord(k, access, access.offset, words);
      },
    };
  }

  #holdEnd(line: number): number {
    const scroll = this.#settings[Register.BACKGROUND_X] + this.#rowScroll[line] & FINE_SCROLL;
    return FIRST_HOLD_END + line * LINE_CYCLES - CYCLES_A_PIXEL * scroll;
  }

  /** {@link WaitStates.waitAt}, as compiled code. */
  #emitWait(k: Kernel, { now, lateness, stall }: CompiledAccess): void {
    const setting = (register: number): I32 => int.load16U(0, this.#settings.byteOffset + 2 * register);
    const holdEnd = (line: I32): I32 => {
      const scroll = int.add(setting(Register.BACKGROUND_X), int.load16U(int.shl(line, 1), this.#rowScroll.byteOffset));
      const unscrolled = int.add(int.mul(line, LINE_CYCLES), FIRST_HOLD_END);
      return int.sub(unscrolled, int.mul(int.and(scroll, FINE_SCROLL), CYCLES_A_PIXEL));
    };
    const speed = this.#clock.cpuSpeed, isUsual = speed === USUAL_SPEED, least = this.#clock.toCpu(LEAST_WAIT);
    const fromCpu = (cycle: I32): I32 => isUsual ? cycle : int.divU(int.mul(cycle, USUAL_SPEED), speed);
    // The whole wait is rounded up to the CPU's cycles, not each of its two parts.
    const beyondLeast = (wait: I32): I32 =>
      isUsual
        ? wait
        : int.sub(int.divU(int.add(int.mul(wait, speed), LEAST_WAIT * speed + USUAL_SPEED - 1), USUAL_SPEED), least);
    const time = k.let(fromCpu(int.add(now, lateness)));
    const intoPicture = k.let(int.sub(time, EARLIEST_HOLD));
    const isScheduled = int.eqz(int.and(setting(Register.CONTROL), NO_SCHEDULE));
    stall(least);
    k.if(int.and(int.ltU(intoPicture, FRAME_CYCLES - EARLIEST_HOLD), isScheduled), () => {
      const line = k.let(int.divU(intoPicture, LINE_CYCLES));
      line.set(int.sub(line, int.eq(line, HEIGHT)));
      const sinceHold = k.let(int.sub(time, holdEnd(line)));
      k.if(int.ltS(sinceHold, -HOLD_CYCLES), () => {
        k.if(line, () => sinceHold.set(int.sub(time, holdEnd(int.sub(line, 1)))), () => sinceHold.set(CHIPS_TURN));
      });
      const turnLeft = k.let(int.sub(CHIPS_TURN, int.and(sinceHold, ROUND - 1)));
      const wait = k.let(int.select(int.sub(0, sinceHold), turnLeft, int.ltS(sinceHold, 0)));
      stall(beyondLeast(int.select(wait, 0, int.gtS(wait, 0))));
    });
  }
}
