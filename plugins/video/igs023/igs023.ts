import { u16, u32, u8 } from "../../../core/arena.ts";
import type { Clock } from "../../../core/clock.ts";
import type { MachineContext, VideoChip } from "../../../core/contracts.ts";
import { Beam } from "./beam.ts";
import { Control, COPY_WORDS, HEIGHT, Level, MOST_SPRITES, Register, WIDTH } from "./layout.ts";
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
  readonly beam: Beam;
  readonly #requests: Uint8Array;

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
    this.beam = new Beam(arena, wiring.clock, attachVideo(this));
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
    this.beam.beginFrame();
  }

  endFrame(): void {
    this.beam.endFrame();
  }
}
