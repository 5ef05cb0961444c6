/** Starts Coindoor's real window under Xvfb, and works it as a player would. */
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openSdl } from "../../../frontend/sdl/sdl.ts";
import { execute, readPng, sleep, succeed, until } from "../../support/tools.ts";
import { startXvfb } from "../../support/xvfb.ts";

export const WINDOW_TOOLS = ["Xvfb", "xdotool", "xwd", "convert", { SDL2: Deno.build.os === "linux" && openSdl() }];
export const PUPPET = [Deno.execPath(), "run", "-A", "--quiet", fileURLToPath(new URL("puppet.ts", import.meta.url))];

/** `command` starts Coindoor. Only the puppet takes orders. */
export async function openWindow(folder, args, audio = "dummy", [program, ...first] = PUPPET, variables = {}) {
  const display = await startXvfb();
  // The test machine's OpenGL is emulated, and slower than SDL's own drawing.
  const drawing = { SDL_RENDER_DRIVER: "software", SDL_FRAMEBUFFER_ACCELERATION: "0" };
  const env = {
    LC_ALL: "C.UTF-8",
    ...display.env,
    ...drawing,
    ...variables,
    SDL_AUDIODRIVER: audio,
    SDL_DISKAUDIOFILE: folder.file("sound.raw"),
  };
  const child = new Deno.Command(program, {
    args: [...first, ...args, "--data-dir", folder.file("data")],
    env,
    cwd: folder.path,
    stdin: "piped",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const orders = child.stdin.getWriter();
  const xdotool = (...words) => succeed("xdotool", words.map(String), { env });
  const find = async (title) => (await execute("xdotool", ["search", "--name", title], { env })).stdout.trim();
  const window = {
    log: "",
    xdotool,
    /** Waits for the window to have a title and a picture, and gives it the keyboard. */
    async shows(title) {
      await until(`a window called ${title}: ${window.log}`, async () => {
        window.id = await find(title);
        return window.id && (await window.picture().catch(() => undefined))?.pixels.some(Boolean);
      });
      await xdotool("windowfocus", "--sync", window.id);
    },
    keys: (...keys) => xdotool("key", "--delay", 120, ...keys),
    async order(...order) {
      await orders.write(new TextEncoder().encode(`${JSON.stringify(order)}\n`));
      await sleep(200);
    },
    /** Waits until what the puppet reports satisfies `test`, and gives what that gave. */
    sees: (what, test) =>
      until(what, async () => {
        const path = folder.file("report.json");
        await orders.write(new TextEncoder().encode(`${JSON.stringify(["report", path])}\n`));
        await until("a report", () => existsSync(path));
        const seen = JSON.parse(Deno.readTextFileSync(path));
        Deno.removeSync(path);
        return test(seen);
      }),
    async click(...labels) {
      for (const label of labels) {
        const { x, y } = await window.sees(label, ({ targets }) => targets.find((target) => target.label === label));
        await xdotool("mousemove", "--window", window.id, Math.round(x), Math.round(y), "click", 1);
      }
    },
    async tap(pad, ...buttons) {
      for (const button of buttons) for (const isDown of [1, 0]) await window.order("button", pad, button, isDown);
    },
    async picture() {
      // SDL replaces its window for OpenGL. Given the old one, ImageMagick's import would wait for a click.
      await succeed("xwd", ["-silent", "-nobdrs", "-id", window.id, "-out", folder.file("window.xwd")], { env });
      await succeed("convert", [folder.file("window.xwd"), `PNG24:${folder.file("window.png")}`]);
      return readPng(folder.file("window.png"));
    },
    /** Waits for a file in the data folder, and gives its contents. */
    async file(name) {
      await until(name, () => existsSync(folder.file("data", name)));
      return Deno.readFileSync(folder.file("data", name));
    },
    /** Waits for the program to end, after `signal` if one is given, and gives its status. */
    async end(signal) {
      if (signal) child.kill(signal);
      await until("the program to end", () => status !== undefined);
      return status;
    },
    async [Symbol.asyncDispose]() {
      if (status === undefined) child.kill("SIGKILL");
      await Promise.allSettled([ended, orders.close()]);
      await display[Symbol.asyncDispose]();
    },
  };
  let status;
  const ended = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) window.log += text;
    status = (await child.status).code;
  })();
  return window;
}
