/** Runs on the browser's audio thread, and plays each piece of sound at the time that the page gave it. */
declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

export interface Piece {
  /** The context's sample frame at which it starts. */
  readonly at: number;
  readonly samples: Int16Array;
}

const RING_PAIRS = 1 << 15;

registerProcessor(
  "speaker",
  class extends AudioWorkletProcessor {
    readonly #ring = new Float32Array(2 * RING_PAIRS);

    constructor() {
      super();
      this.port.onmessage = ({ data: { at, samples } }: MessageEvent<Piece>) => {
        // What comes too late is dropped, or it would sound a whole turn of the ring later.
        for (let i = 2 * Math.max(0, currentFrame - at); i < samples.length; i++) {
          this.#ring[(2 * at + i) % this.#ring.length] = samples[i] / 0x8000;
        }
      };
    }

    process(_: unknown, [channels]: Float32Array[][]): boolean {
      for (let i = 0; i < channels[0].length; i++) {
        const at = 2 * ((currentFrame + i) % RING_PAIRS);
        channels[0][i] = this.#ring[at];
        channels[1][i] = this.#ring[at + 1];
        this.#ring[at] = this.#ring[at + 1] = 0;
      }
      return true;
    }
  },
);
