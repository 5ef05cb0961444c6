/** A cartridge and the free BIOS under the names of a set that stock MAME knows. */
import { unzipSync } from "fflate";
import { join } from "node:path";
import { shippedPath } from "../shipped_files.ts";
import { exists, type Files, MiB, namesInZip, writeAtomically, zip } from "./files.ts";
import type { Cartridge, RomLetter } from "./pack.ts";
import { PackError } from "./pack_error.ts";

/** Oriental Legend has no cipher, and its protection chip is out of a homebrew program's way. */
export const BORROWED_SET = "orlegend";

/** For each ROM, the size of its chips in MB and their names. */
const CHIPS: Readonly<Record<RomLetter, readonly [number, string]>> = {
  p: [2, "p0103.rom"],
  t: [4, "pgm_t0100.u8"],
  a: [4, "pgm_a0100.u5 pgm_a0101.u6 pgm_a0102.u7 pgm_a0103.u8 pgm_a0104.u11 pgm_a0105.u12"],
  b: [4, "pgm_b0100.u9 pgm_b0101.u10 pgm_b0102.u15"],
  m: [2, "pgm_m0100.u1"],
};

const FREE_BIOS = shippedPath("freeBios");

/** Tells our zips from real sets, which must never be overwritten. */
const MARK = "coindoor-homebrew.txt";
const MARK_TEXT = "Homebrew under borrowed file names, written by Coindoor's `pack --mame`. It holds no IGS data.\n";

/** Writes the borrowed set and `pgm.zip` into `folder`. */
export function writeMameSet(folder: string, cartridge: Cartridge): void {
  const archives = Object.entries({ [BORROWED_SET]: gameFiles(cartridge), pgm: biosFiles() })
    .map(([name, files]) => ({ path: join(folder, `${name}.zip`), files }));
  for (const { path } of archives) {
    if (exists(path) && !namesInZip(path).includes(MARK)) {
      throw new PackError(`${path} exists, and \`pack\` did not write it. Give --mame a folder of its own.`);
    }
  }
  for (const { path, files } of archives) {
    writeAtomically(path, zip({ ...files, [MARK]: new TextEncoder().encode(MARK_TEXT) }, 1));
  }
}

function gameFiles({ roms }: Cartridge): Files {
  return Object.fromEntries((Object.keys(CHIPS) as RomLetter[]).flatMap((letter) => {
    const rom = roms[letter], size = CHIPS[letter][0] * MiB, names = CHIPS[letter][1].split(" ");
    if (rom.length > size * names.length) {
      throw new PackError(
        `The ${letter.toUpperCase()} ROM has ${rom.length} bytes, and MAME's ${BORROWED_SET} has room for ` +
          `${size * names.length / MiB} MB. Shrink it, or leave out --mame.`,
      );
    }
    return names.map((name, i) => [name, padded(rom.subarray(i * size, (i + 1) * size), size)]);
  }));
}

function biosFiles(): Files {
  const { "freebios_p.rom": program, "freebios_t.rom": tiles } = unzipSync(Deno.readFileSync(FREE_BIOS));
  return {
    "pgm_p01s.u20": padded(program, MiB / 8),
    "pgm_p02s.u20": padded(program, MiB / 8),
    "pgm_t01s.rom": padded(tiles, 2 * MiB),
    // It has no samples; but 2 MB of zeros would be taken for another set's ROM.
    "pgm_m01s.rom": padded(new TextEncoder().encode(MARK_TEXT), 2 * MiB),
  };
}

function padded(bytes: Uint8Array, size: number): Uint8Array {
  const chip = new Uint8Array(size);
  chip.set(bytes);
  return chip;
}
