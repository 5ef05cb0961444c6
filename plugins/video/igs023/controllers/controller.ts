import type { Device } from "../../../../core/bus.ts";

/** The 68000's side of an IGS023: its registers, its two interrupts and the copying of the sprite list. */
export interface Controller {
  /** The 64 KB at B00000. */
  readonly registers: Required<Device>;

  reset(): void;
  beginFrame(): void;
  endFrame(): void;
  /** Says that the CPU is taking the interrupt of this level. */
  acknowledge(level: number): void;
}
