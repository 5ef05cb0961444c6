import { u16, u32, u8 } from "../../../core/arena.ts";
import type { Clock, Timer } from "../../../core/clock.ts";
import type { MachineContext, Renderer, VideoChip } from "../../../core/contracts.ts";
import { Control, COPY_WORDS, HEIGHT, Level, MOST_SPRITES, Register, WIDTH } from "./layout.ts";
import { BLANK_CYCLES, startOfLine } from "./timing.ts";
import { BUILT_IN_ZOOM, type Zoom } from "./zoom.ts";

/** What BIOSes write. The chip's own value at power-on is unknown. */
const FULL_SIZE_BACKGROUND = 0x0610;

export interface Igs023Wiring {
  /** The 68000's. */
  readonly clock: Clock;
  readonly tiles: Uint8Array;
  /** Each of the two has a power of two as its size. */
  readonly spriteColors: Uint8Array;
  readonly spriteMasks: Uint8Array;
  /** The memory that sprites are copied from. */
  readonly spriteList: Uint16Array;
  /** Hears the highest level that is requested: 0, 4 or 6. */
  interrupt(level: number): void;
}

/** IGS023: two tile layers and zooming sprites. A `Controller` stands between it and the 68000. */
export class Igs023 implements VideoChip {
  readonly model = "igs023";
  readonly pixels: Uint32Array;
  readonly videoRam: Uint16Array;
  readonly paletteRam: Uint16Array;
  /** By `Register`. */
  readonly settings: Uint16Array;
  /** The chip's copy of the sprite list, which the next frame shows. */
  readonly copiedSprites: Uint16Array;
  /** The sprites of this frame: that copy as it was when the frame began. */
  readonly shownSprites: Uint16Array;
  /** How this frame's sprites are zoomed. */
  zoom: Zoom = BUILT_IN_ZOOM;
  readonly #requests: Uint8Array;
  readonly #renderer: Renderer;
  readonly #beam: Timer;
  #drawnLines = 0;

  constructor({ arena, attachVideo }: Pick<MachineContext, "arena" | "attachVideo">, readonly wiring: Igs023Wiring) {
    const state = arena.declare("igs023", {
      videoRam: u16(0x4000),
      paletteRam: u16(0x1000),
      settings: u16(16),
      sprites: u16(MOST_SPRITES * COPY_WORDS),
      requests: u8(),
    });
    ({ videoRam: this.videoRam, paletteRam: this.paletteRam, settings: this.settings } = state);
    ({ sprites: this.copiedSprites, requests: this.#requests } = state);
    this.shownSprites = arena.allocate(u16(MOST_SPRITES * COPY_WORDS));
    this.pixels = arena.allocate(u32(WIDTH * HEIGHT));
    this.#renderer = attachVideo(this);
    this.#beam = wiring.clock.timer("beam", () => this.#drawLine());
  }

  /** The interrupts that are requested, as their enable bits of `Control`. */
  get requests(): number {
    return this.#requests[0];
  }

  set requests(requests: number) {
    this.#requests[0] = requests;
    this.wiring.interrupt(requests & Control.VBLANK_IRQ ? Level.VBLANK : requests ? Level.TIMER : 0);
  }

  reset(): void {
    this.settings.fill(0);
    this.settings[Register.BACKGROUND_SCALE] = FULL_SIZE_BACKGROUND;
    this.requests = 0;
  }

  beginFrame(zoom: Zoom): void {
    this.zoom = zoom;
    this.shownSprites.set(this.copiedSprites);
    this.#drawnLines = 0;
    if (this.#renderer.followsBeam) this.#beam.at(startOfLine(0) + BLANK_CYCLES);
  }

  endFrame(): void {
    if (this.#drawnLines === 0) this.#renderer.draw(0, HEIGHT);
  }

  #drawLine(): void {
    this.#renderer.draw(this.#drawnLines, ++this.#drawnLines);
    if (this.#drawnLines < HEIGHT) this.#beam.at(startOfLine(this.#drawnLines) + BLANK_CYCLES);
  }
}
