/** Code that can change is known by its contents, so that a routine which comes back to its place is not compiled again. */
import type { Step } from "../step.ts";
import type { Zones } from "../zones.ts";

/** An instruction that changed this often while its neighbours did not is one that the program rewrites. */
const MOST_REWRITES = 3;
/** No more of a region's instructions than this change when a program rewrites an operand. */
const FEW_INSTRUCTIONS = 4;
/** For each instruction that can change, a fingerprint holds its position, address, length and hash. */
const FIELDS = 4;

/** What those of a region's instructions were that are not in ROM. */
export type Fingerprint = Int32Array;

/** Takes and compares fingerprints. A wrong match does no harm, as compiled code still checks itself. */
export class RamCode {
  readonly #zones: Zones;
  readonly #bytes: Uint8Array;
  readonly #rewrites = new Map<number, number>();

  constructor(buffer: ArrayBuffer, zones: Zones) {
    this.#zones = zones;
    this.#bytes = new Uint8Array(buffer);
  }

  clear(): void {
    this.#rewrites.clear();
  }

  /** Whether the program keeps rewriting an instruction, which is then best left to the interpreter. */
  isRewritten(position: number): boolean {
    return this.#rewrites.size > 0 && (this.#rewrites.get(position) ?? 0) >= MOST_REWRITES;
  }

  fingerprint(nodes: readonly { readonly step: Step }[]): Fingerprint | undefined {
    let fields: number[] | undefined;
    for (let i = 0; i < nodes.length; i++) {
      const { position, address, length, interpreted } = nodes[i].step;
      if (interpreted || this.#zones.at(address, false)!.kind === "rom") continue;
      (fields ??= []).push(position, address, length, this.#hash(address, length));
    }
    return fields && Int32Array.from(fields);
  }

  matches(print: Fingerprint): boolean {
    for (let i = 0; i < print.length; i += FIELDS) if (this.#hasChanged(print, i)) return false;
    return true;
  }

  /** Looks at what has changed in a region. If that is a small part of it, those instructions count as rewritten. */
  noteChanges(print: Fingerprint): void {
    const changed: number[] = [];
    for (let i = 0; i < print.length; i += FIELDS) if (this.#hasChanged(print, i)) changed.push(print[i]);
    const instructions = print.length / FIELDS;
    if (changed.length > Math.min(Math.max(FEW_INSTRUCTIONS, instructions / 16), instructions / 3)) return;
    for (const position of changed) this.#rewrites.set(position, (this.#rewrites.get(position) ?? 0) + 1);
  }

  #hasChanged(print: Fingerprint, i: number): boolean {
    return this.#hash(print[i + 1], print[i + 2]) !== print[i + 3];
  }

  /** It starts from the arena address, which tells a bank's memories apart. */
  #hash(address: number, length: number): number {
    const start = this.#zones.locate(address, length, false);
    let hash = start;
    for (let at = start; at < start + length; at++) hash = Math.imul(hash ^ this.#bytes[at], 0x0100_0193);
    return hash;
  }
}
