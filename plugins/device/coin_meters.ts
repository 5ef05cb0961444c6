import { type Arena, u32, u8 } from "../../core/arena.ts";
import type { Output } from "../../core/contracts.ts";

/** Mechanical counters, one on each low bit of an output latch. Each counts the pulses on its bit, and none resets. */
export class CoinMeters {
  readonly outputs: readonly Output[];
  readonly #state;

  constructor(arena: Arena, count: number) {
    const { counts } = this.#state = arena.since(
      2,
      () => arena.declare("coin_meters", { coils: u8(), counts: u32(count) }),
    );
    this.outputs = Array.from(counts, (_, n) => ({
      kind: "meter",
      id: `coin_meter_${n + 1}`,
      label: `Coin meter ${n + 1}`,
      get value(): number {
        return counts[n];
      },
    }));
  }

  /** Gives the coils the latch's new bits. */
  drive(bits: number): void {
    const { coils, counts } = this.#state;
    for (let n = 0; n < counts.length; n++) counts[n] += (bits & ~coils[0]) >> n & 1;
    coils[0] = bits;
  }

  /** Says which coils were on already, in a state from before there were meters. */
  assume(bits: number): void {
    this.#state.coils[0] = bits;
  }
}
