/** Follows a project that runs with no window: passes on what it prints, and fails if it crashes. */
import { join } from "node:path";
import { CoindoorError, type RetroCore } from "../../mod.ts";
import { tell } from "../cli/terminal.ts";
import { MiB, readLimited } from "./files.ts";
import { placeOf, placesIn } from "./places.ts";
import { LISTING } from "./program.ts";

/** Longer than the core takes to be sure that an exception was a crash. */
const FRAMES_TO_BE_SURE = 40;

export class ProjectWatch {
  readonly #core: RetroCore;
  readonly #dir: string;
  #crash: string | undefined;
  #exceptionAt: number | undefined;
  #isOver = false;

  constructor(core: RetroCore, dir: string) {
    this.#core = core;
    this.#dir = dir;
    core.set_diagnostics(({ kind, source, value, message }) => {
      if (kind === "printed" && !this.#isOver) tell(message);
      else if (kind === "exception") this.#exceptionAt = value;
      else if (kind === "crashed") this.#crash ??= source === "cartridge" ? message : this.#withPlace(message);
    });
  }

  /** Throws if the game has crashed. Call it when all else is done, since it may run the machine on to find out. */
  finish(): void {
    this.#isOver = true;
    const isInDoubt = (): boolean => this.#exceptionAt !== undefined && this.#crash === undefined;
    for (let i = 0; i < FRAMES_TO_BE_SURE && isInDoubt(); i++) this.#core.run_frame(false);
    if (this.#crash !== undefined) throw new CoindoorError(`The game has crashed. ${this.#crash}`);
  }

  /** For a crash that the cartridge did not report itself, as one with the first release's library cannot. */
  #withPlace(message: string): string {
    const address = parseInt(message.match(/ at ([\dA-F]{6})\b/)?.[1] ?? "", 16) || this.#exceptionAt;
    const listing = new TextDecoder().decode(readLimited(join(this.#dir, LISTING), 256 * MiB));
    const place = address === undefined ? undefined : placeOf(placesIn(listing, this.#dir), address);
    return place ? `${message}\n  in ${place.function}, ${place.file}:${place.line}` : message;
  }
}
