/** 7-Zip itself, compiled to WebAssembly. It sees nothing but the one archive that it is given. */
import type { SevenZipModule, SevenZipModuleFactory } from "7z-wasm";
import type { ByteSource } from "../platform.ts";

const ARCHIVE = "/archive";
const WANTED = "/wanted";
const STANDARD_OUTPUT = 1;
/** With a password given, 7-Zip fails on an encrypted archive rather than asking. */
const SWITCHES = ["-p-", "-y", "-bd", "-sccUTF-8"];

/** Takes a piece of standard output, which is valid only during the call. It may throw to stop the command. */
export type Receiver = (data: Uint8Array) => void;

export class SevenZipProgram {
  readonly #module: SevenZipModule;
  #source: ByteSource | undefined;
  #receive: Receiver | undefined;

  private constructor(module: SevenZipModule) {
    this.#module = module;
    this.#mountArchive();
    this.#divertOutput();
  }

  static async start(): Promise<SevenZipProgram> {
    const create = (await import("7z-wasm")).default as unknown as SevenZipModuleFactory;
    return new SevenZipProgram(await create({ print: () => {}, printErr: () => {}, stdin: () => null! }));
  }

  /** Runs a command on the entries at `paths`, or on all. After a failure the program must not be used again. */
  run(source: ByteSource, command: readonly string[], receive: Receiver, paths?: readonly string[]): boolean {
    this.#source = source;
    this.#receive = receive;
    this.#archiveNode.usedBytes = source.size;
    if (paths) this.#module.FS.writeFile(WANTED, paths.join("\n"));
    // Emscripten passes the command's status on to the process, where there is one.
    const { process } = globalThis as { process?: { exitCode?: unknown } };
    const exitCode = process?.exitCode;
    try {
      const status: unknown = this.#module.callMain([...command, ...SWITCHES, ARCHIVE, ...paths ? [`@${WANTED}`] : []]);
      return status === 0;
    } catch {
      return false;
    } finally {
      if (process && process.exitCode !== exitCode) process.exitCode = exitCode ?? 0;
    }
  }

  get #archiveNode(): { usedBytes: number; stream_ops: object } {
    return this.#module.FS.lookupPath(ARCHIVE).node as unknown as { usedBytes: number; stream_ops: object };
  }

  /** Makes the archive appear in Emscripten's in-memory file system, without copying it. */
  #mountArchive(): void {
    this.#module.FS.writeFile(ARCHIVE, "");
    const node = this.#archiveNode;
    node.stream_ops = {
      ...node.stream_ops,
      read: (_: unknown, heap: Int8Array, offset: number, length: number, position: number): number => {
        const count = Math.max(0, Math.min(length, this.#source!.size - position));
        if (count) this.#source!.read(position, new Uint8Array(heap.buffer, heap.byteOffset + offset, count));
        return count;
      },
    };
  }

  #divertOutput(): void {
    const files = this.#module.FS, write = files.write;
    files.write = (stream, heap, offset, length, ...rest) => {
      if ((stream as unknown as { fd: number }).fd !== STANDARD_OUTPUT) {
        return write(stream, heap, offset, length, ...rest);
      }
      this.#receive!(new Uint8Array(heap.buffer, heap.byteOffset + offset, length));
      return length;
    };
  }
}
