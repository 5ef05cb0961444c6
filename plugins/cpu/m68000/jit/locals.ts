import { FIRST_LOCAL } from "../../../../core/jit/convention.ts";

export const LOCALS = 7;
/** The three that carry the flags; an operation's operands; a temporary; and where a computed operand is. */
export const [RESULT, CARRY, OVERFLOW, A, B, TEMPORARY, PLACE] = Array.from(
  { length: LOCALS },
  (_, n) => FIRST_LOCAL + n,
);
