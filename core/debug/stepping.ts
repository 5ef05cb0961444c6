/** Takes a CPU from its backend for a while, to look at each step that it makes. */
import type { Runner } from "../clock.ts";
import type { Cpu } from "../contracts.ts";

/** Makes one step of a CPU's by calling `step`, and does what it likes before and after. */
export type StepWatcher = (step: () => void) => void;

class Stepper implements Runner {
  constructor(readonly left: Int32Array, readonly step: () => void) {}

  run(): void {
    while (this.left[0] > 0) this.step();
  }
}

/** Calls `action`, during which the CPU is interpreted through `watcher`. Such calls can be nested. */
export function whileStepping(cpu: Cpu, watcher: StepWatcher, action: () => void): void {
  const { clock } = cpu, usual = clock.runner;
  const step = usual instanceof Stepper ? usual.step : (): void => cpu.step();
  clock.runner = new Stepper(clock.left, () => watcher(step));
  try {
    action();
  } finally {
    clock.runner = usual;
  }
}
