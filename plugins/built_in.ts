import type { Plugin } from "../core/contracts.ts";

/** Coindoor's own systems and backends. A chip's first renderer also serves for any name that it has none of. */
export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  // One plugin a line.
];
