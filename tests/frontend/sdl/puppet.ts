/**
 * The real command, in a process that also takes orders on standard input: what only code beside SDL can do.
 * Each line is JSON: `["plug", isController]`, `["unplug", index]`, `["button", index, button, isDown]`,
 * `["flick", index, ...buttons]`, `["hat", index, bits]`, `["drop", path]`, `["report", path]`, or on Windows `["console", event]`.
 */
import { createInterface } from "node:readline";
import process from "node:process";
import { run } from "../../../frontend/cli/run.ts";
import { App } from "../../../frontend/session/app.ts";
import { bindSdl, cString } from "../../../frontend/sdl/sdl.ts";

const sdl = bindSdl({
  SDL_JoystickAttachVirtual: { parameters: ["i32", "i32", "i32", "i32"], result: "i32" },
  SDL_JoystickDetachVirtual: { parameters: ["i32"], result: "i32" },
  SDL_JoystickOpen: { parameters: ["i32"], result: "pointer" },
  SDL_JoystickSetVirtualButton: { parameters: ["pointer", "i32", "u8"], result: "i32" },
  SDL_JoystickSetVirtualHat: { parameters: ["pointer", "i32", "u8"], result: "i32" },
  SDL_JoystickUpdate: { parameters: [], result: "void" },
  SDL_PushEvent: { parameters: ["buffer"], result: "i32" },
  SDL_strdup: { parameters: ["buffer"], result: "pointer" },
});

const [GAME_CONTROLLER, ARCADE_STICK, DROP_FILE] = [1, 3, 0x1000n];
let app;
const { run: runFrames } = App.prototype;
App.prototype.run = function (...args) {
  runFrames.apply(app = this, args);
};

const ORDERS = {
  /** Writes what a player would see: the page, what is selected, and where each thing is. */
  report(path) {
    const view = app?.menu.isOpen ? app.menu.view : undefined;
    const seen = {
      title: view?.page.title,
      text: view?.page.text,
      selected: view && app.menu.item?.label,
      labels: view?.items.map(({ label }) => label),
      targets: view?.scroll.isMoving ? [] : app?.interface.targets ?? [],
      pads: app?.devices.pads.size,
      frames: app?.session?.frames ?? 0,
    };
    Deno.writeTextFileSync(`${path}.part`, JSON.stringify(seen));
    Deno.renameSync(`${path}.part`, path);
  },
  plug: (isController) => sdl.SDL_JoystickAttachVirtual(isController ? GAME_CONTROLLER : ARCADE_STICK, 2, 15, 1),
  unplug: (index) => sdl.SDL_JoystickDetachVirtual(index),
  button: (index, button, isDown) => sdl.SDL_JoystickSetVirtualButton(sdl.SDL_JoystickOpen(index), button, isDown),
  /** Down and up at once, so that no delay can make a direction repeat in the menu. */
  flick(index, ...buttons) {
    for (const button of buttons) {
      for (const isDown of [1, 0]) ORDERS.button(index, button, isDown), sdl.SDL_JoystickUpdate();
    }
  },
  hat: (index, bits) => sdl.SDL_JoystickSetVirtualHat(sdl.SDL_JoystickOpen(index), 0, bits),
  drop(path) {
    const event = new BigUint64Array(7);
    event.set([DROP_FILE, Deno.UnsafePointer.value(sdl.SDL_strdup(cString(path)))]);
    sdl.SDL_PushEvent(event);
  },
  /** What Windows does when a console closes: it runs the handlers on a new thread, and then ends the process. */
  async console(event) {
    const kernel32 = Deno.dlopen("kernel32.dll", {
      CtrlRoutine: { parameters: ["usize"], result: "u32", nonblocking: true },
      TerminateProcess: { parameters: ["isize", "u32"], result: "i32" },
    }).symbols;
    await kernel32.CtrlRoutine(BigInt(event));
    kernel32.TerminateProcess(-1n, 1);
  },
};

createInterface({ input: process.stdin }).on("line", (line) => {
  const [order, ...args] = JSON.parse(line);
  ORDERS[order](...args);
  // A real pad's presses queue up while the program is busy. A virtual one has only its latest state.
  sdl.SDL_JoystickUpdate();
});
Deno.exit(await run(Deno.args));
