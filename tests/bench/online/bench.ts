/** `deno task bench:online [--quick] [--write]`: the cost of a rollback, and what a relay carries. */
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeAtomically } from "../../../frontend/homebrew/files.ts";
import { ROOT, succeed, which } from "../../support/tools.ts";
import { withSections } from "../report.ts";
import { GAMES, LARGE_PROGRAMS } from "../workloads/games.ts";
import { READY_MADE } from "../workloads/sets.ts";
import { measureRelay } from "./relay.ts";
import { measureRollback } from "./rollback.ts";

const PAGE = join(ROOT, "docs/online-protocol.md");
const { values: { quick, write } } = parseArgs({
  args: Deno.args,
  options: { quick: { type: "boolean" }, write: { type: "boolean" } },
});
const [WARM_UP, FRAMES, ROOMS, SECONDS] = quick ? [60, 30, 2, 2] : [1200, 300, 20, 60];
const table = (...rows) =>
  [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`).join("\n");

const rows = [];
for (const workload of quick ? READY_MADE : [...GAMES, ...LARGE_PROGRAMS, ...READY_MADE]) {
  const missing = workload.needs.filter((tool) => !which(tool));
  if (missing.length > 0) console.error(`Skipping ${workload.name}, which needs ${missing.join(", ")}.`);
  else rows.push(await measureRollback(workload, WARM_UP, FRAMES));
}
const texts = {
  rollback:
    `On ${cpus().length} cores of ${cpus()[0].model}, with Deno ${Deno.version.deno} and a load average of ${
      Math.round(loadavg()[0])
    }:\n\n` + table(
      ["Workload", "Median", "99th percentile", "That, of a frame's time", "Median, in plain frames"],
      ...rows.map(({ name, median, slow, plain, period }) => [
        name,
        `${median.toFixed(1)} ms`,
        `${slow.toFixed(1)} ms`,
        `${Math.round(100 * slow / period)}%`,
        (median / plain).toFixed(1),
      ]),
    ),
};
if (Deno.build.os === "linux") {
  const { relay, echo } = await measureRelay(ROOMS, SECONDS), memory = relay.megabytes.map(Math.round).join(", ");
  texts.relay =
    `One core carries ${Math.floor(relay.rooms)} rooms, which is ${(relay.rooms / echo.rooms).toFixed(2)} times what ` +
    `the echo does. After each quarter of ${SECONDS} s with ${ROOMS} rooms, the relay had ${memory} MB.`;
} else console.error("Skipping the relay, which is measured through Linux's /proc.");

console.log(Object.values(texts).join("\n\n"));
if (write) {
  writeAtomically(PAGE, withSections(Deno.readTextFileSync(PAGE), texts));
  await succeed(Deno.execPath(), ["fmt", "--quiet", PAGE], { cwd: ROOT });
}
