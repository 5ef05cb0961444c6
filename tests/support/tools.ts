/** Temporary folders, child processes, and tests that need a system's tools. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "main.ts");
export const DEMO = join(ROOT, "roms.example/demo.zip");

/** A program's path. Debian keeps MAME in /usr/games. */
export function which(program) {
  const folders = [...(Deno.env.get("PATH") ?? "").split(delimiter), "/usr/games"];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/** A test that is skipped, saying why, unless each need is met: a program's name, or `{ name: isThere }`. */
export function testWith(needs, name, body) {
  const missing = needs.flatMap((need) => typeof need === "string" ? [[need, which(need)]] : Object.entries(need))
    .filter(([, isThere]) => !isThere).map(([need]) => need);
  Deno.test({
    name: missing.length ? `${name} (needs ${missing.join(", ")})` : name,
    ignore: missing.length > 0,
    fn: body,
  });
}

export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "coindoor-" });
  return {
    path,
    file: (...names) => join(path, ...names),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

export async function execute(program, args, options = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const { code, stdout, stderr } = await new Deno.Command(program, { ...options, args, env, stdin: "null" }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Like `execute`, but a failure throws. Gives standard output. */
export async function succeed(program, args, options) {
  const { code, stdout, stderr } = await execute(program, args, options);
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs the command in a folder, which is also where it keeps its data. */
export function coindoor(folder, args, env = {}) {
  const data = ["new", "pack"].includes(args[0]) || args.includes("list") ? [] : ["--data-dir", folder.file("data")];
  return execute(Deno.execPath(), ["run", "-A", "--quiet", MAIN, ...args, ...data], { cwd: folder.path, env });
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Asks until the answer is truthy. The limit is only there so that a failure ends. */
export async function until(what, ask) {
  for (const limit = Date.now() + 60_000; Date.now() < limit; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** An 8-bit RGB or RGBA PNG, as `0xRRGGBB` pixels. */
export function readPng(file) {
  const { width, height, data, channels } = decode(typeof file === "string" ? Deno.readFileSync(file) : file);
  const pixel = (_, i) => data[channels * i] << 16 | data[channels * i + 1] << 8 | data[channels * i + 2];
  return { width, height, pixels: Uint32Array.from({ length: width * height }, pixel) };
}
