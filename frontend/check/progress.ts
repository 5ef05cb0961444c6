import { printable, tell } from "../cli/terminal.ts";
import type { Result } from "./result.ts";

const BAR = 30;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on standard error. Where that is not a terminal, there is only a line for each game that is done. */
export class Progress {
  readonly #fractions: number[];
  readonly #isTerminal = Deno.stderr.isTerminal();
  #done = 0;

  constructor(games: number) {
    this.#fractions = Array(games).fill(0);
    this.#draw();
  }

  advance(game: number, fraction: number): void {
    this.#fractions[game] = fraction;
    this.#draw();
  }

  finish(game: number, { name, verdict }: Result): void {
    this.#write(CLEAR_LINE);
    tell(`[${++this.#done}/${this.#fractions.length}] ${printable(name)}: ${verdict}`);
    this.advance(game, 1);
  }

  #draw(): void {
    const games = this.#fractions.length, share = this.#fractions.reduce((sum, each) => sum + each) / games;
    const bar = `Checking ${"#".repeat(share * BAR).padEnd(BAR, ".")} ${Math.floor(share * 100)}%`;
    this.#write(CLEAR_LINE + (this.#done < games ? bar : ""));
  }

  #write(text: string): void {
    if (this.#isTerminal) Deno.stderr.writeSync(new TextEncoder().encode(text));
  }
}
