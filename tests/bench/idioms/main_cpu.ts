/** Idioms of the 68000 alone: waits, devices through pointers, rare instructions, code in RAM, and a lot of code. */
import { Random } from "../workloads/random.ts";
import { idiom } from "./idiom.ts";

const WAITS = [
  idiom("wait-plain", "Polls a flag in RAM", { round: "wait" }),
  idiom("wait-counter", "Counts in RAM as it waits", { round: 'wait "addq.l #1, SCRATCH"' }),
  idiom("wait-random", "Stirs a random number as it waits", { round: 'wait "bsr random"' }),
  idiom("wait-watchdog", "Clears a watchdog as it waits", { round: 'wait "clr.w 0x700006"' }),
  idiom("wait-watchdog-pointer", "The same through a pointer", {
    round: 'lea 0x700006, %a0; wait "move.w %d0, (%a0)"',
  }),
  idiom("wait-timeout", "Tests an indexed bit, with a timeout", {
    round: `
        lea VBLANK - 24, %a2; moveq #16, %d3; move.l #500000, %d4; sf 8(%a2, %d3.w)
    1:  subq.l #1, %d4; beq.s 2f; btst #7, 8(%a2, %d3.w); beq.s 1b
    2:`,
  }),
  idiom("wait-subroutine", "Calls unoptimised C to test the flag", {
    round: "sf VBLANK; 1: pea VBLANK; jsr is_set; addq.l #4, %sp; tst.l %d0; beq.s 1b",
    routines: `
    is_set:
        link %a6, #-4; move.l 8(%a6), %a0; moveq #0, %d0; move.b (%a0), %d0; move.l %d0, -4(%a6)
        move.l -4(%a6), %d0; unlk %a6; rts`,
  }),
  idiom("wait-inputs", "Reads the panel as it waits", { round: 'lea 0xc08000, %a3; wait "and.w 4(%a3), %d0"' }),
  idiom("wait-scanline", "Reads the line counter as it waits", {
    round: 'lea 0xb07000, %a1; wait "move.w (%a1), %d0"',
  }),
];

const DEVICES = [
  idiom("z80-ram-words", "Fills and reads the Z80's RAM", {
    round: `
        lea 0xc10000, %a0; move.w #0x3fff, %d0; 1: move.w %d0, (%a0)+; dbra %d0, 1b
        lea 0xc10000, %a0; move.w #0x3fff, %d0; 1: mix (%a0)+; dbra %d0, 1b`,
  }),
  idiom("z80-ram-mixed", "The same by bytes, longs and MOVEM", {
    round: `
        lea 0xc12000, %a4; move.w #0x7ff, %d0; 1: move.b %d0, -(%a4); move.b %d7, -(%a4); dbra %d0, 1b
        move.w #0xff, %d0
    1:  movem.l (%a4)+, %d1-%d4; add.l %d1, %d7; eor.l %d4, %d7; move.l %d7, 0x2000(%a4); mix 0x2002(%a4)
        dbra %d0, 1b`,
  }),
  idiom("video-ram", "Writes the text layer and the palette", {
    round: `
        lea 0x904000, %a0; lea 0xa00000, %a1; move.w #0x7ff, %d0
    1:  move.l %d0, (%a0)+; move.w %d7, (%a1); mix (%a1)+; dbra %d0, 1b`,
  }),
];

const INSTRUCTIONS = [
  idiom("divide", "DIVU, ADDX and ROXL", {
    round: `
        move.w #999, %d0
    1:  moveq #0, %d1; move.w %d7, %d1; divu #10, %d1; add.l %d1, %d7; addx.l %d7, %d2; roxl.l #1, %d2; mix %d2
        dbra %d0, 1b`,
  }),
  idiom("decimal", "DIVS, ABCD, SUBX, NEGX and MOVEP", {
    round: `
        move.w #499, %d0; move.l #0x00012345, SCRATCH + 8
    1:  move.w %d7, %d1; ext.l %d1; moveq #63, %d3; and.w %d0, %d3; addq.w #2, %d3; divs %d3, %d1; add.l %d1, %d7
        subx.l %d1, %d2; negx.w %d2; roxr.w #3, %d2; mix %d2
        lea SCRATCH + 8, %a0; lea SCRATCH + 12, %a1; move.w #0, %ccr; .rept 4; abcd -(%a1), -(%a0); .endr
        movep.w 1(%a0), %d4; mix %d4; dbra %d0, 1b`,
  }),
  idiom("traps", "System calls and masked interrupts", {
    round: `
        move.w #999, %d0
    1:  move.w %sr, -(%sp); ori.w #0x700, %sr; mix %d0; move.w (%sp)+, %sr; trap #0; dbra %d0, 1b`,
  }),
];

/** One of `count` routines is copied to the same place in RAM every 2 ** `shift` rounds. A round calls it 100 times. */
const overlays = (count, shift) => ({
  round: `
        move.w ROUNDS + 2, %d0; moveq #(1 << ${shift}) - 1, %d1; and.w %d0, %d1; bne.s 2f
        moveq #${shift}, %d1; lsr.w %d1, %d0
        and.w #${count - 1}, %d0; mulu #1024, %d0; lea overlays, %a0; add.l %d0, %a0
        lea 0x810000, %a1; move.w #255, %d0; 1: move.l (%a0)+, (%a1)+; dbra %d0, 1b
    2:  moveq #99, %d6; 1: jsr 0x810000; mix %d6; dbra %d6, 1b`,
  routines: ".balign 1024; overlays:" + Array.from({ length: count }, (_, n) => `
        .rept 79; addq.w #${1 + n % 8}, %d7; rol.l #${1 + (n + (n >> 3)) % 8}, %d7; move.w %d7, -2 - ${
    2 * n
  }(%sp); .endr
        rts; .balign 1024`).join(""),
});

/** Routines like an unoptimising compiler's, 256 bytes apart. Each round calls the next 64 of them. */
function footprint(kilobytes) {
  const random = new Random("footprint"), count = kilobytes * 4, field = () => 2 * random.between(1, 60);
  const statement = () => `
        move.l 8(%a6), %a0; move.w ${field()}(%a0), %d0; add.w %d0, %d7; btst #${random.below(8)}, %d7; beq.s 1f
        move.w %d7, ${field()}(%a0); 1: addq.l #${random.between(1, 8)}, %d7; rol.l #3, %d7`;
  const routine = (_, n) => `
        .org ${256 * n}; link %a6, #-8; ${Array.from({ length: 9 }, statement).join("")}; unlk %a6; rts`;
  return {
    round: `
        moveq #63, %d6
    1:  move.w %d5, %d0; addq.w #1, %d5; and.l #${count - 1}, %d0; lsl.l #8, %d0; add.l #0x100000, %d0; move.l %d0, %a0
        pea 0x810000; jsr (%a0); addq.l #4, %sp; dbra %d6, 1b`,
    cartridge: () => Array.from({ length: count }, routine).join(""),
  };
}

const CODE = [
  idiom("overlay-8", "8 routines take turns in RAM", overlays(8, 4)),
  idiom("overlay-32", "32 do, a new one each round", overlays(32, 0)),
  idiom("overlay-patched", "Patches an operand before each call", {
    round: `
        lea patched, %a0; lea 0x810000, %a1; moveq #31, %d0; 1: move.l (%a0)+, (%a1)+; dbra %d0, 1b
        moveq #49, %d6; 1: move.w %d7, 0x810004; jsr 0x810000; dbra %d6, 1b`,
    routines: `
    patched:
        moveq #31, %d0; 1: add.w #0x1234, %d7; .rept 4; rol.l #3, %d7; eor.w %d0, %d7; .endr; dbra %d0, 1b; rts`,
  }),
  idiom("code-256k", "256 KB of code, all equally hot", footprint(256), { frames: 7200 }),
  idiom("code-1m", "1 MB of code, all equally hot", footprint(1024), { frames: 7200 }),
];

export const MAIN_CPU_IDIOMS = [...WAITS, ...DEVICES, ...INSTRUCTIONS, ...CODE];
