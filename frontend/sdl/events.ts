/** Turns SDL's events into the session's. */
import type { App } from "../session/app.ts";
import { PLAIN_AXES, plainButton } from "../session/settings/bindings.ts";
import type { Mouse } from "./mouse.ts";
import type { Screen } from "./screen.ts";
import { type Sdl, Subsystem, textAt } from "./sdl.ts";

// deno-fmt-ignore
const Event = {
  QUIT: 0x100, WINDOW: 0x200, KEY_DOWN: 0x300, KEY_UP: 0x301, MOUSE_MOTION: 0x400, MOUSE_DOWN: 0x401, MOUSE_UP: 0x402,
  JOY_AXIS: 0x600, JOY_HAT: 0x602, JOY_DOWN: 0x603, JOY_UP: 0x604, JOY_ADDED: 0x605, JOY_REMOVED: 0x606,
  PAD_AXIS: 0x650, PAD_DOWN: 0x651, PAD_UP: 0x652, DROP_FILE: 0x1000,
  TEXT: 0x303, WHEEL: 0x403, RENDER_TARGETS_RESET: 0x2000, RENDER_DEVICE_RESET: 0x2001,
} as const;
const FOCUS_LOST = 13;
const KEY_V = 0x76;
const CTRL_OR_COMMAND = 0x0cc0;
const EVENT_SIZE = 56;
const AXIS_RANGE = 0x7fff;
/** A hat's bits, from the lowest. */
const HAT = ["dpup", "dpright", "dpdown", "dpleft"];

export class Events {
  readonly #sdl: Sdl;
  readonly #app: App;
  readonly #screen: Screen;
  readonly #mouse: Mouse;
  readonly #event = new DataView(new ArrayBuffer(EVENT_SIZE));
  /** By instance id. A game controller also sends a plain joystick's events, which are then ignored. */
  readonly #open = new Map<number, { readonly isController: boolean; readonly handle: Deno.PointerValue }>();

  constructor(sdl: Sdl, app: App, screen: Screen, mouse: Mouse) {
    this.#mouse = mouse;
    this.#sdl = sdl;
    this.#screen = screen;
    this.#app = app;
    // Pads that are already there arrive as events, like those plugged in later.
    sdl.SDL_InitSubSystem(Subsystem.JOYSTICK | Subsystem.GAME_CONTROLLER);
  }

  poll(): void {
    while (this.#sdl.SDL_PollEvent(this.#event)) {
      const type = this.#event.getUint32(0, true);
      if (type >= Event.JOY_AXIS && type <= Event.PAD_UP) this.#fromPad(type, this.#event);
      else this.#fromDesktop(type, this.#event);
    }
  }

  #fromDesktop(type: number, event: DataView): void {
    const sdl = this.#sdl, app = this.#app;
    switch (type) {
      case Event.QUIT:
        return app.host.quit?.();
      case Event.WINDOW:
        if (event.getUint8(12) === FOCUS_LOST) this.#mouse.isWanted = false;
        return;
      case Event.RENDER_TARGETS_RESET:
      case Event.RENDER_DEVICE_RESET:
        return this.#screen.dropTextures();
      case Event.KEY_DOWN:
      case Event.KEY_UP: {
        const name = textAt(sdl.SDL_GetScancodeName(event.getInt32(16, true))), isDown = type === Event.KEY_DOWN;
        const isPaste = event.getInt32(20, true) === KEY_V && event.getUint16(24, true) & CTRL_OR_COMMAND;
        return isDown && isPaste && app.menu.page?.field ? this.#paste() : app.input.key(name, isDown);
      }
      case Event.TEXT:
        return app.interface.type(new TextDecoder().decode(event.buffer.slice(12, 44)).split("\0")[0]);
      case Event.MOUSE_MOTION:
        return this.#mouse.moved(event);
      case Event.MOUSE_DOWN:
      case Event.MOUSE_UP:
        return this.#mouse.switched(event, type === Event.MOUSE_DOWN);
      case Event.WHEEL:
        return this.#mouse.wheeled(event);
      case Event.DROP_FILE: {
        const path = Deno.UnsafePointer.create(event.getBigUint64(8, true));
        void app.open(textAt(path));
        return sdl.SDL_free(path);
      }
    }
  }

  #paste(): void {
    const text = this.#sdl.SDL_GetClipboardText();
    this.#app.interface.type(textAt(text));
    this.#sdl.SDL_free(text);
  }

  #fromPad(type: number, event: DataView): void {
    const sdl = this.#sdl, { input } = this.#app;
    const id = event.getInt32(8, true), index = event.getUint8(12), position = event.getInt16(16, true) / AXIS_RANGE;
    if (type === Event.JOY_ADDED) return this.#plug(id);
    const pad = this.#open.get(id);
    if (!pad) return;
    if (type === Event.JOY_REMOVED) {
      (pad.isController ? sdl.SDL_GameControllerClose : sdl.SDL_JoystickClose)(pad.handle);
      this.#open.delete(id);
      input.unplug(id);
    } else if (type === Event.PAD_AXIS) input.axis(id, textAt(sdl.SDL_GameControllerGetStringForAxis(index)), position);
    else if (type === Event.PAD_DOWN || type === Event.PAD_UP) {
      input.button(id, textAt(sdl.SDL_GameControllerGetStringForButton(index)), type === Event.PAD_DOWN);
    } else if (pad.isController) return;
    else if (type === Event.JOY_AXIS) input.axis(id, PLAIN_AXES[index] ?? `axis${index}`, position);
    else if (type === Event.JOY_HAT) {
      HAT.forEach((name, bit) => input.button(id, name, !!(event.getUint8(13) >> bit & 1)));
    } else if (type === Event.JOY_DOWN || type === Event.JOY_UP) {
      input.button(id, plainButton(index), type === Event.JOY_DOWN);
    }
  }

  /** Only this event has the device's index; all others have its instance id. */
  #plug(index: number): void {
    const sdl = this.#sdl, id = sdl.SDL_JoystickGetDeviceInstanceID(index);
    if (this.#open.has(id)) return;
    const isController = sdl.SDL_IsGameController(index) !== 0;
    const handle = isController ? sdl.SDL_GameControllerOpen(index) : sdl.SDL_JoystickOpen(index);
    if (!handle) return;
    this.#open.set(id, { isController, handle });
    this.#app.input.plug(id, textAt(sdl.SDL_JoystickNameForIndex(index)));
  }
}
