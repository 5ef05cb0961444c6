/** The one channel through which CPUs and chips tell of what a healthy game would not do. */
import type { Bus } from "./bus.ts";

/** Something that happened in a frame. It is the same under every backend. */
export interface Diagnostic {
  /**
   * - `unmapped`: a CPU used an address at which nothing answers.
   * - `unknown_command`: a chip was told something that its emulation does not know.
   * - `exception`: a CPU met an illegal instruction or the like. The game may well go on.
   * - `watchdog`: the board reset itself, because the game had stopped feeding its watchdog.
   * - `crashed`: a CPU has been halted, caught in an exception or outside its memory for thirty frames. It is told once.
   *   Or a homebrew cartridge says that it has crashed.
   * - `printed`: a homebrew cartridge has printed a line, which is the message.
   */
  readonly kind: "unmapped" | "unknown_command" | "exception" | "watchdog" | "crashed" | "printed";
  /** The CPU or chip that it is about: `68000`, `IGS022`. */
  readonly source: string;
  /** The address or the command, where there is one; otherwise 0. */
  readonly value: number;
  /** A sentence that is fit to show. It holds no ROM data, but for a homebrew cartridge's own words. */
  readonly message: string;
}

/** Reports a `value`, with a `detail` for its message. It may be called in hot code. */
export type Reporter = (value: number, detail?: number) => void;

/** A first and a last address. */
export type AddressSpan = readonly [from: number, to: number];

/** In one frame, each reporter tells of each value once, and of no more than this many. */
const MOST_VALUES = 16;
/** Longer than any exception handler takes, and than a game waits for its watchdog on purpose. */
const FRAMES_TO_CRASH = 30;

interface Watch {
  readonly source: string;
  readonly trouble: () => string | undefined;
  /** The frames in trouble, less those out of it. */
  frames: number;
  hasCrashed: boolean;
}

/** Collects one machine's diagnostics. It has no part in the saved state, and does no work while nobody listens. */
export class Diagnostics {
  /** Hears each frame's diagnostics when that frame is over. */
  listener: ((diagnostic: Diagnostic) => void) | undefined;
  readonly #waiting: Diagnostic[] = [];
  /** By reporter, the values of this frame. */
  readonly #told: number[][] = [];
  readonly #watches: Watch[] = [];

  /** Makes a way to report one kind of thing. `describe` gives the words that follow "The SOURCE". */
  reporter(kind: Diagnostic["kind"], source: string, describe: (value: number, detail: number) => string): Reporter {
    const told: number[] = [];
    this.#told.push(told);
    return (value, detail = 0) => {
      if (!this.listener || told.length === MOST_VALUES || told.includes(value)) return;
      told.push(value);
      this.#waiting.push({ kind, source, value, message: `The ${source} ${describe(value, detail)}.` });
    };
  }

  /** Passes on a game's own words, which `read` is asked for only if anyone listens. */
  quote(kind: Diagnostic["kind"], source: string, read: () => string): void {
    if (this.listener) this.#waiting.push({ kind, source, value: 0, message: read() });
  }

  /** Makes a chip's reporter of the commands that it does not know. */
  unknownCommands(source: string): Reporter {
    return this.reporter(
      "unknown_command",
      source,
      (command) => `does not know command ${hex(command, 2)}`,
    );
  }

  /**
   * Reports a CPU's accesses to where nothing answers in either direction, so not writes to ROM. `harmless` are the
   * addresses that healthy games are known to use.
   */
  watchBus(source: string, bus: Bus, harmless: readonly AddressSpan[] = []): void {
    const digits = bus.shape.addressBits / 4, size = 2 ** bus.shape.addressBits;
    const report = this.reporter(
      "unmapped",
      source,
      (address, isWrite) => `${isWrite ? "wrote to" : "read"} the unmapped address ${hex(address, digits)}`,
    );
    const hear = (wide: number, isWrite: boolean): void => {
      if (!this.listener) return;
      const address = (wide >>> 0) % size;
      for (let i = 0; i < harmless.length; i++) if (address >= harmless[i][0] && address <= harmless[i][1]) return;
      if (!bus.answersAt(address)) report(address, Number(isWrite));
    };
    bus.unmappedWatch = { harmless, hear, isListening: () => this.listener !== undefined };
  }

  /** Asks after each frame whether a CPU is in `trouble`, as the words that follow "The SOURCE". If it stays so, it has crashed. */
  watchCpu(source: string, trouble: () => string | undefined): void {
    this.#watches.push({ source, trouble, frames: 0, hasCrashed: false });
  }

  /** Gives the listener what the frame has brought. The core calls it. */
  endFrame(): void {
    const { listener } = this;
    if (!listener) return;
    for (let i = 0; i < this.#watches.length; i++) this.#ask(this.#watches[i]);
    if (this.#waiting.length === 0) return;
    for (const told of this.#told) told.length = 0;
    for (const diagnostic of this.#waiting.splice(0)) listener(diagnostic);
  }

  #ask(watch: Watch): void {
    const { source } = watch, trouble = watch.trouble();
    // A CPU that has run away passes through memory now and then, so one good frame does not clear its name.
    watch.frames = Math.max(0, Math.min(FRAMES_TO_CRASH, watch.frames + (trouble === undefined ? -1 : 1)));
    if (watch.frames === 0) watch.hasCrashed = false;
    if (watch.frames < FRAMES_TO_CRASH || watch.hasCrashed) return;
    watch.hasCrashed = true;
    this.#waiting.push({ kind: "crashed", source, value: 0, message: `The ${source} ${trouble}.` });
  }
}

/** An address or a command, as messages show it. */
export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0");
}
