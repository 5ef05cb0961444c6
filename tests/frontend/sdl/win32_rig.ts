/** Finds a Coindoor window on Windows, and sends it what Windows would. */
import { sleep, until } from "../../support/tools.ts";

const call = (parameters, result = "i32") => ({ parameters, result });
const user32 = Deno.build.os === "windows" && Deno.dlopen("user32.dll", {
  FindWindowExA: call(["pointer", "pointer", "buffer", "pointer"], "pointer"),
  GetWindowThreadProcessId: call(["pointer", "buffer"], "u32"),
  GetWindowTextA: call(["pointer", "buffer", "i32"]),
  GetGUIThreadInfo: call(["u32", "buffer"]),
  GetWindowDpiAwarenessContext: call(["pointer"], "pointer"),
  GetAwarenessFromDpiAwarenessContext: call(["pointer"]),
  GetWindowRect: call(["pointer", "buffer"]),
  SetCursorPos: call(["i32", "i32"]),
  mouse_event: call(["u32", "i32", "i32", "u32", "usize"], "void"),
  PostMessageA: call(["pointer", "u32", "u64", "i64"]),
  SendMessageA: call(["pointer", "u32", "u64", "i64"], "i64"),
}).symbols;

const SDL_CLASS = new TextEncoder().encode("SDL_app\0");
const [THREAD_INFO_SIZE, IN_MOVE_SIZE] = [72, 2];
const [BUTTON_DOWN, BUTTON_UP, SYSTEM_COMMAND, MOVE_BY_TITLE_BAR] = [2, 4, 0x112, 0xf012];

function* sdlWindows() {
  for (let handle = null; (handle = user32.FindWindowExA(null, handle, SDL_CLASS, null));) {
    const [pid, text] = [new Uint32Array(1), new Uint8Array(256)];
    const thread = user32.GetWindowThreadProcessId(handle, pid);
    const title = new TextDecoder().decode(text.subarray(0, user32.GetWindowTextA(handle, text, text.length)));
    yield { handle, thread, pid: pid[0], title };
  }
}

/** Waits for the demo's window: that of the process `pid`, if one is given. */
export async function demoWindow(pid) {
  const { handle, thread } = await until(
    "the demo's window",
    () => sdlWindows().find((window) => window.title.includes("Sunchaser") && window.pid === (pid ?? window.pid)),
  );
  const window = {
    post: (message, word = 0) => user32.PostMessageA(handle, message, BigInt(word), 0n),
    send: (message, word = 0) => user32.SendMessageA(handle, message, BigInt(word), 0n),
    dpiAwareness: () => user32.GetAwarenessFromDpiAwarenessContext(user32.GetWindowDpiAwarenessContext(handle)),
    isBeingMoved() {
      const info = new Uint32Array(THREAD_INFO_SIZE / 4).fill(THREAD_INFO_SIZE, 0, 1);
      user32.GetGUIThreadInfo(thread, info);
      return (info[1] & IN_MOVE_SIZE) !== 0;
    },
    /** Begins a drag. With no window manager Wine shows no title bar, so this sends what pressing one would. */
    async grab() {
      const edges = new Int32Array(4);
      user32.GetWindowRect(handle, edges);
      user32.SetCursorPos(edges[0] + edges[2] >> 1, edges[1] + edges[3] >> 1);
      user32.mouse_event(BUTTON_DOWN, 0, 0, 0, 0n);
      // A posted message would overtake the press.
      await sleep(500);
      window.send(0);
      window.post(SYSTEM_COMMAND, MOVE_BY_TITLE_BAR);
      await until("the drag to begin", window.isBeingMoved);
    },
    async letGo() {
      user32.mouse_event(BUTTON_UP, 0, 0, 0, 0n);
      await until("the drag to end", () => !window.isBeingMoved());
    },
  };
  return window;
}
