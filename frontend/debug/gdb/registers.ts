import { type Debugger, UsageError } from "../../../mod.ts";
import { fromHex, toHex } from "./packets.ts";
import type { Register, Target } from "./targets.ts";

/** A CPU's registers as packets have them: by number, and as hexadecimal bytes in the CPU's order. */
export class RegisterFile {
  readonly #debug: Debugger;
  readonly #registers: readonly Register[];
  readonly #isBigEndian: boolean;

  constructor(debug: Debugger, { features, isBigEndian }: Target) {
    this.#debug = debug;
    this.#registers = Object.values(features).flat();
    this.#isBigEndian = isBigEndian;
  }

  /** One register, or all of them. */
  read(number?: number): string {
    const values = this.#debug.readRegisters();
    return this.#chosen(number).map(({ source, bits }) => {
      const bytes = fromHex((source ? values[source] : 0).toString(16).padStart(bits / 4, "0"));
      return toHex(this.#isBigEndian ? bytes : bytes.reverse());
    }).join("");
  }

  write(digits: string, number?: number): void {
    const registers = this.#chosen(number), bytes = fromHex(digits), values: Record<string, number> = {};
    let end = 0;
    for (const { source, bits } of registers) {
      const own = bytes.subarray(end, end += bits / 8);
      if (source) values[source] = parseInt(toHex(this.#isBigEndian ? own : own.reverse()), 16);
    }
    if (digits.length !== 2 * end) throw new UsageError(`Those registers have ${end} bytes.`);
    if (Object.keys(values).length === 0) throw new UsageError("The CPU has no such register.");
    this.#debug.writeRegisters(values);
  }

  #chosen(number: number | undefined): readonly Register[] {
    if (number === undefined) return this.#registers;
    if (number < this.#registers.length) return [this.#registers[number]];
    throw new UsageError(`There is no register ${number}.`);
  }
}
