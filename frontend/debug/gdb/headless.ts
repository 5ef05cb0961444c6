/** `--gdb` without a window. */
import { setImmediate } from "node:timers/promises";
import type { RetroCore } from "../../../mod.ts";
import type { GdbRequest } from "../../cli/gdb_flags.ts";
import { tell } from "../../cli/terminal.ts";
import { GdbServer } from "./server.ts";

/**
 * Calls `runFrame` as GDB allows, at most `frames` times. After the last, GDB can still look and go backwards. If there
 * is no last, the run ends when GDB leaves.
 */
export async function runUnderGdb(
  core: RetroCore,
  request: GdbRequest,
  frames: number,
  runFrame: () => void,
): Promise<void> {
  await using server = new GdbServer(request);
  await server.attach(core);
  tell(`Waiting for GDB: ${server.commands}`);
  for (let left = frames; server.isWanted || !server.isKilled && left > 0 && left < Infinity;) {
    if (left === 0) server.stopAtEnd();
    if (!server.mayRun) {
      await server.news();
      continue;
    }
    runFrame();
    left--;
    server.frameRan();
    // Lets Ctrl+C through.
    await setImmediate();
  }
}
