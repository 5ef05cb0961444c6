/** Lays a kind's trials out in the ARM's internal ROM. */
import { sourceOf, type Supplies } from "../../harness/supplies.ts";
import { ARM_KINDS } from "./arm.ts";
import { MODE_KINDS } from "./modes.ts";
import { THUMB_KINDS } from "./thumb.ts";
import { FIRST_TRIAL, type Kind, REGION_WORD, ROM_END, Trial } from "./trial.ts";

export const KINDS: Record<string, Kind> = { ...ARM_KINDS, ...THUMB_KINDS, ...MODE_KINDS };

/** Shared RAM, in longs, as `harness.s` has it. */
export const Shared = { FINISHED: 4, STATUS: 5, RECORDS: 8, SIZE: 0x4000 } as const;
const LONGEST_TRIAL = 0x80;

/** As many trials as the ROM, shared RAM and the kind's own limit allow. */
function layOut(name: string, kind: Kind): Trial[] {
  const trials: Trial[] = [];
  for (let slot = FIRST_TRIAL; trials.length < (kind.limit ?? Infinity) && slot + LONGEST_TRIAL < ROM_END;) {
    const trial = new Trial(name, kind, trials.length, slot);
    if (Shared.RECORDS + (trials.length + 1) * trial.state.length > Shared.SIZE) break;
    if (slot <= REGION_WORD && REGION_WORD < slot + trial.size) slot = REGION_WORD + 4;
    else trials.push(trial), slot += trial.size;
  }
  return trials;
}

function romSource(trials: readonly Trial[], { thumb }: Kind): string {
  // This makes a SWI wherever a branch may land.
  const fill = thumb ? 0xdf : 0xef;
  const lines = trials.flatMap((
    { at, lines },
  ) => [`.org ${at}, ${fill}`, thumb ? ".thumb" : ".arm", ...lines, "swi 0"]);
  return [sourceOf("harness.s", import.meta), ...lines, `.org ${ROM_END}, ${fill}`].join("\n");
}

export async function trialsAndRom(name: string, supplies: Supplies): Promise<{ trials: Trial[]; rom: Uint8Array }> {
  const trials = layOut(name, KINDS[name]);
  return { trials, rom: await supplies.assemble(`arm7-${name}`, "arm", romSource(trials, KINDS[name])) };
}
