/** One of the benchmark's measurements besides plain speed: `probe.ts NAME ZIP FRAMES LIBRARY`. */
import { Timeline } from "../../frontend/session/play/timeline.ts";
import { Core } from "../../mod.ts";
import { Host } from "../frontend/libretro/host.ts";

const [name, zip, count, library] = Deno.args, frames = Number(count);
const core = new Core();
await core.load_game(zip);
const { fps } = core.get_system_av_info();

/** Milliseconds for each of so many calls. */
function time(calls, action) {
  return Array.from({ length: calls }, () => {
    const started = performance.now();
    action();
    return performance.now() - started;
  });
}
const mean = (times) => times.reduce((a, b) => a + b) / times.length;
const worst = (times) => times.reduce((a, b) => Math.max(a, b));
const megabytes = () => (Deno.memoryUsage().rss / 2 ** 20).toFixed(0);
const runFrame = () => core.run_frame();

const PROBES = {
  steadiness() {
    const early = time(frames, runFrame).slice(Math.ceil(fps)), memory = megabytes();
    const slowest = worst([worst(early), worst(time(9 * frames, runFrame))]);
    return `slowest frame after the first second ${slowest.toFixed(1)} ms; ` +
      `${memory} MB after ${frames} frames, ${megabytes()} MB after ${10 * frames}`;
  },
  states() {
    const frame = mean(time(frames, runFrame).slice(frames / 2)), state = core.serialize();
    const both = mean(time(2000, () => core.unserialize(core.serialize(state))).slice(1000));
    return `serialize + unserialize of ${state.length >> 10} KB: ${both.toFixed(3)} ms, ${
      (both / frame).toFixed(2)
    } of a frame`;
  },
  "run-ahead"() {
    const timeline = new Timeline(core), inputs = new Map();
    const each = mean(time(frames, () => timeline.advance(inputs, { run_ahead: 2, rewind: true })));
    return `run-ahead 2 with rewind: ${(1000 / each / fps).toFixed(1)} times full speed, in ${megabytes()} MB`;
  },
  bridge() {
    using host = new Host(library);
    host.load(zip);
    const [direct, bridged] = [runFrame, () => host.run()].map((run) => mean(time(frames, run).slice(frames / 2)));
    return `libretro bridge, with the test frontend's callbacks: ${(bridged - direct).toFixed(2)} ms a frame`;
  },
};

console.log(PROBES[name]());
