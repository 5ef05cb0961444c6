import { type Arena, KiB, u16 } from "../../../../core/arena.ts";
import { mergeLanes } from "../../../../core/bus.ts";
import type { Timer } from "../../../../core/clock.ts";
import type { Igs023 } from "../igs023.ts";
import { Control, COPY_WORDS, Level, MOST_SPRITES, Register, SPRITE_WORDS } from "../layout.ts";
import { FRAME_CYCLES } from "../timing.ts";
import { type Zoom, zoomFromTable } from "../zoom.ts";
import type { Controller } from "./controller.ts";

/** The only registers that reach the picture, as a bit for each. */
const SCROLL = 1 << Register.BACKGROUND_X | 1 << Register.BACKGROUND_Y | 1 << Register.TEXT_X | 1 << Register.TEXT_Y;
/** A sprite's size word that would end the chip's list, and one that draws nothing and lets it go on. */
const Size = { ONLY_TOP_BIT: 0x8000, NO_ROWS: 0x0200 } as const;

/**
 * The IGS023 as old emulators had it, and as hacks and early homebrew expect it. Its registers are plain RAM, nothing
 * can be turned off, and each interrupt comes once a frame and ends when the CPU takes it.
 */
export class LooseController implements Controller {
  readonly #chip: Igs023;
  readonly #ram: Uint16Array;
  readonly #zoom: Zoom;
  readonly #midFrame: Timer;

  constructor(arena: Arena, chip: Igs023) {
    this.#chip = chip;
    this.#ram = arena.declare("igs023", { looseRegisters: u16(32 * KiB) }).looseRegisters;
    this.#zoom = zoomFromTable(this.#ram.subarray(Register.ZOOM_TABLE << 11));
    this.#midFrame = chip.wiring.clock.timer("mid_frame", () => chip.requests |= Control.TIMER_IRQ);
  }

  readonly registers: Controller["registers"] = {
    read: (offset) => this.#ram[offset >> 1],
    steadyFor: (cycles) => cycles,
    write: (offset, value, lanes) => {
      const word = this.#ram[offset >> 1] = mergeLanes(this.#ram[offset >> 1], value, lanes);
      const register = offset >> 12;
      if (offset === register << 12 && SCROLL >> register & 1) this.#chip.settings[register] = word;
    },
  };

  reset(): void {
    this.#ram.fill(0);
    this.#chip.reset();
  }

  beginFrame(): void {
    this.#chip.beginFrame(this.#zoom);
    this.#chip.requests |= Control.VBLANK_IRQ;
    this.#midFrame.at(FRAME_CYCLES / 2);
  }

  /** The list is copied in no time, and only a size word of 0 ends it. */
  endFrame(): void {
    const { copiedSprites, wiring: { spriteList } } = this.#chip;
    this.#chip.endFrame();
    for (let sprite = 0, size = -1; sprite < MOST_SPRITES && size !== 0; sprite++) {
      const from = sprite * SPRITE_WORDS, to = sprite * COPY_WORDS;
      for (let word = 0; word < 4; word++) copiedSprites[to + word] = spriteList[from + word];
      size = spriteList[from + 4];
      copiedSprites[to + 4] = size === Size.ONLY_TOP_BIT ? Size.NO_ROWS : size;
    }
  }

  acknowledge(level: number): void {
    this.#chip.requests &= ~(level === Level.VBLANK ? Control.VBLANK_IRQ : Control.TIMER_IRQ);
  }
}
