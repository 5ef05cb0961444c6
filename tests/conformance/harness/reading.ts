/** One finding of a probe, and how closely it must match MAME's. */
import { hex } from "./bytes.ts";

export interface Tolerance {
  /** How far from MAME's value it may be... */
  readonly slack?: number;
  /** ...plus this share of that value. */
  readonly share?: number;
  /** Other right values, where the hardware's sources disagree with MAME. */
  readonly or?: readonly number[];
  /** The lowest and highest right value, where MAME is no judge of it. */
  readonly within?: readonly [number, number];
}

export interface Reading extends Tolerance {
  readonly what: string;
  /** A number with no tolerance is a pattern of bits, and is shown in hexadecimal. */
  readonly value: number | string;
}

/** For a case that states its right values itself. */
export const exactly = (value: number): Tolerance => ({ within: [value, value] });

const isMeasure = ({ slack, share, within }: Reading) => (slack ?? share) !== undefined || within?.[0] < within?.[1];

function show(reading: Reading, value = reading.value): string {
  if (typeof value === "string") return value;
  return isMeasure(reading) ? String(Number(value.toPrecision(6))) : hex(value);
}

/** A reading as it is recorded. */
export const recordedValue = (reading: Reading) => reading.within ? "*" : show(reading);

/** What is wrong with a reading, if anything. */
export function judge(reading: Reading, recorded?: string): string | undefined {
  const { what, value, slack = 0, share = 0, or = [], within } = reading;
  const fault = (right: string) => `${what}: ${show(reading) || "nothing"}, expected ${right || "nothing"}`;
  if (within) {
    if (value >= within[0] && value <= within[1]) return;
    return fault([...new Set(within)].map((limit) => show(reading, limit)).join(" to "));
  }
  if (!isMeasure(reading)) return show(reading) === recorded ? undefined : fault(recorded);
  const right = [Number(recorded), ...or], margin = slack + share * Math.abs(right[0]);
  if (right.some((each) => Math.abs(value - each) <= margin)) return;
  return fault(`${right.join(" or ")} ± ${Number(margin.toPrecision(3))}`);
}
