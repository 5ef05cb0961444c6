/// <reference lib="dom" />
import { SAMPLE_RATE } from "../session/play/audio_feed.ts";
import type { Piece } from "./worklet.ts";

/** A queue of sound, played by an AudioWorklet. Browsers keep it silent until the player has pressed something. */
export class Speaker {
  readonly #context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint: "interactive" });
  #node: AudioWorkletNode | undefined;
  /** The context's sample frame at which the queue ends. */
  #end = 0;

  async open(): Promise<void> {
    // A finger counts only when it is lifted.
    for (const type of ["keydown", "pointerdown", "pointerup"]) addEventListener(type, () => this.#context.resume());
    if (!this.#context.audioWorklet) return;
    await this.#context.audioWorklet.addModule("worklet.js");
    this.#node = new AudioWorkletNode(this.#context, "speaker", { numberOfInputs: 0, outputChannelCount: [2] });
    this.#node.connect(this.#context.destination);
  }

  queued(): number {
    return Math.max(0, this.#end - this.#now);
  }

  play(samples: Int16Array): void {
    if (this.#context.state !== "running" || samples.length === 0) return;
    const piece: Piece = { at: Math.max(this.#end, this.#now), samples: samples.slice() };
    this.#end = piece.at + samples.length / 2;
    if (this.#node) this.#node.port.postMessage(piece, [piece.samples.buffer]);
    else if (!this.#context.audioWorklet) this.#schedule(piece);
  }

  /** Over plain HTTP a page has no worklets, so each piece becomes a source of its own that starts on its sample. */
  #schedule({ at, samples }: Piece): void {
    const buffer = new AudioBuffer({ length: samples.length / 2, numberOfChannels: 2, sampleRate: SAMPLE_RATE });
    for (const side of [0, 1]) {
      const channel = buffer.getChannelData(side);
      for (let i = 0; i < channel.length; i++) channel[i] = samples[2 * i + side] / 0x8000;
    }
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    source.connect(this.#context.destination);
    source.start(at / SAMPLE_RATE);
  }

  get #now(): number {
    return Math.round(this.#context.currentTime * SAMPLE_RATE);
  }
}
