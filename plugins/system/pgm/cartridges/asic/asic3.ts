import { u16, u8 } from "../../../../../core/arena.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";
import { digest, stepHold } from "./hold.ts";

// deno-fmt-ignore
const Index = {
  PORT_A: 0x00, PORT_B: 0x01, PORT_C: 0x02, DIGEST: 0x03, DIRECTION_A: 0x03, DIRECTION_C: 0x05, SIGNATURE: 0x20,
  WORD: 0x40, LATCH_X: 0x48, LATCH_MODE: 0x50, SERIAL: 0x60, STEP: 0x80, CLEAR: 0xa0,
} as const;

/** Fixed bytes from index 20 and from index 60. No game is known to read those given as FF. */
// deno-fmt-ignore
const SIGNATURE = [
  0x49, 0x47, 0x53, 0xff, 0x41, 0x41, 0x7f, 0x41, 0x41, 0xff, 0x3e, 0x41, 0x49, 0xf9, 0x0a, 0xff,
  0x26, 0x49, 0x49, 0x49, 0x32,
];
const SERIAL = [0x30, 0x31, 0x3e, 0xff, 0x3c, 0x31, 0x39, 0x33, 0x35, 0xff, 0x40, 0x43];

/** By mode, the three bits of the register that feed its bit 0. */
const EARLY_TAPS = [[10, 8, 5], [12, 8, 3], [11, 6, 2], [3, 1, 0]];
const LATE_TAPS = [[7, 6, 5], [9, 6, 1], [12, 8, 4], [6, 5, 3]];

/** Each region has a chip of its own: its taps, and where the four bits of `x` enter. */
const VARIANTS = [
  { taps: EARLY_TAPS, positions: [1, 6, 10, 14] },
  { taps: EARLY_TAPS, positions: [1, 6, 10, 14] },
  { taps: EARLY_TAPS, positions: [4, 6, 10, 12] },
  { taps: LATE_TAPS, positions: [4, 6, 10, 12] },
  { taps: LATE_TAPS, positions: [3, 8, 10, 14] },
];

/** A bit of `x`, or of the mode, is set unless a nibble of `word` has its magic value: `[mask, value]`, from bit 0. */
const X_MAGIC = [[0x00f0, 0x0090], [0x000f, 0x0006], [0xf000, 0x9000], [0x0f00, 0x0a00]];
const MODE_MAGIC = [[0x00f0, 0x0050], [0x000f, 0x0003]];

/** The IGS003 that the game calls ASIC3: three ports, which the cartridge loops back, and a scrambled register. */
export function createAsic3({ context, region }: CartridgeSlot): Cartridge {
  const state = context.arena.declare("asic3", {
    index: u8(),
    latches: u8(3),
    directions: u8(3),
    /** What each port last drove onto its pins. */
    pins: u8(3),
    word: u16(),
    x: u8(),
    mode: u8(),
    hold: u16(),
  });
  const { index, latches, directions, pins, word, x, mode, hold } = state;
  const reportUnknown = context.diagnostics.unknownCommands("ASIC3");

  function read(): number {
    const jumpers = region() ?? 0;
    switch (index[0]) {
      // The board joins A6 to A7, B1 to B2, B6 to B7 and C4 to C5, and puts the region on A3 and C7.
      case Index.PORT_A:
        return pins[0] << 1 & 0x80 | jumpers << 3 & 0x08;
      case Index.PORT_B:
        return pins[1] << 1 & 0x84;
      case Index.PORT_C:
        return pins[2] << 1 & 0x20 | jumpers << 6 & 0x80;
      case Index.DIGEST:
        return digest(hold[0]);
      default:
        return (index[0] < Index.SERIAL ? SIGNATURE[index[0] - Index.SIGNATURE] : SERIAL[index[0] - Index.SERIAL]) ??
          0xff;
    }
  }

  function write(data: number): void {
    const at = index[0];
    if (at <= Index.DIRECTION_C) {
      const port = at % 3;
      (at < Index.DIRECTION_A ? latches : directions)[port] = data;
      if (directions[port] !== 0xff) pins[port] = latches[port];
    } else if (at === Index.WORD) word[0] = word[0] << 8 | data;
    else if (at === Index.LATCH_X) x[0] = mismatches(word[0], X_MAGIC);
    else if (at === Index.LATCH_MODE) mode[0] = mismatches(word[0], MODE_MAGIC);
    else if ((at & ~7) === Index.STEP) step(data);
    else if (at === Index.CLEAR) hold[0] = 0;
    // The game also writes to the indexes just after WORD, to no known effect.
    else if ((at & ~7) !== Index.WORD) reportUnknown(at);
  }

  function step(data: number): void {
    const { taps, positions } = VARIANTS[region() ?? 0] ?? VARIANTS[0];
    const old = hold[0];
    let next = stepHold(old, index[0], data);
    for (let i = 0; i < 3; i++) next ^= old >> taps[mode[0] & 3][i] & 1;
    for (let i = 0; i < 4; i++) next ^= (x[0] >> i & 1) << positions[i];
    hold[0] = next;
  }

  return {
    map: [{
      from: 0xc04000,
      to: 0xc0400f,
      device: { read, write: (offset, value) => offset === 0 ? void (index[0] = value) : write(value & 0xff) },
    }],
    reset(): void {
      for (const field of Object.values(state)) field.fill(0);
      directions.fill(0xff);
    },
  };
}

function mismatches(word: number, magic: readonly (readonly number[])[]): number {
  let bits = 0;
  for (let i = 0; i < magic.length; i++) if ((word & magic[i][0]) !== magic[i][1]) bits |= 1 << i;
  return bits;
}
