/** What an eight-frame rollback costs, in the engine's own code. */
import { Panel } from "../../../frontend/online/engine/panel.ts";
import { Rollback } from "../../../frontend/online/engine/rollback.ts";
import { Core } from "../../../mod.ts";
import { threadClock } from "../thread_clock.ts";
import { archivesOf } from "../workloads/sets.ts";

const DEPTH = 8;
const clock = threadClock();

/**
 * After `warmUp` frames, every frame goes back eight, runs them again and draws a ninth. A second core runs the same
 * frames plainly: it is the yardstick, and both must end in the same state. Times are milliseconds.
 */
export async function measureRollback(workload, warmUp, frames) {
  const [game, ...files] = await archivesOf(workload), [core, plain] = [new Core(), new Core()];
  for (const each of [core, plain]) await each.load_game(game, { files });
  const rollback = new Rollback(core, new Panel(core.list_controls()), {
    confirmed: () => rollback.frame - DEPTH,
    fill: (_, row) => row.fill(0),
  });
  const times = [], plainTimes = [];
  for (let frame = 0; frame < warmUp + frames; frame++) {
    const started = clock();
    if (frame >= warmUp) rollback.retreatTo(frame - DEPTH);
    while (rollback.frame <= frame) rollback.step(rollback.frame === frame);
    rollback.settle(() => {});
    const between = clock();
    plain.run_frame();
    if (frame < warmUp) continue;
    times.push(between - started);
    plainTimes.push(clock() - between);
  }
  if (core.checksum() !== plain.checksum()) throw new Error(`Rollbacks changed the state of ${workload.name}.`);
  const at = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
  const period = 1000 / core.get_system_av_info().fps;
  return { name: workload.name, median: at(times, 0.5), slow: at(times, 0.99), plain: at(plainTimes, 0.5), period };
}
