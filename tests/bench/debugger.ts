/**
 * What the debugger costs beside a plain run, and how long it takes to go back through a minute of play:
 * `deno run -A tests/bench/debugger.ts [demo | brawler | shooter | arm]...`. Times are the process's processor time.
 */
import { cpuUsage } from "node:process";
import { Core } from "../../mod.ts";
import { GAMES } from "./workloads/games.ts";
import { archivesOf, READY_MADE } from "./workloads/sets.ts";

function milliseconds(action) {
  const before = cpuUsage();
  action();
  const { user, system } = cpuUsage(before);
  return (user + system) / 1000;
}

async function measure(name, [game, ...files], cpu) {
  const [plain, core] = [new Core(), new Core()];
  for (const each of [plain, core]) await each.load_game(game, { files });
  const frames = Math.ceil(60 * core.get_system_av_info().fps), debug = await core.attach_debugger(cpu);
  const [usual, debugged] = [plain, core].map((each) =>
    milliseconds(() => Array.from({ length: frames }, () => each.run_frame())) / frames
  );
  const back = (how, traps) =>
    milliseconds(() => {
      debug.halt();
      debug.traps = traps;
      debug.reverse(how);
      debug.readRegisters();
    });
  const step = back("step", []);
  // The first instruction after power-on lies a whole minute back, at the far end of the frames that are run again.
  back("continue", []);
  const { pc } = debug.readRegisters();
  const toStart = back("continue", [{ kind: "execute", address: pc, length: 1 }]);
  return {
    game: name,
    cpu,
    "ms a frame": debugged.toFixed(1),
    "times a plain run": (debugged / usual).toFixed(1),
    "same state": core.checksum() === plain.checksum(),
    "step back, ms": Math.round(step),
    "continue back, ms": Math.round(toStart),
    "to frame": debug.frame,
  };
}

const rows = [];
for (const name of Deno.args.length > 0 ? Deno.args : ["demo", "brawler", "arm"]) {
  const workload = [...READY_MADE, ...GAMES].find((each) => each.name === name);
  if (!workload) throw new Error(`There is no workload "${name}".`);
  rows.push(await measure(name, await archivesOf(workload), name === "arm" ? "arm7" : "main"));
}
console.table(rows);
