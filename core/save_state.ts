/**
 * The save-state format. All numbers are 32 bits, low byte first.
 *
 * | Offset | Contents |
 * | --- | --- |
 * | 0 | `COINDOOR` |
 * | 8 | format version |
 * | 12 | the file's length, a multiple of 16 |
 * | 16 | checksum of everything from offset 32 on: four numbers |
 * | 32 | the directory's length in bytes |
 * | 36 | the directory, as JSON: `{"game": "pgm/kov2", "sections": [["name", bytes], ...]}` |
 * | next multiple of 16 | the sections, in the directory's order, end to end; then zeros |
 *
 * Sections are found by name, so the order in which chips declare them is not part of the format. A release that
 * adds, drops or reshapes a section must raise the version, and say what becomes of earlier states with
 * `Arena.since` and `Arena.migrate`.
 */
import type { Migration, Section } from "./arena.ts";
import { StateError } from "./errors.ts";

const MAGIC = "COINDOOR";
const VERSION = 2;
const At = { VERSION: 8, LENGTH: 12, CHECKSUM: 16, CHECKED: 32, DIRECTORY: 36 } as const;

interface Directory {
  readonly game: string;
  readonly sections: readonly (readonly [name: string, length: number])[];
}

/** Saves and loads the state of one machine. */
export class StateFormat {
  /** The length of every state of this machine. */
  readonly size: number;
  readonly #game: string;
  readonly #formerGame: string | undefined;
  readonly #sections: readonly Section[];
  readonly #migrations: readonly Migration[];
  /** By name, what the sections that earlier states lack held at power-on. */
  readonly #atPowerOn: ReadonlyMap<string, Uint8Array>;
  /** Everything before the sections, with a blank checksum. */
  readonly #head: Uint8Array;
  readonly #offsets: readonly number[];
  readonly #end: number;
  /** Of each section: a number made from its name, its whole groups of 16 bytes, and the rest. */
  readonly #fingerprinted: readonly { seed: number; words: Int32Array; tail: Uint8Array }[];
  readonly #sums = new Int32Array(4);

  /** The machine must have just been powered on. `formerGame` is what version 1 states call it, if not `game`. */
  constructor(game: string, sections: readonly Section[], migrations: readonly Migration[] = [], formerGame?: string) {
    this.#game = game;
    this.#formerGame = formerGame;
    this.#sections = sections;
    this.#migrations = migrations.toSorted((a, b) => a.version - b.version);
    this.#atPowerOn = new Map(sections.filter(({ since }) => since).map(({ name, bytes }) => [name, bytes.slice()]));
    this.#fingerprinted = sections.filter(({ since = 1 }) => since <= 2).map(({ name, bytes }) => ({
      seed: new TextEncoder().encode(name).reduce(mix, 0),
      words: new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 4 << 2),
      tail: bytes.subarray(bytes.length & ~15),
    }));
    const directory: Directory = { game, sections: sections.map(({ name, bytes }) => [name, bytes.length]) };
    const text = new TextEncoder().encode(JSON.stringify(directory));
    this.#head = new Uint8Array(padded(At.DIRECTORY + text.length));
    let end = this.#head.length;
    this.#offsets = sections.map(({ bytes }) => (end += bytes.length) - bytes.length);
    this.#end = end;
    this.size = padded(end);
    this.#head.set(new TextEncoder().encode(MAGIC));
    this.#head.set(text, At.DIRECTORY);
    const numbers = numbersOf(this.#head);
    numbers.setUint32(At.VERSION, VERSION, true);
    numbers.setUint32(At.LENGTH, this.size, true);
    numbers.setUint32(At.CHECKED, text.length, true);
  }

  /** Writes the state into `state`, which is {@link StateFormat.size} bytes long. */
  save(state: Uint8Array): void {
    state.set(this.#head);
    for (let i = 0; i < this.#sections.length; i++) state.set(this.#sections[i].bytes, this.#offsets[i]);
    state.fill(0, this.#end);
    const numbers = numbersOf(state);
    checksum(state, this.#sums);
    this.#sums.forEach((sum, lane) => numbers.setInt32(At.CHECKSUM + lane * 4, sum, true));
  }

  /** Loads a state, or throws a {@link StateError} before anything is changed. Bytes after its end are ignored. */
  load(file: Uint8Array): void {
    const state = this.#verified(file);
    const version = numbersOf(state).getUint32(At.VERSION, true);
    if (version < VERSION || !this.#hasOurDirectory(state)) return this.#loadByName(state, version);
    const offsets = this.#offsets;
    for (let i = 0; i < this.#sections.length; i++) {
      const { bytes } = this.#sections[i];
      bytes.set(state.subarray(offsets[i], offsets[i] + bytes.length));
    }
  }

  /**
   * A checksum of the machine as it is now. It covers the sections that version 2 has, in any order, so that later
   * releases can compare it with their own.
   */
  fingerprint(): number {
    let total = 0;
    for (let i = 0; i < this.#fingerprinted.length; i++) {
      const { seed, words, tail } = this.#fingerprinted[i];
      sumInLanes(words, 0, this.#sums);
      let sum = seed;
      for (let lane = 0; lane < 4; lane++) sum = mix(sum, this.#sums[lane]);
      for (let at = 0; at < tail.length; at++) sum = mix(sum, tail[at]);
      total = total + sum | 0;
    }
    return total >>> 0;
  }

  #verified(file: Uint8Array): Uint8Array {
    if (file.length < At.DIRECTORY || String.fromCharCode(...file.subarray(0, MAGIC.length)) !== MAGIC) {
      throw new StateError("This is not a Coindoor save state.");
    }
    const numbers = numbersOf(file);
    const version = numbers.getUint32(At.VERSION, true);
    if (version > VERSION) {
      throw new StateError(`The state has format ${version} and this release reads up to ${VERSION}. Update Coindoor.`);
    }
    const length = numbers.getUint32(At.LENGTH, true);
    if (length > file.length) throw new StateError(`The state is cut short: ${file.length} bytes of ${length}.`);
    if (version === 0 || length % 16 !== 0 || length <= At.CHECKED) throw damaged();
    const state = file.subarray(0, length);
    checksum(state, this.#sums);
    if (this.#sums.some((sum, lane) => sum !== numbers.getInt32(At.CHECKSUM + lane * 4, true))) throw damaged();
    return state;
  }

  #hasOurDirectory(state: Uint8Array): boolean {
    if (state.length !== this.size) return false;
    for (let i: number = At.CHECKED; i < this.#head.length; i++) if (state[i] !== this.#head[i]) return false;
    return true;
  }

  #loadByName(state: Uint8Array, version: number): void {
    const stored = this.#sectionsIn(state, version);
    const migrations = this.#migrations.filter((migration) => migration.version > version);
    const unclaimed = new Set(stored.keys());
    const sources = this.#sections.map(({ name, bytes, since = 1 }) => {
      const source = since > version ? this.#atPowerOn.get(name) : stored.get(name);
      if (source?.length !== bytes.length) throw otherMachine(name);
      if (since <= version) unclaimed.delete(name);
      return source;
    });
    for (const name of unclaimed) {
      if (!migrations.some(({ retired }) => retired?.includes(name))) throw otherMachine(name);
    }
    this.#sections.forEach(({ bytes }, i) => bytes.set(sources[i]));
    for (const migration of migrations) migration.apply?.(stored);
  }

  #sectionsIn(state: Uint8Array, version: number): Map<string, Uint8Array> {
    const textEnd = At.DIRECTORY + numbersOf(state).getUint32(At.CHECKED, true);
    const { game, sections } = parseDirectory(state.subarray(At.DIRECTORY, textEnd));
    const isOurs = game === this.#game || version === 1 && game === this.#formerGame;
    if (!isOurs) throw new StateError(`The state is of ${game}, but ${this.#game} is running.`);
    let end = padded(textEnd);
    const stored = new Map(sections.map(([name, length]) => [name, state.subarray(end, end += length)]));
    if (end > state.length) throw damaged();
    return stored;
  }
}

function parseDirectory(text: Uint8Array): Directory {
  try {
    const directory: Directory = JSON.parse(new TextDecoder().decode(text));
    if (directory.sections.every(([, length]) => Number.isInteger(length) && length >= 0)) return directory;
  } catch {
    // Whatever is wrong with it, the answer is the same.
  }
  throw damaged();
}

function checksum(state: Uint8Array, sums: Int32Array): void {
  const aligned = state.byteOffset % 4 === 0 ? state : new Uint8Array(state);
  sumInLanes(new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2), At.CHECKED >> 2, sums);
}

/**
 * Four running sums, each of every fourth word from `first` on. Every step is one-to-one, so a change within one word
 * always shows; the four are independent, so it runs at the speed of a copy, which run-ahead and rewind need.
 */
function sumInLanes(words: Int32Array, first: number, sums: Int32Array): void {
  let a = 1, b = 2, c = 3, d = 4;
  for (let i = first; i < words.length; i += 4) {
    a = mix(a, words[i]);
    b = mix(b, words[i + 1]);
    c = mix(c, words[i + 2]);
    d = mix(d, words[i + 3]);
  }
  sums[0] = a;
  sums[1] = b;
  sums[2] = c;
  sums[3] = d;
}

function mix(sum: number, word: number): number {
  return Math.imul((sum << 13 | sum >>> 19) ^ word, 0x2c1b_3c6d);
}

function padded(length: number): number {
  return Math.ceil(length / 16) * 16;
}

function numbersOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function damaged(): StateError {
  return new StateError("The state is damaged: its checksum or its directory is wrong. Load another one.");
}

function otherMachine(section: string): StateError {
  return new StateError(`The state was saved on a differently built machine: they disagree about ${section}.`);
}
