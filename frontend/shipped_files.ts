/**
 * The files that come with Coindoor and are opened, not imported. Only this module asks where the program lies, so the
 * rest can be bundled. It is one folder below the root, in a clone (`frontend/`) as in a build (`bundle/`).
 */
import { fileURLToPath } from "node:url";

const IS_BUNDLED = import.meta.url.endsWith(".js");

/** Each file or folder, from the root. The downloads carry all of these. */
export const SHIPPED_FILES = {
  demo: "roms.example/demo.zip",
  freeBios: "roms.example/freebios.zip",
  starterProject: "frontend/homebrew/template",
  soundDrivers: "frontend/homebrew/sound_drivers",
  mameScript: "frontend/check/mame.lua",
} as const;

export function shippedPath(name: keyof typeof SHIPPED_FILES): string {
  return pathFromRoot(SHIPPED_FILES[name]);
}

/** Where Windows's SDL2 is looked for first. Its download has one there, and a clone's user puts one there. */
export function windowsSdlPath(): string {
  return pathFromRoot("SDL2.dll");
}

/** The path of a file that a build puts beside the bundle; undefined when this is no build. */
export function besideBundle(name: string): string | undefined {
  return IS_BUNDLED ? fileURLToPath(new URL(name, import.meta.url)) : undefined;
}

/** Where a download has the page that a relay serves. A clone has none, and builds it when it is needed. */
export const BUILT_PAGE = "bundle/page";

export function pathFromRoot(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** Where to start a worker from, given its source's path from the root. Each `*_worker.ts` has a bundle of its own. */
export function workerUrl(source: `${string}_worker.ts`): URL {
  return new URL(IS_BUNDLED ? source.replace(/\.ts$/, ".js") : `../${source}`, import.meta.url);
}
