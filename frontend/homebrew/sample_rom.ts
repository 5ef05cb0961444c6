/** The M ROM, which holds the u-law samples of sounds and of music. */
import { createHash } from "node:crypto";
import wavefile from "wavefile";
import { MiB } from "./files.ts";
import { clip } from "./recording.ts";
import { RomBuilder } from "./rom_builder.ts";

/** The chip's own rate with 32 voices. It interpolates slower samples, but would alias faster ones. */
export const CHIP_RATE = 33075;
const CARTRIDGE_SAMPLES = 0x400000;
/** A voice's position never carries into the next bank. */
const BANK = MiB;
/** The first release's driver sets only the address bits above these. */
const ALIGNMENT = 16;
/** In bytes, leaving room for what the chip reads after a sample's end. */
export const LONGEST_SAMPLE = BANK - 32;

/** Equal samples are stored once. */
export class SampleRom extends RomBuilder {
  readonly #addresses = new Map<string, number>();

  constructor() {
    super("the M ROM (samples)", 12 * MiB);
  }

  /** Adds a sample from the file at `path`, and gives its address as the chip sees it. */
  place(bytes: Uint8Array, path: string): number {
    const crossesBank = (this.length % BANK) + ALIGNMENT + bytes.length > BANK;
    const key = createHash("sha256").update(bytes).digest("hex");
    const address = this.#addresses.get(key) ??
      CARTRIDGE_SAMPLES + this.add(bytes, path, crossesBank ? BANK : ALIGNMENT);
    this.#addresses.set(key, address);
    return address;
  }
}

/** Levels beyond -1 and 1 are clipped. */
export function encodeULaw(levels: Float64Array): Uint8Array {
  const wave = new wavefile.WaveFile();
  wave.fromScratch(1, CHIP_RATE, "16", Int16Array.from(levels, (level) => Math.round(clip(level) * 32767)));
  wave.toMuLaw();
  return (wave.data as { samples: Uint8Array }).samples.subarray(0, levels.length);
}
