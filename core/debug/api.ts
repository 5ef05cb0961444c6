/** The debugger, as programs see it. */

/** Something to stop at. It holds for the address's mirrors too. */
export interface Trap {
  /**
   * - `execute`: before an instruction that begins there.
   * - `change`: at a write that changes a byte there. On a device, every write counts.
   * - `read`: at a read, other than an instruction's own fetch.
   * - `access`: at any read or write.
   */
  readonly kind: "execute" | "change" | "read" | "access";
  /** The first address. */
  readonly address: number;
  /** The number of bytes. */
  readonly length: number;
}

/** What is wrong with an instruction: it is not allowed, makes an odd access, fails a check or leaves all memory. */
export type Fault = "illegal" | "misaligned" | "arithmetic" | "abort" | "runaway";

/** Why the debugger stands where it does. `start` means that its history goes back no further. */
export type Stop =
  | { readonly reason: "halt" | "step" | "start" }
  | { readonly reason: "trap"; readonly trap: Trap }
  | { readonly reason: "fault"; readonly fault: Fault };

/**
 * A place in one CPU's past, which can be moved both ways.
 *
 * The core runs whole frames as ever, and its other calls always see the newest. The debugger keeps their states and
 * inputs, and runs a frame again to show a moment within it.
 */
export interface Debugger {
  /** The CPU's instruction set: `m68000`, `arm7` or `z80`. */
  readonly architecture: string;
  /** What to stop at. Change it while stopped. */
  traps: readonly Trap[];
  /** Why it is stopped; undefined while it goes forwards and needs more frames from `run_frame`. */
  readonly stop: Stop | undefined;
  /** The frame that it stands in, counted from its attaching. */
  readonly frame: number;
  /**
   * Goes forwards to a trap or a fault, and with `step` by at most one instruction, passing over interrupt handlers.
   * It stands before an instruction that faults, and after one whose access was trapped.
   */
  resume(how?: "continue" | "step"): void;
  /** The same backwards. It stands before an instruction whose access was trapped. */
  reverse(how?: "continue" | "step"): void;
  /** Stops at the end of the newest frame. */
  halt(): void;
  /** The registers, by their names in lower case, unsigned. */
  readRegisters(): Record<string, number>;
  /** Bytes as the CPU would read them, from devices too. Nothing is disturbed. */
  readMemory(address: number, length: number): Uint8Array;
  /** Changes registers. The frames that came after this one are forgotten, and the game goes on from here. */
  writeRegisters(values: Readonly<Record<string, number>>): void;
  /** Writes as the CPU would, with the same effect on later frames. ROM is a `UsageError`. */
  writeMemory(address: number, bytes: Uint8Array): void;
  /** Forgets the history, and gives the CPU back to its backend. */
  detach(): void;
}
