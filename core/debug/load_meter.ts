import type { Cpu } from "../contracts.ts";
import { type CpuProbe, Next } from "./probe.ts";
import { whileStepping } from "./stepping.ts";

/** A wait is a short loop. One whose round takes more cycles than this counts as work. */
const LONGEST_ROUND = 400;
const SLOTS = 64;
const LONG_AGO = -1 << 30;

/**
 * Runs a frame, and gives the part of it in which a CPU worked. It does not while it sleeps or is held, nor in a round
 * of a loop that leaves its registers as they were.
 */
export function measureLoad(cpu: Cpu, probe: CpuProbe, fps: number, runFrame: () => void): number {
  const { clock } = cpu, { workingRegisters } = probe;
  /** By a hash of the place that a jump led back to: a sum of that place and the registers, and the time. */
  const sums = new Int32Array(SLOTS), times = new Int32Array(SLOTS).fill(LONG_AGO);
  let busy = 0, waitEnd = LONG_AGO;
  whileStepping(cpu, (step) => {
    const start = clock.cpuNow, from = probe.pc();
    if (probe.next() === Next.SLEEP) return step();
    step();
    const now = clock.cpuNow, to = probe.pc(), slot = (to ^ to >> 6) & SLOTS - 1;
    busy += now - start;
    if (to > from) return;
    let sum = to;
    for (let i = 0; i < workingRegisters.length; i++) {
      sum = Math.imul(sum ^ sum >>> 15, 0x2c1b_3c6d) + workingRegisters[i] | 0;
    }
    if (sum === sums[slot] && now - times[slot] <= LONGEST_ROUND) {
      busy -= now - Math.max(times[slot], waitEnd);
      waitEnd = now;
    }
    sums[slot] = sum;
    times[slot] = now;
  }, runFrame);
  return Math.max(0, Math.min(1, busy / clock.toCpu(clock.hz / fps)));
}
