import { type I32, int } from "../../../../core/wasm/expression.ts";
import type { Igs023 } from "../igs023.ts";

/** Code that reads one of the chip's registers. */
export function settingOf({ settings }: Igs023, register: number): I32 {
  return int.load16U(0, settings.byteOffset + 2 * register);
}
