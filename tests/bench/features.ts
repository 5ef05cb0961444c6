/** Prints, as JSON, what states, run-ahead and the libretro bridge cost: `features.ts ZIP FRAMES [LIBRARY]`. */
import { Timeline } from "../../frontend/session/play/timeline.ts";
import { Core } from "../../mod.ts";
import { Host } from "../frontend/libretro/host.ts";

const [zip, count, library] = Deno.args, frames = Number(count);
const core = new Core();
await core.load_game(zip);

/** The median milliseconds of a call, over the second half of so many. */
function time(calls, action) {
  const times = Array.from({ length: calls }, () => {
    const started = performance.now();
    action();
    return performance.now() - started;
  });
  return times.slice(calls / 2).sort((a, b) => a - b)[calls >> 2];
}

const frame = time(frames, () => core.run_frame());

function stateInFrames() {
  const state = core.serialize();
  return time(frames, () => core.unserialize(core.serialize(state))) / frame;
}

function runAheadSpeed() {
  const timeline = new Timeline(core), inputs = new Map();
  const each = time(frames / 4, () => timeline.advance(inputs, { run_ahead: 2, rewind: true }));
  return 1000 / each / core.get_system_av_info().fps;
}

function bridgeMilliseconds() {
  using host = new Host(library);
  host.load(zip);
  return time(frames, () => host.run()) - frame;
}

console.log(
  JSON.stringify({ state: stateInFrames(), runAhead: runAheadSpeed(), bridge: library && bridgeMilliseconds() }),
);
