import { ARM_CPU_IDIOMS } from "./arm_cpu.ts";
import { MAIN_CPU_IDIOMS } from "./main_cpu.ts";
import { SOUND_CPU_IDIOMS } from "./sound_cpu.ts";

export const IDIOMS = [...MAIN_CPU_IDIOMS, ...SOUND_CPU_IDIOMS, ...ARM_CPU_IDIOMS];
