/** Listens for GDB on the loopback interface, and says when the game may run. */
import { CoindoorError, type Debugger, type RetroCore } from "../../../mod.ts";
import type { GdbRequest } from "../../cli/gdb_flags.ts";
import { GdbStub } from "./stub.ts";
import { TARGETS } from "./targets.ts";

const LOOPBACK = "127.0.0.1";
const READ_SIZE = 0x8000;

interface Client {
  readonly stub: GdbStub;
  /** Ends the connection, once all that was sent has gone out. */
  hangUp(): Promise<void>;
}

/** The game waits for the first GDB. When one leaves the game runs on, with its history kept for the next. */
export class GdbServer {
  /** True once GDB has asked for the program to end. */
  isKilled = false;
  readonly #request: GdbRequest;
  readonly #listener: Deno.TcpListener;
  readonly #accepting: Promise<void>;
  #debug: Debugger | undefined;
  #client: Client | undefined;
  #hasHadClient = false;
  #wake = (): void => {};

  constructor(request: GdbRequest) {
    this.#request = request;
    try {
      this.#listener = Deno.listen({ hostname: LOOPBACK, port: request.port });
    } catch (error) {
      throw new CoindoorError(
        `Cannot listen for GDB on port ${request.port}: ${(error as Error).message}. Try another.`,
      );
    }
    this.#accepting = this.#accept();
  }

  /** What to type in GDB. With no ELF file to tell it, GDB takes a 68000 for little-endian. */
  get commands(): string {
    const order = TARGETS[this.#debug!.architecture].isBigEndian ? "set endian big, then " : "";
    return `${order}target remote ${LOOPBACK}:${this.#listener.addr.port}`;
  }

  /** True while a GDB is connected, or the first is yet to come. */
  get isWanted(): boolean {
    return !this.isKilled && (this.#client !== undefined || !this.#hasHadClient);
  }

  get isConnected(): boolean {
    return this.#client !== undefined;
  }

  get mayRun(): boolean {
    return !this.isKilled && (!this.isWanted || this.#client !== undefined && this.#debug!.stop === undefined);
  }

  /** Debugs this core's game from now on. A GDB that was looking at another is sent away. */
  async attach(core: RetroCore): Promise<void> {
    this.#debug = undefined;
    await this.#dismiss();
    this.#debug = await core.attach_debugger(this.#request.cpu);
    if (this.#hasHadClient) this.#debug.resume();
  }

  /** Call after each frame. */
  frameRan(): void {
    if (this.#client) this.#client.stub.poll();
    else if (this.#debug?.stop) this.#letRun();
  }

  /** Stops a GDB that wants more frames, saying that there are none. */
  stopAtEnd(): void {
    this.#client?.stub.stopAtEnd();
  }

  /** Resolves when GDB next says something, or leaves. */
  news(): Promise<void> {
    return new Promise((resolve) => this.#wake = resolve);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#listener.close();
    await this.#dismiss();
    await this.#accepting;
    this.#debug?.detach();
  }

  async #accept(): Promise<void> {
    const conversations = new Set<Promise<unknown>>();
    for await (const connection of this.#listener) {
      if (this.#client || !this.#debug) {
        connection.close();
        continue;
      }
      const conversation = this.#converse(connection, this.#debug);
      conversations.add(conversation);
      conversation.then(() => conversations.delete(conversation));
    }
    await Promise.all(conversations);
  }

  async #converse(connection: Deno.TcpConn, debug: Debugger): Promise<void> {
    const buffer = new Uint8Array(READ_SIZE), ignore = (): null => null;
    let sent: Promise<unknown> = Promise.resolve(), closed: Promise<void> | undefined;
    const stub = new GdbStub(debug, (text) => sent = sent.then(() => writeAll(connection, text)).catch(ignore));
    const client = this.#client = { stub, hangUp: (): Promise<void> => closed ??= sent.then(() => connection.close()) };
    connection.setNoDelay(true);
    debug.halt();
    for (let count; !stub.ending && (count = await connection.read(buffer).catch(ignore)) !== null;) {
      if (this.#client !== client) break;
      this.#hasHadClient = true;
      stub.receive(buffer.subarray(0, count));
      this.#wake();
      await sent;
    }
    if (this.#client === client) {
      this.#client = undefined;
      this.isKilled = stub.ending === "kill";
      this.#letRun();
    }
    await client.hangUp();
    this.#wake();
  }

  #letRun(): void {
    if (!this.#debug) return;
    this.#debug.traps = [];
    this.#debug.halt();
    this.#debug.resume();
  }

  async #dismiss(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    client?.stub.announceExit();
    await client?.hangUp();
  }
}

async function writeAll(connection: Deno.TcpConn, text: string): Promise<void> {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length;) at += await connection.write(bytes.subarray(at));
}
