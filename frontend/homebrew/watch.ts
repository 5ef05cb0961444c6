/** Repacks a project whenever it is saved. */
import { relative, sep } from "node:path";
import { packProject } from "./pack.ts";
import { BUILD } from "./program.ts";

/** An editor's save is several events, and a build should start after the last. */
const SETTLE_MS = 80;
/** Hidden files, editors' backups and swap files, and cartridges. */
const IGNORED_NAME = /^[.#]|~$|\.(swp|swx|tmp|zip)$/;

/**
 * Calls `onPacked` or `onError` after each change to a file in `dir`; it does not pack at the start.
 * Builds never overlap, and a save made during one leads to another.
 */
export function watchProject(
  dir: string,
  onPacked: (zip: string) => void,
  onError: (message: string) => void,
): { close(): void } {
  const root = Deno.realPathSync(dir);
  const watcher = Deno.watchFs(root);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosed = false;
  let builds = Promise.resolve();

  const isInput = (path: string): boolean => {
    const parts = relative(root, path).split(sep);
    return parts[0] !== "" && parts[0] !== BUILD && !parts.some((name) => IGNORED_NAME.test(name));
  };
  const report = (error: unknown): void => {
    if (!isClosed) onError((error as Error).message);
  };
  const build = async (): Promise<void> => {
    if (isClosed) return;
    const zip = await packProject(dir);
    if (!isClosed) onPacked(zip);
  };
  const listen = async (): Promise<void> => {
    for await (const { kind, paths } of watcher) {
      if (kind === "access" || !paths.some(isInput)) continue;
      clearTimeout(timer);
      timer = setTimeout(() => builds = builds.then(build).catch(report), SETTLE_MS);
    }
  };
  listen().catch(report);

  return {
    close(): void {
      if (isClosed) return;
      isClosed = true;
      clearTimeout(timer);
      watcher.close();
    },
  };
}
