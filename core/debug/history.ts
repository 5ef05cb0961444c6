import { MiB } from "../arena.ts";
import { Footprint } from "./footprint.ts";
import type { Appointment } from "./tracer.ts";

/** A search runs one chapter again, so these bound its time. */
const CHAPTER_FRAMES = 12;
const CHAPTER_STEPS = 1_500_000;
/** Old chapters are dropped beyond the first size while enough seconds remain, and beyond the second in any case. */
const USUAL_BYTES = 256 * MiB;
const MOST_BYTES = 1024 * MiB;
const LEAST_SECONDS = 65;

/** A moment: the start of one of a CPU's steps, or of a frame. */
export interface Position {
  readonly frame: number;
  /** {@link FRAME_START}, or the CPU's cycle in that frame, which names a step whatever the slices and backends. */
  readonly cycle: number;
}

export const FRAME_START = -1;

/** All that comes into a frame from outside. */
export interface FrameRecord {
  readonly inputs: readonly number[];
  /** The debugger's own writes. */
  readonly edits: readonly Appointment[];
}

/** Some frames in a row, and the state before the first. */
export interface Chapter {
  readonly first: number;
  readonly state: Uint8Array;
  readonly frames: FrameRecord[];
  readonly footprint: Footprint;
}

/** The frames that can be run again. */
export class History {
  /** The number of the next frame. */
  end = 0;
  readonly #chapters: Chapter[] = [];
  readonly #leastFrames: number;

  constructor(fps: number) {
    this.#leastFrames = LEAST_SECONDS * fps;
  }

  /** The number of the oldest frame. */
  get start(): number {
    return this.#chapters[0]?.first ?? this.end;
  }

  chapterOf(frame: number): Chapter {
    return this.#chapters.findLast(({ first }) => first <= frame)!;
  }

  recordOf(frame: number): FrameRecord {
    const { first, frames } = this.chapterOf(frame);
    return frames[frame - first];
  }

  /** Adds the frame that is about to run. `followsOn` is false if the machine was changed since the last one. */
  add(record: FrameRecord, followsOn: boolean, saveState: () => Uint8Array): Chapter {
    let chapter = this.#chapters.at(-1);
    if (!chapter || !followsOn || isFull(chapter)) {
      this.#makeRoom();
      this.#chapters.push(chapter = { first: this.end, state: saveState(), frames: [], footprint: new Footprint() });
    }
    chapter.frames.push(record);
    this.end++;
    return chapter;
  }

  /** Forgets a frame and all later ones. */
  cutAt(frame: number): void {
    while (this.#chapters.length > 0 && this.#chapters.at(-1)!.first >= frame) this.#chapters.pop();
    const last = this.#chapters.at(-1);
    if (last) last.frames.length = frame - last.first;
    this.end = frame;
  }

  clear(): void {
    this.#chapters.length = 0;
  }

  #makeRoom(): void {
    const chapters = this.#chapters;
    let bytes = chapters.reduce((sum, chapter) => sum + bytesOf(chapter), 0);
    const canSpare = (): boolean => chapters.length > 1 && this.end - chapters[1].first >= this.#leastFrames;
    while (bytes > (canSpare() ? USUAL_BYTES : MOST_BYTES)) bytes -= bytesOf(chapters.shift()!);
  }
}

function isFull({ frames, footprint }: Chapter): boolean {
  return frames.length === CHAPTER_FRAMES || footprint.steps >= CHAPTER_STEPS;
}

function bytesOf({ state, footprint }: Chapter): number {
  return state.length + footprint.bytes;
}
