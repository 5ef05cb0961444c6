/** From a tracker module's file to samples in the M ROM and a score for the sound driver. */
import { MiB, readLimited } from "../files.ts";
import { PackError } from "../pack_error.ts";
import type { SampleRom } from "../sample_rom.ts";
import { isMod, readMod } from "./mod_file.ts";
import { type Module, ModuleError } from "./module.ts";
import { storeSamples } from "./samples.ts";
import { type Score, writeScore } from "./score.ts";
import { playSong } from "./song.ts";
import { survey } from "./survey.ts";
import { unsupportedEffects } from "./unsupported.ts";
import { isXm, readXm } from "./xm_file.ts";

export interface Music extends Score {
  /** How many of the chip's voices it takes, from the last one down. */
  readonly voices: number;
  /** Once through. */
  readonly seconds: number;
  readonly warnings: readonly string[];
}

const LARGEST_FILE = 32 * MiB;
const CHIP_VOICES = 32;
/** The chip clips its voices' sum at 1, and sounds need room beside the music. */
const HIGHEST_SUM = 0.7;

export function convertMusic(path: string, rom: SampleRom): Music {
  const file = readLimited(path, LARGEST_FILE);
  try {
    const module = readModule(file), { usages, channels: sounding, seconds, peak } = survey(module);
    if (sounding.length === 0) throw new ModuleError("plays no note");
    if (sounding.length > CHIP_VOICES) {
      throw new ModuleError(`plays on ${sounding.length} channels, and the chip has ${CHIP_VOICES} voices`);
    }
    const voices: number[] = [];
    sounding.forEach((channel, i) => voices[channel] = CHIP_VOICES - 1 - i);
    const score = writeScore(playSong(module), [...voices], storeSamples(usages, rom, path), HIGHEST_SUM / peak);
    const warnings = unsupportedEffects(module);
    if (module.isCutShort) warnings.push("the file is cut short, so some of its samples are not whole.");
    return {
      ...score,
      voices: sounding.length,
      seconds,
      warnings: warnings.map((text) => `${path}: warning: ${text}`),
    };
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    throw new PackError(`${path} ${error.message}. Open it in a tracker such as OpenMPT, and save it as an XM.`);
  }
}

export function readModule(file: Uint8Array): Module {
  if (isXm(file)) return readXm(file);
  if (isMod(file)) return readMod(file);
  throw new ModuleError("is neither an XM nor a MOD with 31 samples");
}
