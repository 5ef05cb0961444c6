import { mergeLanes } from "../../../../core/bus.ts";
import type { Timer } from "../../../../core/clock.ts";
import type { Igs023 } from "../igs023.ts";
import { Control, COPY_WORDS, HEIGHT, Look, MOST_SPRITES, Register, SPRITE_WORDS } from "../layout.ts";
import { LINE_CYCLES, LINES, startOfLine, SYNC_CYCLES } from "../timing.ts";
import { BUILT_IN_ZOOM } from "../zoom.ts";
import type { Controller } from "./controller.ts";

const DMA_LINE = 221;
const DMA_CYCLES_A_SPRITE = 8;
const TIMER_CYCLES = 62 * LINE_CYCLES;

/** The IGS023 as it was measured on a board. */
export class MeasuredController implements Controller {
  readonly #chip: Igs023;
  readonly #dma: Timer;
  /** The bits of a sprite's words that the DMA copies. */
  readonly #copiedBits: readonly number[];
  /** When the line counter leaves the value that was last read from it. */
  #nextStep = 0;

  /** With `upperMasks` the DMA keeps that bit of a sprite, as no board does. */
  constructor(chip: Igs023, upperMasks = false) {
    const { clock } = chip.wiring;
    this.#chip = chip;
    this.#copiedBits = [0xffff, 0xfbff, upperMasks ? 0xffff : 0xffff ^ Look.UPPER_MASKS, 0xffff, 0xffff];
    this.#dma = clock.timer("sprite_dma", () => this.#copySprites());
    // The divider ignores the frame, the enable bit and the reset line. Under another controller that bit stays 0.
    const divider: Timer = clock.timer("line_divider", (due) => {
      divider.at(due + TIMER_CYCLES);
      this.#request(Control.TIMER_IRQ);
    });
    divider.at(TIMER_CYCLES + SYNC_CYCLES);
  }

  /** Writes to the sprite copy and to the zoom table have no effect on a board. */
  readonly registers: Controller["registers"] = {
    read: (offset) => {
      const { copiedSprites, settings, wiring } = this.#chip;
      const register = offset >> 12;
      if (register === Register.SPRITES) return copiedSprites[offset >> 1];
      if (register !== Register.LINE) return settings[register];
      // The counter steps at the horizontal sync, so it reads n + 1 while line n is shown.
      const syncs = (wiring.clock.now + LINE_CYCLES - SYNC_CYCLES) / LINE_CYCLES | 0;
      this.#nextStep = syncs * LINE_CYCLES + SYNC_CYCLES;
      return (syncs + HEIGHT) % LINES;
    },
    steadyFor: (cycles, offset = 0, size = 2) => {
      if (offset >> 12 !== Register.LINE && offset + size - 1 >> 12 !== Register.LINE) return cycles;
      const { clock } = this.#chip.wiring;
      return Math.max(0, Math.min(cycles, clock.toCpu(this.#nextStep) - clock.cpuNow));
    },
    write: (offset, value, lanes) => {
      const chip = this.#chip, { settings } = chip;
      const register = offset >> 12;
      if (register <= Register.ZOOM_TABLE) return;
      settings[register] = mergeLanes(settings[register], value, lanes);
      // A request lasts only while its enable bit is set, which is how a program acknowledges it.
      if (register === Register.CONTROL) chip.requests &= settings[register];
    },
  };

  reset(): void {
    this.#chip.reset();
  }

  beginFrame(): void {
    this.#chip.beginFrame(BUILT_IN_ZOOM);
    this.#request(Control.VBLANK_IRQ);
    this.#dma.at(startOfLine(DMA_LINE));
  }

  endFrame(): void {
    this.#chip.endFrame();
  }

  /** The chip does not see the CPU's acknowledge cycle. */
  acknowledge(): void {}

  #request(source: number): void {
    if (this.#chip.settings[Register.CONTROL] & source) this.#chip.requests |= source;
  }

  #copySprites(): void {
    const { settings, copiedSprites, wiring: { spriteList, clock } } = this.#chip;
    if (!(settings[Register.CONTROL] & Control.SPRITE_DMA)) return;
    const bits = this.#copiedBits;
    let count = 0;
    for (let ended = false; count < MOST_SPRITES && !ended; count++) {
      const from = count * SPRITE_WORDS, to = count * COPY_WORDS;
      for (let word = 0; word < SPRITE_WORDS; word++) copiedSprites[to + word] = spriteList[from + word] & bits[word];
      ended = (spriteList[from + 4] & 0x7fff) === 0;
    }
    clock.stall(count * DMA_CYCLES_A_SPRITE);
  }
}
