/// <reference lib="dom" />
import { SAMPLE_RATE } from "../session/play/audio_feed.ts";
import type { Piece } from "./worklet.ts";

/** A queue of sound, played by an AudioWorklet. Browsers keep it silent until the player has pressed something. */
export class Speaker {
  readonly #context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint: "interactive" });
  #node: AudioWorkletNode | undefined;
  /** The context's sample frame at which the queue ends. */
  #end = 0;

  async open(tell: (message: string) => void): Promise<void> {
    if (!this.#context.audioWorklet) return tell("There is no sound, as the page is not on HTTPS or localhost.");
    for (const type of ["keydown", "pointerdown"]) addEventListener(type, () => this.#context.resume());
    await this.#context.audioWorklet.addModule("worklet.js");
    this.#node = new AudioWorkletNode(this.#context, "speaker", { numberOfInputs: 0, outputChannelCount: [2] });
    this.#node.connect(this.#context.destination);
  }

  queued(): number {
    return Math.max(0, this.#end - this.#now);
  }

  play(samples: Int16Array): void {
    if (this.#context.state !== "running" || !this.#node) return;
    const piece: Piece = { at: Math.max(this.#end, this.#now), samples: samples.slice() };
    this.#end = piece.at + samples.length / 2;
    this.#node.port.postMessage(piece, [piece.samples.buffer]);
  }

  get #now(): number {
    return Math.round(this.#context.currentTime * SAMPLE_RATE);
  }
}
