/**
 * A play's inputs with the state and options that it started from. It replays to the same bytes.
 *
 * Its parts are `state`, `inputs` (an input file) and, from version 2 on, `checksums`: the core's after each frame, as
 * 32 bits with the low byte first.
 */
import { type RetroCore, StateError } from "../../../mod.ts";
import { packContainer, unpackContainer } from "./container.ts";
import { formatInputs, type Inputs, parseInputScript, ScriptPlayer } from "../input/input_script.ts";

interface Facts {
  /** The set's name. */
  readonly game: string;
  readonly frames: number;
  /** All but the backends, which make no difference. */
  readonly options: Readonly<Record<string, string>>;
}

/** Version 1 had none of these options, and behaved as these values do. Later recordings name them. */
const UNNAMED_OPTIONS: Readonly<Record<string, string>> = { wait_states: "off", board: "measured", panel: "raw" };
/** A day and a half of play. Later frames go without, so that the file stays small enough to be read. */
const MOST_CHECKSUMS = 8_000_000;

export class Recorder {
  readonly #core: RetroCore;
  readonly #game: string;
  readonly #options: Record<string, string>;
  readonly #state: Uint8Array;
  readonly #lines: string[] = [];
  readonly #checksums: number[] = [];
  #held = "";
  #frames = 0;

  constructor(core: RetroCore, game: string) {
    this.#core = core;
    this.#game = game;
    this.#state = core.serialize();
    this.#options = Object.fromEntries(
      core.list_options().filter(({ group }) => group !== "backend").map(({ key, value }) => [key, value]),
    );
  }

  get frames(): number {
    return this.#frames;
  }

  /** Notes the frame that has just run, with the core's checksum after it. */
  add(inputs: Inputs, checksum: number = this.#core.checksum()): void {
    const held = formatInputs(inputs);
    if (held !== this.#held) this.#lines.push(`${this.#frames} ${this.#held = held}\n`);
    if (this.#frames++ < MOST_CHECKSUMS) this.#checksums.push(checksum | 0);
  }

  finish(): Uint8Array {
    const facts: Facts = { game: this.#game, frames: this.#frames, options: this.#options };
    const inputs = new TextEncoder().encode(this.#lines.join(""));
    const checksums = new Uint8Array(Int32Array.from(this.#checksums).buffer);
    return packContainer("recording", { facts, parts: { state: this.#state, inputs, checksums } });
  }
}

/** A recording that was read from a file. */
export class Recording {
  readonly game: string;
  readonly frames: number;
  readonly options: Readonly<Record<string, string>>;
  readonly #parts: Readonly<Record<string, Uint8Array>>;

  constructor(file: Uint8Array) {
    const { facts, parts } = unpackContainer<Partial<Facts> | undefined>("recording", file);
    if (typeof facts?.game !== "string" || !Number.isSafeInteger(facts.frames) || !parts.state || !parts.inputs) {
      throw new StateError("This recording file is damaged.");
    }
    this.game = facts.game;
    this.frames = facts.frames!;
    this.options = facts.options ?? {};
    this.#parts = parts;
  }

  /** Puts a core at this recording's start, and gives the inputs from there. `tell` hears if the replay parts from it. */
  start(core: RetroCore, tell: (message: string) => void = (): void => {}): ScriptPlayer {
    const { state, inputs, checksums = new Uint8Array() } = this.#parts;
    const changes = parseInputScript(new TextDecoder().decode(inputs), "The recording", core.list_controls(), () => {});
    this.#setOptions(core);
    core.unserialize(state);
    return new Replay(changes, core, new DataView(checksums.buffer, checksums.byteOffset, checksums.length), tell);
  }

  /** An option that the recording does not name came after it, so the player's own setting must not apply. */
  #setOptions(core: RetroCore): void {
    let needsReset = false;
    for (const option of core.list_options().filter(({ group }) => group !== "backend")) {
      const value = this.options[option.key] ?? UNNAMED_OPTIONS[option.key] ?? option.default;
      if (value === option.value) continue;
      core.set_option(option.key, value);
      needsReset ||= option.needsReset ?? false;
    }
    if (needsReset) core.reset();
  }
}

/** A recording's inputs, with a watch on where they lead. */
class Replay extends ScriptPlayer {
  #hasParted = false;

  constructor(
    changes: ReadonlyMap<number, Inputs>,
    readonly core: RetroCore,
    readonly checksums: DataView,
    readonly tell: (message: string) => void,
  ) {
    super(changes);
  }

  override frameRan(): void {
    const frame = this.frame - 1;
    if (this.#hasParted || 4 * this.frame > this.checksums.byteLength) return;
    this.#hasParted = this.checksums.getUint32(4 * frame, true) !== this.core.checksum();
    if (!this.#hasParted) return;
    this.tell(`The replay parts from the recording at frame ${frame}. It was made with other ROMs or another release.`);
  }
}
