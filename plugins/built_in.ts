import type { Plugin } from "../core/contracts.ts";
import { arm7Jit } from "./cpu/arm7/jit/backend.ts";
import { m68000Jit } from "./cpu/m68000/jit/translator.ts";
import { z80Jit } from "./cpu/z80/jit/translator.ts";
import { mcr } from "./system/mcr/mcr.ts";
import { pgm } from "./system/pgm/pgm.ts";
import { igs023Accurate, igs023Fast } from "./video/igs023/backends.ts";
import { mcrRenderer } from "./video/mcr/renderer.ts";

/** Coindoor's own systems and backends. A chip's first renderer also serves for any name that it has none of. */
export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  pgm,
  mcr,
  m68000Jit,
  arm7Jit,
  z80Jit,
  igs023Accurate,
  igs023Fast,
  mcrRenderer,
];
