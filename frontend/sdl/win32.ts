/** What Windows asks of a program, and SDL2 does not pass on. Load this on Windows only. */
import type { Window } from "./window.ts";

const Message = {
  END_SESSION: 0x16,
  TITLE_BAR_PRESS: 0xa1,
  TIMER: 0x113,
  MOUSE_MOVE: 0x200,
  ENTER_MENU_LOOP: 0x211,
  EXIT_MENU_LOOP: 0x212,
  ENTER_SIZE_MOVE: 0x231,
  EXIT_SIZE_MOVE: 0x232,
} as const;
/** The part of the title bar by which a window is dragged. */
const CAPTION = 2n;
/** Console events below this are Ctrl+C and Ctrl+Break, which arrive as signals. The rest end the process. */
const CONSOLE_CLOSED = 2;
/** Names our timer and our window procedure, among SDL's. */
const ID = 0xc01dn;
/** The shortest period that a timer can have. */
const TIMER_MS = 10;

const WINDOW_PROCEDURE = { parameters: ["pointer", "u32", "u64", "i64", "u64", "u64"], result: "i64" } as const;

const kernel32 = Deno.dlopen("kernel32.dll", {
  SetConsoleCtrlHandler: { parameters: ["function", "i32"], result: "i32" },
}).symbols;
const user32 = Deno.dlopen("user32.dll", {
  SetTimer: { parameters: ["pointer", "u64", "u32", "pointer"], result: "u64" },
  KillTimer: { parameters: ["pointer", "u64"], result: "i32" },
  PostMessageW: { parameters: ["pointer", "u32", "u64", "i64"], result: "i32" },
}).symbols;
const comctl32 = Deno.dlopen("comctl32.dll", {
  SetWindowSubclass: { parameters: ["pointer", "function", "u64", "u64"], result: "i32" },
  RemoveWindowSubclass: { parameters: ["pointer", "function", "u64"], result: "i32" },
  DefSubclassProc: { parameters: ["pointer", "u32", "u64", "i64"], result: "i64" },
}).symbols;

export interface Win32Listener {
  /** The console is closing, or the user is logging off. The process may be ended as soon as this returns. */
  onEnding(): void;
  /** Called again and again while Windows keeps the thread to itself, as when the window is dragged. */
  whileHeld(): void;
}

export class Win32Hooks implements Disposable {
  readonly #window: Window;
  readonly #procedure: Deno.UnsafeCallback<typeof WINDOW_PROCEDURE>;
  readonly #consoleHandler: { unref(): void };
  #hooked: Deno.PointerValue = null;

  constructor(window: Window, listener: Win32Listener) {
    this.#window = window;
    this.#procedure = new Deno.UnsafeCallback(
      WINDOW_PROCEDURE,
      (handle, message, word, long) => receive(listener, handle, message, word, long),
    );
    // Windows calls this on a thread of its own, which then waits for ours. Deno's SIGHUP would not wait.
    const handler = Deno.UnsafeCallback.threadSafe({ parameters: ["u32"], result: "i32" }, (event) => {
      if (event >= CONSOLE_CLOSED) listener.onEnding();
      return Number(event >= CONSOLE_CLOSED);
    });
    kernel32.SetConsoleCtrlHandler(handler.pointer, 1);
    this.#consoleHandler = handler;
    this.follow();
  }

  /** Hooks the native window again if SDL has replaced it, as it does to change to OpenGL. */
  follow(): void {
    const handle = this.#window.win32Handle;
    if (!handle || Deno.UnsafePointer.equals(handle, this.#hooked)) return;
    comctl32.SetWindowSubclass(handle, this.#procedure.pointer, ID, 0n);
    this.#hooked = handle;
  }

  [Symbol.dispose](): void {
    if (this.#hooked) comctl32.RemoveWindowSubclass(this.#hooked, this.#procedure.pointer, ID);
    this.#procedure.close();
    // The handler stays. Removing it takes a lock, which a second Ctrl+C would be holding while it waits for us.
    this.#consoleHandler.unref();
  }
}

function receive(
  listener: Win32Listener,
  window: Deno.PointerValue,
  message: number,
  word: bigint,
  long: bigint,
): bigint {
  switch (message) {
    case Message.END_SESSION:
      if (word) listener.onEnding();
      break;
    case Message.TIMER:
      if (word !== ID) break;
      listener.whileHeld();
      return 0n;
    case Message.TITLE_BAR_PRESS:
      // Until the mouse moves, Windows would wait half a second for a double click, and run no timer.
      if (word === CAPTION) user32.PostMessageW(window, Message.MOUSE_MOVE, 0n, 0n);
      break;
    case Message.ENTER_MENU_LOOP:
    case Message.ENTER_SIZE_MOVE:
      user32.SetTimer(window, ID, TIMER_MS, null);
      break;
    case Message.EXIT_MENU_LOOP:
    case Message.EXIT_SIZE_MOVE:
      user32.KillTimer(window, ID);
      break;
  }
  return comctl32.DefSubclassProc(window, message, word, long);
}
