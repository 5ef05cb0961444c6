/** Packs a folder as a download, with the folder itself as its one entry. */
import { zipSync } from "fflate";
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { runTool } from "../frontend/tools.ts";

export function writeZip(folder: string, archive: string): void {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()
    .filter((path) => Deno.statSync(join(folder, path)).isFile);
  const files = paths.map((path) => [`${basename(folder)}/${path}`, Deno.readFileSync(join(folder, path))]);
  Deno.writeFileSync(archive, zipSync(Object.fromEntries(files)));
}

export async function writeTarball(folder: string, archive: string): Promise<void> {
  await runTool("tar", [
    ...["--sort=name", "--owner=0", "--group=0", "--numeric-owner", "--mode=u+w,go=u-w"],
    ...["-czf", archive, "-C", dirname(folder), basename(folder)],
  ], "It needs GNU tar.");
}
