/** The desktop's window. */
import type { AvInfo } from "../../mod.ts";
import { iconPixels } from "./icon.ts";
import { cString, Format, NoWindowError, type Sdl, Subsystem, textAt } from "./sdl.ts";

const CENTERED = 0x2fff0000;
const Flag = { FULLSCREEN_DESKTOP: 0x1001, RESIZABLE: 0x20, HIGH_DPI: 0x2000 } as const;
const SMALLEST = [320, 240] as const;
/** A window's longer side is three times the PGM's lines at 4:3, where the desktop has room. */
const LONG_SIDE = 896;
/** SDL falls back to these where there is no display, and nobody would see them. */
const BLIND_DRIVERS = ["offscreen", "dummy", "evdev"];

const ICON_SIZE = 64;
/** `SDL_SysWMinfo`: its size, and where it says which window system this is, and that system's handle. */
const SystemInfo = { SIZE: 80, SUBSYSTEM: 4, HANDLE: 8 } as const;
const WINDOWS_SUBSYSTEM = 1;

const HINTS = {
  // Signals are Coindoor's to handle, so that it can save first.
  SDL_NO_SIGNAL_HANDLERS: "1",
  SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS: "1",
  // Or the click that gives the window the keyboard would do nothing else.
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_IME_SHOW_UI: "1",
  SDL_APP_NAME: "Coindoor",
  // The window's size then follows the desktop's scale, and its picture has the display's own pixels.
  SDL_WINDOWS_DPI_AWARENESS: "permonitorv2",
  SDL_WINDOWS_DPI_SCALING: "1",
};

export interface WindowState {
  readonly title: string;
  readonly fullscreen: boolean;
  /** True to capture the mouse. */
  readonly hasMouse: boolean;
  readonly hasCursor: boolean;
  /** True to have typing reported as text, through an input method if the player has one. */
  readonly takesText: boolean;
}

export class Window {
  readonly handle: Deno.PointerObject;
  readonly #sdl: Sdl;
  #state: WindowState = { title: "", fullscreen: false, hasMouse: false, hasCursor: true, takesText: false };

  /** Starts SDL, and opens a window of a game's shape. */
  constructor(sdl: Sdl) {
    this.#sdl = sdl;
    for (const [name, value] of Object.entries(HINTS)) sdl.SDL_SetHint(cString(name), cString(value));
    const fail = (why: string): never => {
      throw new NoWindowError(`There is no display to open a window on (${why}). --headless runs without one.`);
    };
    if (sdl.SDL_Init(Subsystem.VIDEO) !== 0) fail(textAt(sdl.SDL_GetError()));
    const driver = textAt(sdl.SDL_GetCurrentVideoDriver());
    if (BLIND_DRIVERS.includes(driver) && Deno.env.get("SDL_VIDEODRIVER") !== driver) fail("SDL finds none");
    const flags = Flag.RESIZABLE | Flag.HIGH_DPI;
    this.handle = sdl.SDL_CreateWindow(cString("Coindoor"), CENTERED, CENTERED, ...this.#sizeFor(4 / 3), flags) ??
      fail(textAt(sdl.SDL_GetError()));
    sdl.SDL_SetWindowMinimumSize(this.handle, ...SMALLEST);
    this.#setIcon();
    // Or holding a letter key may bring up an input method.
    sdl.SDL_StopTextInput();
  }

  /** The display's refreshes a second; 0 if that is not known. */
  get refreshRate(): number {
    const mode = new Int32Array(6);
    this.#sdl.SDL_GetCurrentDisplayMode(this.#sdl.SDL_GetWindowDisplayIndex(this.handle), mode);
    // SDL2 cuts 59.94 and 119.88 down to whole numbers.
    return mode[3] % 60 === 59 ? (mode[3] + 1) / 1.001 : mode[3];
  }

  /** The window's `HWND`; null on other systems. */
  get win32Handle(): Deno.PointerValue {
    const info = new DataView(new ArrayBuffer(SystemInfo.SIZE));
    // The structure begins with the caller's major version of SDL.
    info.setUint8(0, 2);
    this.#sdl.SDL_GetWindowWMInfo(this.handle, info);
    if (info.getUint32(SystemInfo.SUBSYSTEM, true) !== WINDOWS_SUBSYSTEM) return null;
    return Deno.UnsafePointer.create(info.getBigUint64(SystemInfo.HANDLE, true));
  }

  /** False under a driver that shows nothing. */
  get isSeen(): boolean {
    return !BLIND_DRIVERS.includes(textAt(this.#sdl.SDL_GetCurrentVideoDriver()));
  }

  get hasMouse(): boolean {
    return this.#state.hasMouse;
  }

  /** The pixels that are drawn for each unit in which the system gives the window's size and the mouse's place. */
  get density(): number {
    const sdl = this.#sdl, [units, pixels, unused] = [1, 1, 1].map((size) => Int32Array.of(size));
    const renderer = sdl.SDL_GetRenderer(this.handle);
    if (!renderer) return 1;
    sdl.SDL_GetWindowSize(this.handle, units, unused);
    sdl.SDL_GetRendererOutputSize(renderer, pixels, unused);
    return pixels[0] / units[0] || 1;
  }

  fit({ aspect, rotation }: AvInfo, rotate: number): void {
    this.#sdl.SDL_SetWindowSize(this.handle, ...this.#sizeFor((rotation + rotate) % 180 ? 1 / aspect : aspect));
    const centered = CENTERED | this.#sdl.SDL_GetWindowDisplayIndex(this.handle);
    this.#sdl.SDL_SetWindowPosition(this.handle, centered, centered);
  }

  /** Makes the window so, where it is not so already. */
  update(state: WindowState): void {
    const [sdl, was] = [this.#sdl, this.#state];
    if (state.title !== was.title) sdl.SDL_SetWindowTitle(this.handle, cString(state.title));
    if (state.fullscreen !== was.fullscreen) {
      sdl.SDL_SetWindowFullscreen(this.handle, state.fullscreen ? Flag.FULLSCREEN_DESKTOP : 0);
    }
    if (state.hasMouse !== was.hasMouse) sdl.SDL_SetRelativeMouseMode(Number(state.hasMouse));
    if (state.hasCursor !== was.hasCursor) sdl.SDL_ShowCursor(Number(state.hasCursor));
    if (state.takesText !== was.takesText) (state.takesText ? sdl.SDL_StartTextInput : sdl.SDL_StopTextInput)();
    this.#state = state;
  }

  #setIcon(): void {
    const sdl = this.#sdl, pixels = iconPixels(ICON_SIZE);
    const surface = sdl.SDL_CreateRGBSurfaceWithFormatFrom(
      pixels,
      ICON_SIZE,
      ICON_SIZE,
      32,
      ICON_SIZE * 4,
      Format.ARGB,
    );
    sdl.SDL_SetWindowIcon(this.handle, surface);
    sdl.SDL_FreeSurface(surface);
  }

  #sizeFor(aspect: number): [number, number] {
    const desktop = Int32Array.of(0, 0, 1920, 1080);
    this.#sdl.SDL_GetDisplayUsableBounds(0, desktop);
    const height = Math.min(LONG_SIDE, LONG_SIDE / aspect, desktop[3] * 0.9, desktop[2] * 0.9 / aspect);
    return [Math.round(height * aspect), Math.round(height)];
  }
}
