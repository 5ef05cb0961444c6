/** Writes the starter project. */
import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { exists, listFiles, writeAtomically } from "./files.ts";
import { MANIFEST } from "./manifest.ts";
import { PackError } from "./pack_error.ts";
import { BUILD } from "./program.ts";
import { TEMPLATE } from "./template.ts";
import { VSCODE_FILES } from "./vscode.ts";

/** Fills a folder that is new, or has only hidden files such as `.git`. The game takes its name from the folder's. */
export function createProject(dir: string): void {
  if (exists(dir) && !Deno.statSync(dir).isDirectory) throw new PackError(`${dir} is a file. Name a new folder.`);
  if (exists(dir) && readdirSync(dir).some((name) => !name.startsWith("."))) {
    throw new PackError(`${dir} is not empty. Name a new folder, so that nothing is overwritten.`);
  }
  const words = basename(resolve(dir)).normalize("NFKD").replace(/\p{M}/gu, "").match(/[a-z0-9]+/gi) ?? ["game"];
  const name = words.join("-").toLowerCase().slice(0, 32);
  const title = words.join(" ").slice(0, 16).trim();

  for (const file of listFiles(TEMPLATE).filter((file) => file !== MANIFEST)) {
    writeAtomically(join(dir, file), Deno.readFileSync(join(TEMPLATE, file)));
  }
  for (const [file, text] of Object.entries({ ".gitignore": `/${BUILD}/\n/*.zip\n`, ...VSCODE_FILES })) {
    if (!exists(join(dir, file))) writeAtomically(join(dir, file), text);
  }
  // Last, so that a folder is a project only once it is whole.
  const manifest = Deno.readTextFileSync(join(TEMPLATE, MANIFEST));
  writeAtomically(join(dir, MANIFEST), manifest.replace('"starter"', `"${name}"`).replace('"Starter"', `"${title}"`));
}
