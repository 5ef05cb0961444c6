import { hex } from "../../../core/diagnostics.ts";
import type { Z80 } from "./z80.ts";

/** Says so if only an NMI could wake a Z80, in the words that `Diagnostics.watchCpu` takes. */
export function haltedForGood({ state: { halted, iff1, pc } }: Z80): string | undefined {
  return halted[0] && !iff1[0] ? `has halted at ${hex(pc[0], 4)}, with interrupts disabled` : undefined;
}
