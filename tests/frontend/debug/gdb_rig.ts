/** Coindoor with `--gdb`, and the real GDB attached to it. */
import { execute, MAIN, until } from "../../support/tools.ts";

export const GDB = "gdb-multiarch";
const WAITING = /target remote \S+/;

/** Runs GDB's `commands` against a Coindoor whose messages so far `log` gives. Gives all that GDB printed, in order. */
export async function runGdb(folder, log, commands, elf) {
  const [connect] = await until(`Coindoor to wait for GDB`, () => log().match(WAITING));
  const script = [...log().includes("set endian big") ? ["set endian big"] : [], connect, ...commands];
  const args = ["-nx", "-batch", "-iex", "set debuginfod enabled off", ...elf ? [elf] : []];
  const options = { cwd: folder.path, signal: AbortSignal.timeout(120_000) };
  const { stdout, stderr } = await execute(GDB, [...args, ...script.flatMap((line) => ["-ex", line])], options);
  return stdout + stderr;
}

/** A whole headless session. Gives what GDB printed, and how Coindoor ended. */
export async function debugHeadless(folder, args, commands, elf) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", MAIN, ...args, "--headless", "--gdb", "0", "--data-dir", folder.file("data")],
    cwd: folder.path,
    stdin: "null",
    stdout: "null",
    stderr: "piped",
    signal: AbortSignal.timeout(180_000),
  }).spawn();
  let log = "";
  const logged = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) log += text;
  })();
  const printed = await runGdb(folder, () => log, commands, elf);
  await logged;
  return { printed, log, code: (await child.status).code };
}

/** Checks that a text has each pattern, one after the other. */
export function assertInOrder(text, patterns) {
  patterns.reduce((rest, pattern) => {
    const found = rest.match(pattern);
    if (!found) throw new Error(`No ${pattern} at its place in:\n${text}`);
    return rest.slice(found.index + found[0].length);
  }, text);
}
