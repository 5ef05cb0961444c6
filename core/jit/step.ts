/**
 * One instruction, as the framework needs to know it. A *position* is a signed 32-bit number that says where
 * execution is: the program counter, and whatever else decoding depends on.
 */
export interface Step {
  readonly position: number;
  /** Where its bytes are on the bus. */
  readonly address: number;
  /** How many bytes it has. The instruction after it is at `position + length`. */
  readonly length: number;
  /** The most cycles that it can take, leaving out what a device adds. */
  readonly mostCycles: number;
  /**
   * How the instruction after it is reached: straight from this one; by coming back later, from a subroutine or from
   * the interpreter; or not at all.
   */
  readonly next: "falls" | "resumes" | "none";
  /** The position that it can jump to within the same routine, if that is known. Not that of a call. */
  readonly target: number | undefined;
  /** Positions that a computed jump may reach, such as those in a jump table. A wrong guess does no harm. */
  readonly guesses: readonly number[] | undefined;
  /** True if it may write to memory. */
  readonly stores: boolean;
  /** True to leave it to the interpreter, because it is rare or can disturb the CPU. */
  readonly interpreted: boolean;
}

export function positionAfter({ position, length }: Step): number {
  return position + length | 0;
}
