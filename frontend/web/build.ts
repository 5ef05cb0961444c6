/** Writes the page as static files: `deno task web:build [FOLDER]`, by default into `dist/web/`. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DEMO } from "../cli/files.ts";
import { bundle, copyFonts, copySevenZip, runBuild } from "../tools.ts";
import { makeInstallable } from "./installable.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));

export async function buildPage(folder: string): Promise<string> {
  await Deno.mkdir(folder, { recursive: true });
  for (const name of ["page", "worklet"]) await bundle(join(HERE, `${name}.ts`), join(folder, `${name}.js`), "browser");
  for (const name of ["index.html", "style.css", "touch.css"]) {
    await Deno.copyFile(join(HERE, name), join(folder, name));
  }
  await Deno.copyFile(DEMO, join(folder, "demo.zip"));
  await copySevenZip(folder);
  await copyFonts(folder);
  await makeInstallable(folder, HERE);
  return folder;
}

if (import.meta.main) await runBuild(() => buildPage(resolve(Deno.args[0] ?? "dist/web")));
