import type { CpuBackend } from "../../../../core/contracts.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Arm7 } from "../arm7.ts";

/** Most cartridges have no ARM, so its translator is loaded only for those that do. */
function onDemand(): CpuBackend<Arm7> {
  let loaded: typeof import("./translator.ts");
  return {
    ...jitBackend<Arm7>("arm7", (cpu, arena) => new loaded.Arm7Translator(cpu, arena)),
    load: async () => void (loaded = await import("./translator.ts")),
  };
}

export const arm7Jit: CpuBackend<Arm7> = onDemand();
