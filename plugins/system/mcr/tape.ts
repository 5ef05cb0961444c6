import { type Arena, i32, u8 } from "../../../core/arena.ts";
import { type AudioOutput, SAMPLE_RATE } from "../../../core/audio_output.ts";
import type { MachineContext } from "../../../core/contracts.ts";

/** A cabinet's endless tape, and where MAME's sample files keep its recording. */
export interface TapeFacts {
  /** The bit of output port 4 that runs the motor. */
  readonly motor: number;
  readonly set: string;
  /** One file for both sides, or the left's and the right's. */
  readonly files: readonly string[];
}

const GAIN = 0.25;

/** The tape. It moves whether or not the user has its recording, so that states are the same either way. */
export class Tape {
  readonly #state;
  readonly #tracks: readonly Int16Array[];

  constructor(arena: Arena, tracks: readonly Int16Array[]) {
    this.#state = arena.declare("tape", { running: u8(), position: i32() });
    this.#tracks = tracks;
  }

  set running(running: boolean) {
    this.#state.running[0] = running ? 1 : 0;
  }

  /** Adds the tape to the pairs of `output` from `first` on. */
  play({ samples, length }: AudioOutput, first: number): void {
    const { running, position } = this.#state;
    if (!running[0]) return;
    for (let side = 0; side < 2 && this.#tracks.length > 0; side++) {
      const track = this.#tracks[side % this.#tracks.length];
      for (let i = first; i < length; i++) {
        const mixed = samples[2 * i + side] + GAIN * track[(position[0] + i - first) % track.length];
        samples[2 * i + side] = Math.max(-0x8000, Math.min(0x7fff, mixed));
      }
    }
    position[0] = position[0] + length - first & 0x3fff_ffff;
  }
}

/** The tape's tracks at 48 kHz; none if a file is absent or cannot be read. */
export async function loadTracks({ roms, warn }: MachineContext, { set, files }: TapeFacts): Promise<Int16Array[]> {
  const tracks: Int16Array[] = [];
  for (const name of files) {
    const file = await roms.sample(set, name);
    if (!file) return [];
    const { default: { WaveFile } } = await import("wavefile");
    try {
      const wave = new WaveFile(file);
      // A sample of 12 or 20 bits lies in the top of whole bytes, which wavefile reads but does not scale by.
      if (Number(wave.bitDepth) > 8) wave.bitDepth = String(Math.ceil(Number(wave.bitDepth) / 8) * 8);
      wave.toBitDepth("16");
      const { sampleRate, numChannels } = wave.fmt as { sampleRate: number; numChannels: number };
      tracks.push(atOutputRate(wave.getSamples(true, Int16Array), numChannels, sampleRate));
    } catch (error) {
      warn(`The tape stays silent, because ${name} cannot be read: ${(error as Error).message}`);
      return [];
    }
  }
  return tracks;
}

/** The first channel, joined by straight lines. A cassette has little treble for that to spoil. */
function atOutputRate(samples: ArrayLike<number>, channels: number, rate: number): Int16Array {
  const length = Math.floor(samples.length / channels);
  if (!(length > 0 && rate >= 4000)) throw new RangeError("it holds no sound, or its rate is under 4 kHz");
  return new Int16Array(Math.ceil(length * SAMPLE_RATE / rate)).map((_, i) => {
    const at = i * rate / SAMPLE_RATE;
    const [a, b] = [samples[(at | 0) * channels], samples[((at | 0) + 1) % length * channels]];
    return a + (b - a) * (at % 1);
  });
}
