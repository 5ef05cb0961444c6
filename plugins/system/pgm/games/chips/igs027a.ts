/** The usual ways in which an IGS027A is wired, for the games' entries. */
import type { Type1Hardware } from "../../cartridges/arm/type1.ts";
import type { Type2Hardware } from "../../cartridges/arm/type2.ts";
import type { Type3Hardware } from "../../cartridges/arm/type3.ts";
import type { Type1BootlegHardware } from "../../cartridges/bootlegs.ts";

const hz = (megahertz: number): number => Math.round(megahertz * 1e6);

export const TYPE_1: Type1Hardware = { hardware: "igs027a-type1", hz: hz(20) };

export function withSecondLatch(chip: Type1Hardware): Type1BootlegHardware {
  return { ...chip, hardware: "igs027a-type1-bootleg" };
}

export function type2(megahertz: number, regionAt?: number): Type2Hardware {
  return { hardware: "igs027a-type2", hz: hz(megahertz), regionAt };
}

export function type3(megahertz: number, facts: Omit<Type3Hardware, "hardware" | "hz"> = {}): Type3Hardware {
  return { hardware: "igs027a-type3", hz: hz(megahertz), ...facts };
}

/** The start of the internal ROM of the chip's 55857G variant cannot be read. */
export const EXECUTE_ONLY = { replaces: "execute-only area", fiqHandler: 0x0800_0010 } as const;
