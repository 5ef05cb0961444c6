import type { OptionChoice } from "../../../../core/options.ts";
import { KiB, MiB, type Rom } from "./rom.ts";

/** The set in whose archive the motherboard's ROMs are kept. */
export const BIOS_SET = "pgm";

/** One version of the motherboard's program, and what the `bios` option calls it. */
export interface BiosVersion extends OptionChoice {
  readonly file: Rom;
}

function version(value: string, label: string, name: string, crc: number): BiosVersion {
  return { value, label, file: { name, size: 128 * KiB, crc, keptIn: BIOS_SET, anyOf: "bios" } };
}

/** The default comes first. */
export const BIOS_VERSIONS: readonly BiosVersion[] = [
  version("v2", "Version 2", "pgm_p02s.u20", 0x78c15fa2),
  version("v1", "Version 1", "pgm_p01s.u20", 0xe42b166e),
];

export const BIOS_TILES: Rom = { name: "pgm_t01s.rom", size: 2 * MiB, crc: 0x1a7123a0, keptIn: BIOS_SET };
export const BIOS_SAMPLES: Rom = { name: "pgm_m01s.rom", size: 2 * MiB, crc: 0x45ae7159, keptIn: BIOS_SET };
