/** Getting SDL2 where it is missing. */
import { tell } from "../cli/terminal.ts";
import { windowsSdlPath } from "../shipped_files.ts";
import { LIBRARY_VARIABLE, NoWindowError, openSdl, type Sdl } from "./sdl.ts";

const APT = [["apt-get", "update", "-qq"], [
  "apt-get",
  "install",
  "-y",
  "-qq",
  "--no-install-recommends",
  "libsdl2-2.0-0",
]];

/** The version that the Windows download has. SDL's latest release is SDL3, which will not do. */
const WINDOWS_ZIP = "https://github.com/libsdl-org/SDL/releases/download/release-2.32.4/SDL2-2.32.4-win32-x64.zip";

/** Opens SDL2, installing it first if need be: at once as root, and otherwise after asking. */
export async function requireSdl(): Promise<Sdl> {
  const present = openSdl();
  if (present) return present;
  const chosen = Deno.env.get(LIBRARY_VARIABLE);
  if (chosen) throw new NoWindowError(`${LIBRARY_VARIABLE} names ${chosen}, which cannot be loaded as SDL2.`);
  const isRoot = Deno.uid() === 0;
  const steps = await has("apt-get")
    ? APT.map((step) => isRoot ? step : ["sudo", ...step])
    : await has("brew")
    ? [["brew", "install", "sdl2"]]
    : [];
  const command = steps.map((step) => step.join(" ")).join(" && ");
  if (steps.length > 0 && (isRoot || confirm(`A window needs SDL2. Run "${command}"?`))) {
    tell(`Installing SDL2: ${command}`);
    for (const [program, ...args] of steps) await succeeds(program, args, "inherit");
  }
  const installed = openSdl();
  if (installed) return installed;
  throw new NoWindowError(
    `A window needs SDL2, which is not installed. ${command ? `Run: ${command}` : adviceFor(Deno.build.os)}`,
  );
}

function adviceFor(system: string): string {
  if (system === "windows") {
    return `To get it:\n  1. Download ${WINDOWS_ZIP}\n  2. Open that zip, and copy its SDL2.dll to ${windowsSdlPath()}`;
  }
  if (system === "darwin") return "Install Homebrew, and run: brew install sdl2";
  return "Run `sudo dnf install SDL2`, `sudo pacman -S sdl2`, or the like for your system.";
}

function has(program: string): Promise<boolean> {
  return succeeds(program, ["--version"], "null");
}

async function succeeds(program: string, args: string[], output: "inherit" | "null"): Promise<boolean> {
  try {
    return (await new Deno.Command(program, { args, stdout: output, stderr: output }).spawn().status).success;
  } catch {
    return false;
  }
}
