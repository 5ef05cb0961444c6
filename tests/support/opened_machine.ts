/** A real machine with its lid off: a CPU backend of the test's own takes the main CPU's place on its bus. */
import { Core } from "../../mod.ts";

const MCR_MAIN_HZ = 2_496_000;

/**
 * The main CPU runs no code. The test uses its `bus` between frames, or within one through `frame(visit)`, which calls
 * `visit` with the time every `grain` cycles. The other CPUs are interpreted.
 */
export async function openMachine(game, how = {}, grain = 32) {
  const cpus = [];
  let visitor;
  const create = (cpu) => {
    const { clock } = cpu;
    cpus.push(cpu);
    return cpu.architecture !== "m68000" && clock.hz !== MCR_MAIN_HZ ? cpu : {
      run() {
        if (!visitor) clock.left[0] = 0;
        for (; clock.left[0] > 0; clock.left[0] -= grain) visitor(clock.now);
      },
    };
  };
  const core = new Core({ plugins: [{ kind: "cpu", name: "test", architecture: "*", create }] });
  await core.load_game(game, { ...how, options: { ...how.options, cpu: "test" } });
  const main = cpus.find(({ architecture }) => architecture === "m68000") ?? cpus.at(-1);
  return {
    core,
    cpus,
    main,
    bus: main.bus,
    frame(visit) {
      visitor = visit;
      const frame = core.run_frame();
      visitor = undefined;
      return frame;
    },
  };
}
