import type { Clock } from "./clock.ts";
import type { Options } from "./options.ts";

/** In percent. Each is a whole number of quarters, so that a frame is a whole number of the CPU's cycles. */
const SPEEDS = [100, 125, 150, 175, 200, 250, 300, 400];

/** Declares the option `overclock` for a machine's main CPU. `changed` is called after each later change. */
export function declareOverclock(options: Options, clock: Clock, changed?: () => void): void {
  const apply = (): void => clock.setCpuSpeed(SPEEDS[option.index] / 100);
  const option = options.declare({
    key: "overclock",
    label: "Main CPU speed",
    group: "board",
    choices: SPEEDS.map((percent) => ({ value: String(percent), label: `${percent}%` })),
    default: "100",
  }, () => (apply(), changed?.()));
  apply();
}
