/**
 * The process that the shim starts, with the shim's own path and the name of the shared memory as its arguments.
 * Requests come on standard input and replies go to standard output. It ends when its input does, so it never
 * outlives the frontend.
 */
import { CoindoorError } from "../../mod.ts";
import { keepCoreForFrames } from "../linux_process.ts";
import { Bridge } from "./bridge.ts";
import { Command, Shared, Status } from "./protocol.ts";

/** The shim maps the memory for both sides, which spares this side from knowing each system's C library. */
function mapSharedMemory(shimPath: string, name: string): ArrayBuffer {
  const shim = Deno.dlopen(shimPath, { coindoor_map_shared: { parameters: ["buffer"], result: "pointer" } });
  const memory = shim.symbols.coindoor_map_shared(new TextEncoder().encode(`${name}\0`));
  if (!memory) throw new Error(`cannot map the shared memory ${name}`);
  return Deno.UnsafePointerView.getArrayBuffer(memory, Shared.SIZE);
}

function receive(length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) at += Deno.stdin.readSync(bytes.subarray(at)) ?? Deno.exit(0);
  return bytes;
}

function send(status: number, fields: readonly string[]): void {
  const text = new TextEncoder().encode(fields.map((field) => `${field.replaceAll("\0", "")}\0`).join(""));
  const bytes = new Uint8Array(8 + text.length);
  new Uint32Array(bytes.buffer, 0, 2).set([status, text.length]);
  bytes.set(text, 8);
  for (let at = 0; at < bytes.length;) at += Deno.stdout.writeSync(bytes.subarray(at));
}

keepCoreForFrames();
const shared = mapSharedMemory(Deno.args[0], Deno.args[1]);
let content: { handle(command: number, fields: readonly string[]): string[] | Promise<string[]> } = new Bridge(shared);
while (true) {
  const [command, length] = new Uint32Array(receive(8).buffer);
  const fields = length === 0 ? [] : new TextDecoder().decode(receive(length)).split("\0").slice(0, -1);
  try {
    send(Status.OK, await content.handle(command, fields));
  } catch (error) {
    if (!(error instanceof CoindoorError)) throw error;
    // A frontend that has a language has a player to read it. Any other is told plainly that the game did not load.
    if (command === Command.LOAD && fields[2]) {
      const screen = content = new (await import("./failure_screen.ts")).FailureScreen(shared);
      send(Status.OK, await screen.show(error.message, fields[2]));
    } else send(Status.FAILED, [error.message]);
  }
}
