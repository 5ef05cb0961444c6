/** Coindoor as real processes that a test can watch while they run. */
import { MAIN, until } from "../../support/tools.ts";

/** Starts a program. It is killed, if it still runs, when the result is disposed of. */
export function launch([program, ...args], options = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const child = new Deno.Command(program, { ...options, args, env, stdin: "null", stdout: "piped", stderr: "piped" })
    .spawn();
  const collect = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) running[name] += text;
  };
  const running = {
    stdout: "",
    stderr: "",
    code: undefined,
    pid: child.pid,
    kill: (signal = "SIGKILL") => running.code === undefined && child.kill(signal),
    /** Waits for a match in what it has printed. */
    async says(pattern) {
      const match = () => `${running.stdout}\n${running.stderr}`.match(pattern);
      await until(`${pattern}`, () => match() || running.code !== undefined).catch(() => {});
      if (match()) return match()[0];
      throw new Error(`${args.join(" ")} did not say ${pattern}:\n${running.stdout}${running.stderr}`);
    },
    link: () => running.says(/^http\S+(?=\r?\n)/m),
    /** Waits for it to end with this status. */
    async ends(code = 0) {
      await until("the end", () => running.code !== undefined).catch(() => {});
      if (running.code !== code) {
        throw new Error(`${args.join(" ")} gave ${running.code}:\n${running.stdout}${running.stderr}`);
      }
    },
    async [Symbol.asyncDispose]() {
      running.kill();
      await ended;
    },
  };
  const ended = Promise.all([child.status, collect("stdout"), collect("stderr")]).then(([{ code }]) =>
    running.code = code
  );
  return running;
}

/** Starts Coindoor in a folder, with a data folder of the given name. `prefix` is a command to run it under. */
export function start(folder, name, args, { prefix = [], env } = {}) {
  const command = [...prefix, Deno.execPath(), "run", "-A", "--quiet", MAIN, ...args, "--data-dir", folder.file(name)];
  return launch(command, { cwd: folder.path, env });
}

/** The last line of a game, which is the same for all who ended in the same state. */
export const ENDED = /Ended at frame \d+, checksum [\da-f]{8}/;
