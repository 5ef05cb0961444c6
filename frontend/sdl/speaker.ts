import { SAMPLE_RATE } from "../session/play/audio_feed.ts";
import { type Sdl, Subsystem, textAt } from "./sdl.ts";

const SIGNED_16_BITS = 0x8010;
/** What the device takes from the queue at a time: 8 ms. Drivers that keep time by sleeping need whole milliseconds. */
const DEVICE_PAIRS = 384;
const BYTES_A_PAIR = 4;

/** SDL's audio queue. With no sound device it says so once, and swallows what it is given. */
export class Speaker {
  readonly #sdl: Sdl;
  readonly #device: number;

  constructor(sdl: Sdl, tell: (message: string) => void) {
    const wanted = new DataView(new ArrayBuffer(32));
    wanted.setInt32(0, SAMPLE_RATE, true);
    wanted.setUint16(4, SIGNED_16_BITS, true);
    wanted.setUint8(6, 2);
    wanted.setUint16(8, DEVICE_PAIRS, true);
    this.#sdl = sdl;
    this.#device = sdl.SDL_InitSubSystem(Subsystem.AUDIO) === 0 ? sdl.SDL_OpenAudioDevice(null, 0, wanted, null, 0) : 0;
    if (this.#device) sdl.SDL_PauseAudioDevice(this.#device, 0);
    else tell(`There is no sound: ${textAt(sdl.SDL_GetError())}`);
  }

  queued(): number {
    return this.#device && this.#sdl.SDL_GetQueuedAudioSize(this.#device) / BYTES_A_PAIR;
  }

  play(samples: Int16Array): void {
    if (this.#device) this.#sdl.SDL_QueueAudio(this.#device, samples as Int16Array<ArrayBuffer>, samples.byteLength);
  }
}
