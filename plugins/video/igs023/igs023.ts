import { u16, u32, u8 } from "../../../core/arena.ts";
import { type Device, mergeLanes } from "../../../core/bus.ts";
import type { Clock, Timer } from "../../../core/clock.ts";
import type { MachineContext, Renderer, Screen, VideoChip } from "../../../core/contracts.ts";
import { Control, COPY_WORDS, HEIGHT, MOST_SPRITES, Register, SPRITE_WORDS, WIDTH } from "./layout.ts";

/** Time is in the 68000's cycles, two to a pixel. A line begins with its horizontal blank. */
const CLOCK_HZ = 20_000_000;
const LINE_CYCLES = 1280;
const LINES = 264;
const SYNC_CYCLES = 2 * 63;
const BLANK_CYCLES = 2 * 192;
const DMA_LINE = 221;
const DMA_CYCLES_A_SPRITE = 8;
const TIMER_CYCLES = 62 * LINE_CYCLES;

export const FRAME_CYCLES = LINES * LINE_CYCLES;
export const SCREEN: Omit<Screen, "rotation"> = {
  width: WIDTH,
  height: HEIGHT,
  aspect: 4 / 3,
  fps: CLOCK_HZ / FRAME_CYCLES,
};

/** What BIOSes write. The chip's own value at power-on is unknown. */
const FULL_SIZE_BACKGROUND = 0x0610;
/** The bits of a sprite's words that the DMA copies. */
const COPIED_BITS = [0xffff, 0xfbff, 0x7fff, 0xffff, 0xffff];

export interface Igs023Wiring {
  /** The 68000's. */
  readonly clock: Clock;
  readonly tiles: Uint8Array;
  /** Each of the two has a power of two as its size. */
  readonly spriteColors: Uint8Array;
  readonly spriteMasks: Uint8Array;
  /** The memory that the DMA reads. */
  readonly spriteList: Uint16Array;
  /** Hears the highest level that is requested: 0, 4 or 6. */
  interrupt(level: number): void;
}

/** A frame begins with the vertical blank, so that its interrupt handler reads the newest input. */
function startOfLine(line: number): number {
  return (line + LINES - HEIGHT) * LINE_CYCLES;
}

/** IGS023: two tile layers, zooming sprites, and the 68000's two interrupts. */
export class Igs023 implements VideoChip {
  readonly model = "igs023";
  readonly pixels: Uint32Array;
  readonly videoRam: Uint16Array;
  readonly paletteRam: Uint16Array;
  /** By `Register`. */
  readonly settings: Uint16Array;
  /** The sprites of this frame: the chip's copy as it was when the frame began. */
  readonly shownSprites: Uint16Array;
  readonly #copiedSprites: Uint16Array;
  /** The enable bits of the interrupts that are requested. */
  readonly #requests: Uint8Array;
  readonly #renderer: Renderer;
  readonly #dma: Timer;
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
    ({ sprites: this.#copiedSprites, requests: this.#requests } = state);
    this.shownSprites = arena.allocate(u16(MOST_SPRITES * COPY_WORDS));
    this.pixels = arena.allocate(u32(WIDTH * HEIGHT));
    this.#renderer = attachVideo(this);

    const { clock } = wiring;
    this.#dma = clock.timer("sprite_dma", () => this.#copySprites());
    this.#beam = clock.timer("beam", () => this.#drawLine());
    // The divider ignores the frame, the enable bit and the reset line.
    const divider: Timer = clock.timer("line_divider", (due) => {
      divider.at(due + TIMER_CYCLES);
      this.#request(Control.TIMER_IRQ);
    });
    divider.at(TIMER_CYCLES + SYNC_CYCLES);
  }

  /** The 64 KB at B00000. Writes to the sprite copy and to the zoom table have no effect on a board. */
  readonly registers: Device = {
    read: (offset) => {
      const register = offset >> 12;
      if (register === Register.SPRITES) return this.#copiedSprites[offset >> 1];
      if (register !== Register.LINE) return this.settings[register];
      // The counter steps at the horizontal sync, so it reads n + 1 while line n is shown.
      return ((this.wiring.clock.now + LINE_CYCLES - SYNC_CYCLES) / LINE_CYCLES + HEIGHT | 0) % LINES;
    },
    write: (offset, value, lanes) => {
      const register = offset >> 12;
      if (register <= Register.ZOOM_TABLE) return;
      this.settings[register] = mergeLanes(this.settings[register], value, lanes);
      if (register === Register.CONTROL) this.#request(0);
    },
  };

  reset(): void {
    this.settings.fill(0);
    this.settings[Register.BACKGROUND_SCALE] = FULL_SIZE_BACKGROUND;
    this.#request(0);
  }

  beginFrame(): void {
    this.shownSprites.set(this.#copiedSprites);
    this.#request(Control.VBLANK_IRQ);
    this.#dma.at(startOfLine(DMA_LINE));
    this.#drawnLines = 0;
    if (this.#renderer.followsBeam) this.#beam.at(startOfLine(0) + BLANK_CYCLES);
  }

  endFrame(): void {
    if (this.#drawnLines === 0) this.#renderer.draw(0, HEIGHT);
  }

  /** Raises a request. Every request lasts only while its enable bit is set, which is how a program acknowledges. */
  #request(source: number): void {
    const requests = this.#requests[0] = (this.#requests[0] | source) & this.settings[Register.CONTROL];
    this.wiring.interrupt(requests & Control.VBLANK_IRQ ? 6 : requests & Control.TIMER_IRQ ? 4 : 0);
  }

  #drawLine(): void {
    this.#renderer.draw(this.#drawnLines, ++this.#drawnLines);
    if (this.#drawnLines < HEIGHT) this.#beam.at(startOfLine(this.#drawnLines) + BLANK_CYCLES);
  }

  #copySprites(): void {
    if (!(this.settings[Register.CONTROL] & Control.SPRITE_DMA)) return;
    const { spriteList, clock } = this.wiring;
    for (let sprite = 0, ended = false; sprite < MOST_SPRITES && !ended; sprite++) {
      for (let word = 0; word < SPRITE_WORDS; word++) {
        this.#copiedSprites[sprite * COPY_WORDS + word] = spriteList[sprite * SPRITE_WORDS + word] & COPIED_BITS[word];
      }
      ended = (spriteList[sprite * SPRITE_WORDS + 4] & 0x7fff) === 0;
      clock.stall(DMA_CYCLES_A_SPRITE);
    }
  }
}
