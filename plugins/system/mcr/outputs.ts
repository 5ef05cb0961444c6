import type { Output } from "../../../core/contracts.ts";

/** A lamp or motor on one bit of a latch. */
export interface Load extends Omit<Output, "value"> {
  readonly mask: number;
}

/** On output port 0, above the coin meters. */
export const BOARD_LAMPS: readonly Load[] = [
  { kind: "lamp", id: "green_led", label: "Green LED", mask: 0x10 },
  { kind: "lamp", id: "red_led", label: "Red LED", mask: 0x20 },
];

/** The outputs that are on while their bits of `latch[0]` are 1. */
export function outputsOf(latch: Uint8Array, loads: readonly Load[]): Output[] {
  return loads.map(({ mask, ...names }) => ({
    ...names,
    get value(): number {
      return latch[0] & mask ? 1 : 0;
    },
  }));
}
