/** Both CPUs' maps, and the latches and interrupt of the sound board. */
import { hex, range } from "../../harness/bytes.ts";
import type { Dice } from "../../harness/dice.ts";
import { type Program, Ram } from "./program.ts";
import { FRAME, type Rig } from "./rig.ts";

/** As the sound CPU sees them. */
const LATCHES = 0x9000, STATUS = 0xc000, ACKNOWLEDGE = 0xe000, SWITCHES = 0xf000;
const LATCH_PORT = 0x1c;

/** Writes through each copy of a RAM and reads through the next. */
function mirrors(program: Program, dice: Dice, name: string, bases: number[], first: number, end: number): void {
  const offsets = [first, end - 1, ...dice.some(range(first + 1, end - 1), bases.length)];
  const address = (i: number, copy: number) => bases[copy % bases.length] + offsets[i];
  dice.some(range(1, 255), offsets.length).forEach((value, i) => program.poke(address(i, i), value));
  for (const i of offsets.keys()) {
    program.byte(
      `${name}, written at ${hex(address(i, i))} and read at ${hex(address(i, i + 1))}`,
      `ld a,(${address(i, i + 1)})`,
    );
  }
}

export function maps({ main, sound, dice, isMcr1 }: Rig): void {
  mirrors(main, dice, "main RAM", isMcr1 ? [0x7000, 0x7800] : range(0xc000, 0xe000, 0x800), Ram.SPARE, 0x800);
  const spriteRams = isMcr1 ? [0xf000, 0xf200] : [...range(0xe000, 0xe800, 0x200), ...range(0xf000, 0xf800, 0x200)];
  mirrors(main, dice, "sprite RAM", spriteRams, 0, 0x200);
  mirrors(main, dice, "tile RAM", isMcr1 ? [0xfc00] : [0xe800, 0xf800], 0, isMcr1 ? 0x400 : 0x780);
  mirrors(sound, dice, "sound RAM", range(0x8000, 0x9000, 0x400), Ram.SPARE, 0x400);
  for (const port of [0x08, 0x13, 0x18, 0x0b, 0x1b].map((low) => dice.between(1, 256) << 8 | low)) {
    main.byte(`port ${hex(port)}, a mirror of port ${port & 7}`, `ld bc,${port} / in a,(c)`);
  }
  for (const program of [main, sound]) {
    program.byte("the change that a write makes to ROM", "ld hl,9000 / ld a,(hl) / inc (hl) / xor (hl)");
  }
}

/** For 15 frames, the sound CPU keeps a mixture of its four latches in its status. */
export function latches(rig: Rig): void {
  const { main, sound, dice } = rig;
  rig.frames = 24;
  sound.do(`ld de,9000 / publish: ld hl,${LATCHES + 3} / ld a,(hl) / ${"rlca / dec l / xor (hl) / ".repeat(3)}
    ld (${STATUS}),a / dec de / ld a,d / or e / jr nz,publish`);
  for (const latch of range(0, 4)) main.out(LATCH_PORT + latch, dice.bits(8));
  [7, 7, 7, 7, 0x0f, 0x17, 0x1f, 7].forEach((port, turn) => {
    main.out(LATCH_PORT + turn % 4, dice.bits(8));
    // These ports are an output of their own, and no latch.
    main.out(4 + turn % 4, dice.bits(8));
    main.wait(1.5 * FRAME);
    main.byte(`the status at port ${hex(port)}, after a write to latch ${turn % 4}`, `in a,(${port})`);
  });
  for (const address of [...range(0, 4), ...range(0xa54, 0xa58)].map((offset) => LATCHES + offset)) {
    sound.byte(`the latch at ${hex(address)}`, `ld a,(${address})`);
  }
  sound.byte("the sound board's switches", `ld a,(${SWITCHES})`);
  sound.poke(STATUS + 0x6b3, 0x5c);
  main.wait(8 * FRAME);
  main.byte("a status that was written at a mirror", "in a,(7)");
}

/** The main CPU steps latch 0 every 30 frames, which gives the sound CPU seconds to count in. */
export function soundInterrupt(rig: Rig): void {
  const { main, sound } = rig;
  rig.frames = 98;
  [2, 30, 30, 30].forEach((frames, second) => (main.wait(frames * FRAME), main.out(LATCH_PORT, second + 1)));
  sound.routine(`jp (hl) / prompt: ld a,(${ACKNOWLEDGE}) / inc de / ei / ret
    tardy: ld b,80 / tardy1: djnz tardy1 / ld a,(${ACKNOWLEDGE + 0x7d1}) / inc de / ei / ret`);
  sound.do(`im 1 / ld c,1 / first: ld a,(${LATCHES}) / cp c / jr nz,first`);
  const loop =
    `ld hl,0 / turn: inc hl / ld b,4 / turn1: djnz turn1 / ld b,0 / nop / ld a,(${LATCHES}) / cp c / jr z,turn`;
  sound.count("100-cycle loops of the sound CPU in a second of the main CPU", loop, { share: 0.015 });
  for (
    const [handler, when] of [["prompt", "at once"], ["tardy", "1,040 cycles late, which restarts the count later"]]
  ) {
    const waiting = `inc c / ld de,0 / ld hl,${handler} / ld a,(${ACKNOWLEDGE}) / ei
      ${handler}_wait: halt / di / ld a,(${LATCHES}) / ei / cp c / jr z,${handler}_wait / di / ex de,hl`;
    sound.count(`sound interrupts in a second, each acknowledged ${when}`, waiting, { share: 0.025 });
  }
}
