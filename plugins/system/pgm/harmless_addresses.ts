/** Where nothing answers, and healthy games go all the same. Diagnostics leave these out. */
import type { AddressSpan } from "../../../core/diagnostics.ts";

export const HARMLESS_FOR_68000: readonly AddressSpan[] = [
  [0x020000, 0x0fffff], // Knights of Valour Plus reads zeros after the BIOS.
  [0x400004, 0x400005], // A type 1 IGS027A is sent 0 here before each command: on Cave's boards,
  [0x500004, 0x500005], // and on the others.
  [0x700006, 0x700007], // Written all the time, perhaps for a watchdog that was never fitted.
  [0xd00000, 0xd00fff], // The IGS012, which is written and never read.
];

export const HARMLESS_FOR_ARM: readonly AddressSpan[] = [
  [0x0810_0000, 0x083f_ffff], // A type 1 chip sums the 68000's ROM, and accepts zeros.
  [0x4000_0000, 0x4000_001f], // The chip's own ports,
  [0x7000_0000, 0x7000_02ff], // timers and interrupt controller,
  [0xf000_0000, 0xf000_000f], // and what its start-up code sets.
];
