/** Devices that compiled code reaches without leaving WebAssembly, which takes a fraction of the time. */
import type { Device } from "../bus.ts";
import { type I32, type Int, int } from "../wasm/expression.ts";
import type { Kernel } from "../wasm/kernel.ts";

/** One cycle of the bus, with the parameters of {@link Device.read} and {@link Device.write}. */
export interface CompiledAccess {
  readonly offset: I32;
  readonly lanes: I32;
  /** What is written. */
  readonly value: I32;
  /** The CPU's own time, and how many cycles into its instruction the access comes. */
  readonly now: I32;
  readonly lateness: I32;
  /** Makes the CPU wait. */
  stall(cycles: Int): void;
  /** Ends the access; a read gives its value. */
  finish(value?: Int): void;
}

/**
 * Emits what a device's `read` or `write` does, with exactly the same effect. It may deal with only the common case:
 * where it does not `finish`, it must have changed nothing, and the device's own function is called.
 */
export type Shortcut = (k: Kernel, access: CompiledAccess) => void;

/** A device with shortcuts. */
export interface CompiledDevice extends Device {
  readonly compiledRead?: Shortcut;
  readonly compiledWrite?: Shortcut;
}

/** Emits the whole of a write to the 16-bit word that is `offset` bytes into each of some memories, which are alike there. */
export function writeWord(
  k: Kernel,
  { value, lanes, finish }: CompiledAccess,
  offset: I32,
  ...memories: Uint16Array[]
): void {
  const at = k.let(offset), old = k.let(int.load16U(at, memories[0].byteOffset));
  for (const words of memories) {
    k.do(int.store16(at, int.xor(old, int.and(int.xor(old, value), lanes)), words.byteOffset));
  }
  finish();
}
