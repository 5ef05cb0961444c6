/**
 * Runs under Wine, and does to a command what only a Windows user can. The first argument names a file for what came
 * of that, as JSON. The rest are:
 *
 * - `ctrl-c PROGRAM ARGUMENTS...` runs it in a console, and presses Ctrl+C there once the demo plays.
 * - `explorer PROGRAM [FILE]` double-clicks it, or drops a file on it, and closes the first window that it opens.
 */
import { demoWindow } from "../frontend/sdl/win32_rig.ts";
import { sleep, until } from "../support/tools.ts";

const call = (parameters, result = "i32") => ({ parameters, result });
const kernel32 = Deno.dlopen("kernel32.dll", {
  AllocConsole: call([]),
  FreeConsole: call([]),
  GenerateConsoleCtrlEvent: call(["u32", "u32"]),
  GetExitCodeProcess: call(["u64", "buffer"]),
}).symbols;
const shell32 = Deno.dlopen("shell32.dll", { ShellExecuteExW: call(["buffer"]) }).symbols;
const user32 = Deno.dlopen("user32.dll", {
  FindWindowW: call(["pointer", "buffer"], "pointer"),
  GetDlgItemTextA: call(["pointer", "i32", "buffer", "i32"]),
  PostMessageW: call(["pointer", "u32", "u64", "i64"]),
}).symbols;

const [CTRL_C, CLOSE, STILL_ACTIVE, MESSAGE_TEXT] = [0, 0x10, 259, 0xffff];
const wide = (text) => Uint16Array.from(`${text}\0`.split(""), (unit) => unit.charCodeAt(0));

async function ctrlC(program, ...args) {
  kernel32.FreeConsole();
  kernel32.AllocConsole();
  Deno.addSignalListener("SIGINT", () => {});
  const child = new Deno.Command(program, { args, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
  demoWindow().then(async (window) => {
    window.send(0);
    await sleep(1000);
    kernel32.GenerateConsoleCtrlEvent(CTRL_C, 0);
  });
  const { code, stderr } = await child.output();
  return { code, message: new TextDecoder().decode(stderr) };
}

/** Fills a SHELLEXECUTEINFOW, and gives a function that asks for the process's status. */
function shellExecute(program, parameters) {
  const [KEEP_PROCESS, SHOW_NORMAL] = [0x40n, 1n], texts = [program, parameters].map(wide);
  const info = new BigUint64Array(14);
  info[0] = KEEP_PROCESS << 32n | BigInt(info.byteLength);
  info.set([...texts.map((text) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(text))), 0n, SHOW_NORMAL], 3);
  if (!shell32.ShellExecuteExW(info)) throw new Error(`Cannot start ${program}`);
  return () => {
    const code = new Uint32Array(1);
    kernel32.GetExitCodeProcess(info[13], code);
    return code[0];
  };
}

async function explorer(program, file) {
  const status = shellExecute(program, file ? `"${file}"` : "");
  const titles = ["Coindoor cannot go on", file ? "Sunchaser (1.0) - Coindoor" : "Coindoor"];
  const find = (title) => user32.FindWindowW(null, wide(title));
  const title = await until("a window", () => titles.find(find));
  await sleep(1000);
  const text = new Uint8Array(1024), length = user32.GetDlgItemTextA(find(title), MESSAGE_TEXT, text, text.length);
  user32.PostMessageW(find(title), CLOSE, 0n, 0n);
  await until("its end", () => status() !== STILL_ACTIVE);
  return { code: status(), title, message: new TextDecoder().decode(text.subarray(0, length)).trim() };
}

const [resultFile, action, ...args] = Deno.args;
Deno.writeTextFileSync(resultFile, JSON.stringify(await { "ctrl-c": ctrlC, explorer }[action](...args)));
Deno.exit(0);
