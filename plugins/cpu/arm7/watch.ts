/** Tells an ARM7 that has crashed from one that only uses its exceptions. */
import { type Diagnostics, hex } from "../../../core/diagnostics.ts";
import type { Arm7 } from "./arm7.ts";
import { ProcessorMode } from "./datapath.ts";
import { PC } from "./instruction.ts";

const SOURCE = "ARM7";
const MODE_BITS = 0x1f;
/** So many undefined instructions in one frame leave time for little else. */
const STORM = 200;

export function watchArm7(
  { datapath, bus, state: { registers, control, thumb } }: Arm7,
  diagnostics: Diagnostics,
): void {
  const describe = (address: number): string => `an undefined instruction at ${hex(address, 8)}`;
  const report = diagnostics.reporter("exception", SOURCE, (address) => `took an exception: ${describe(address)}`);
  let faults = 0, latest: number | undefined;

  datapath.onUndefined = () => {
    if (!diagnostics.listener) return;
    faults++;
    report(latest = datapath.next - (4 >> thumb[0]) >>> 0);
  };

  diagnostics.watchCpu(SOURCE, () => {
    const isCaught = faults >= STORM || (control[0] & MODE_BITS) === ProcessorMode.UNDEFINED;
    faults = 0;
    if (isCaught && latest !== undefined) return `loops in an exception: ${describe(latest)}`;
    return bus.answersAt(registers[PC])
      ? undefined
      : `has run away to ${hex(registers[PC], 8)}, where there is no memory`;
  });
}
