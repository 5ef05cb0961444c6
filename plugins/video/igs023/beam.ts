import { type Arena, i32 } from "../../../core/arena.ts";
import type { Clock, Timer } from "../../../core/clock.ts";
import type { Renderer } from "../../../core/contracts.ts";
import { HEIGHT } from "./layout.ts";
import { BLANK_CYCLES, LINE_CYCLES, startOfLine } from "./timing.ts";

const NEVER = 0x3fff_ffff;

/** When a line is taken from the registers, the maps and the palette: at the end of the blank before it. */
const dueTime = (line: number): number => startOfLine(line) + BLANK_CYCLES;

/** Has the renderer draw as it asks: all at the frame's end, each line on time, or in bands between writes. */
export class Beam {
  /** Element 0 is the CPU's cycle from which a write must call {@link Beam.catchUp} first. It is not part of the state. */
  readonly nextLineAt: Int32Array;
  /** The viewers put one in its place that hides layers. */
  renderer: Renderer;
  readonly #clock: Clock;
  readonly #timer: Timer;
  #drawnLines = 0;

  constructor(arena: Arena, clock: Clock, renderer: Renderer) {
    this.nextLineAt = arena.allocate(i32()).fill(NEVER);
    this.renderer = renderer;
    this.#clock = clock;
    this.#timer = clock.timer("beam", () => this.#drawLine());
  }

  /** Whether the board has to report writes that could change the picture. */
  get drawsBands(): boolean {
    return this.renderer.takesBands ?? false;
  }

  beginFrame(): void {
    this.#drawnLines = 0;
    if (!this.renderer.followsBeam) return;
    if (this.drawsBands) this.nextLineAt[0] = this.#clock.toCpu(dueTime(0));
    else this.#timer.at(dueTime(0));
  }

  /** Draws the lines that the beam has reached, before something that they show is changed. */
  catchUp(): void {
    const clock = this.#clock;
    if (clock.cpuNow < this.nextLineAt[0]) return;
    this.#drawUpTo(Math.min(((clock.now - dueTime(0)) / LINE_CYCLES | 0) + 1, HEIGHT));
    this.nextLineAt[0] = this.#drawnLines < HEIGHT ? clock.toCpu(dueTime(this.#drawnLines)) : NEVER;
  }

  endFrame(): void {
    this.nextLineAt[0] = NEVER;
    if (this.#drawnLines < HEIGHT) this.#drawUpTo(HEIGHT);
  }

  #drawLine(): void {
    this.#drawUpTo(this.#drawnLines + 1);
    if (this.#drawnLines < HEIGHT) this.#timer.at(dueTime(this.#drawnLines));
  }

  #drawUpTo(end: number): void {
    this.renderer.draw(this.#drawnLines, end);
    this.#drawnLines = end;
  }
}
