/** The downloads that `.ci/platforms` has built, and the check that nothing can leave this machine. */
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import project from "../../deno.json" with { type: "json" };
import { succeed } from "../support/tools.ts";

assertEquals(Deno.networkInterfaces().filter(({ name }) => name !== "lo"), [], "Run these through .ci/platforms.");

export const DOWNLOADS = Deno.env.get("DOWNLOADS");
export const nameOf = (target) => `coindoor-${project.version}-${target}`;

/** Unpacks a download, as a user would, to a folder with an awkward name. Gives a function that makes paths in it. */
export async function unpack(target, folder) {
  const into = folder.file("My games #1 100% é 游戏"), archive = join(DOWNLOADS, nameOf(target));
  Deno.mkdirSync(into);
  if (target.startsWith("windows")) await succeed("unzip", ["-q", `${archive}.zip`], { cwd: into });
  else await succeed("tar", ["-xzf", `${archive}.tar.gz`], { cwd: into });
  assertEquals([...Deno.readDirSync(into)].map(({ name }) => name), [nameOf(target)]);
  return (...names) => join(into, nameOf(target), ...names);
}
