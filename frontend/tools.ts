/** Running the compilers and the bundler that build the other frontends. */
import { fileURLToPath } from "node:url";

const CONFIG = fileURLToPath(new URL("../deno.json", import.meta.url));

/** A tool is missing or has failed. The message is fit to show. */
export class ToolError extends Error {}

/** Runs a program without a shell. If it cannot be started or fails, the error ends with `cure`. */
export async function runTool(program: string, args: readonly string[], cure = ""): Promise<void> {
  let complaint: string;
  try {
    const { success, stderr } = await new Deno.Command(program, { args: [...args], env: { NO_COLOR: "1" } }).output();
    if (success) return;
    complaint = new TextDecoder().decode(stderr).trim();
  } catch (error) {
    complaint = `${program} cannot be started: ${(error as Error).message}`;
  }
  throw new ToolError(`${complaint}\n${cure}`.trim());
}

/** Bundles a module and all that it imports into one file. */
export function bundle(entry: string, output: string, platform: "deno" | "browser"): Promise<void> {
  return runTool(Deno.execPath(), [
    "bundle",
    "--quiet",
    "--config",
    CONFIG,
    "--platform",
    platform,
    "-o",
    output,
    entry,
  ]);
}
