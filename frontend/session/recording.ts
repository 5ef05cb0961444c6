/** A play's inputs with the state and options that it started from. It replays to the same bytes. */
import { type RetroCore, StateError } from "../../mod.ts";
import { packContainer, unpackContainer } from "./container.ts";
import { formatInputs, type Inputs, parseInputScript, ScriptPlayer } from "./input_script.ts";

interface Facts {
  /** The set's name. */
  readonly game: string;
  readonly frames: number;
  /** All but the backends, which make no difference. */
  readonly options: Readonly<Record<string, string>>;
}

export class Recorder {
  readonly #game: string;
  readonly #options: Record<string, string>;
  readonly #state: Uint8Array;
  readonly #lines: string[] = [];
  #held = "";
  #frames = 0;

  constructor(core: RetroCore, game: string) {
    this.#game = game;
    this.#state = core.serialize();
    this.#options = Object.fromEntries(
      core.list_options().filter(({ group }) => group !== "backend").map(({ key, value }) => [key, value]),
    );
  }

  /** Notes the inputs of the frame that is about to run. */
  add(inputs: Inputs): void {
    const held = formatInputs(inputs);
    if (held !== this.#held) this.#lines.push(`${this.#frames} ${this.#held = held}\n`);
    this.#frames++;
  }

  finish(): Uint8Array {
    const facts: Facts = { game: this.#game, frames: this.#frames, options: this.#options };
    return packContainer("recording", {
      facts,
      parts: { state: this.#state, inputs: new TextEncoder().encode(this.#lines.join("")) },
    });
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

  /** Puts a core, which was loaded with this recording's `options`, at its start, and gives the inputs from there. */
  start(core: RetroCore): ScriptPlayer {
    core.unserialize(this.#parts.state);
    return new ScriptPlayer(
      parseInputScript(new TextDecoder().decode(this.#parts.inputs), "The recording", core.list_controls(), () => {}),
    );
  }
}
