/**
 * Idioms of the 68000 and the ARM7 waiting for each other, on each of the three wirings of the IGS027A. The 68000 sends
 * the command in D1; the ARM7 waits until it has that in R7, works on R0, and answers.
 */
import { idiom } from "./idiom.ts";

const TYPE_1 = {
  game: "kovsh",
  symbols: { LATCH: 0x4000_0000, SHARED: 0x5080_0000 },
  calls: 50,
  work: 8,
  ask: "move.w %d7, 0x500000; move.w %d1, 0x500002",
  take: "",
  answer:
    "lsls r0, r0, #16; lsrs r0, r0, #16; str r0, [r5]; lsls r1, r7, #16; orrs r0, r1; str r0, [r4]; str r7, [r5, #4]",
  result: 0x4f0000,
};
const TYPE_2 = {
  game: "kov2",
  symbols: { LATCH: 0x3800_0000, SHARED: 0x4800_0000 },
  calls: 1,
  work: 8000,
  ask: "move.w %d7, 0xd00000; move.w %d1, 0xd00006; move.w %d1, 0xd10000",
  take: "ldrh r0, [r5]",
  answer: "strh r0, [r5, #2]; strh r7, [r5, #4]; strb r7, [r4]",
  result: 0xd00002,
};
/** Selecting the bank of the command's lowest bit hands the 68000 the one that the ARM7 had. */
const SWAP_BANKS = "ldr r1, =0x40000018; movs r2, #1; ands r2, r7; str r2, [r1]";
const TYPE_3 = {
  game: "killbldp",
  symbols: { LATCH: 0x4800_0000, SHARED: 0x3800_0000 },
  calls: 1,
  work: 16000,
  ask: "move.w %d1, 0x5c0300; move.b #1, 0x5c0000",
  take: "adds r0, r0, r7",
  answer: `strh r0, [r5, #2]; strh r7, [r5, #4]; ${SWAP_BANKS}; strb r7, [r4]`,
  result: 0x500002,
};

/** The ARM7's waits, which suit both instruction sets. Each is given what loads the command into R1. */
const plainWait = (load) => `1: ${load}; cmp r1, r7; beq 1b; movs r7, r1`;
const countingWait = (load) =>
  `1: ${load}; ldr r2, [r6, #16]; adds r2, #1; str r2, [r6, #16]; cmp r1, r7; beq 1b; movs r7, r1`;
const timedWait = (load) => `2: ldr r2, =50000; 1: subs r2, #1; beq 2b; ${load}; cmp r1, r7; beq 1b; movs r7, r1`;
const callingWait = (load) => `b 1f; 2: push {r7}; ${load}; pop {r7}; bx lr; 1: bl 2b; cmp r1, r7; beq 1b; movs r7, r1`;

const FROM_FIQ = "ldr r1, [r6, #12]";
const FROM_LATCH = "ldrb r1, [r4]";
const FROM_SHARED_RAM = "movs r3, #6; ldrh r1, [r5, r3]";
/** An answer clears the latch, so on type 1 any command but 0 is new. */
const FROM_TYPE_1_LATCH = "ldr r0, [r4]; lsrs r1, r0, #16";

function dialogue(name, about, wiring, changes) {
  const { game, symbols, calls, work, ask, take, answer, result, ...how } = { ...wiring, ...changes };
  const { before = "", poll, armWait = plainWait, load = FROM_FIQ, isThumb = false, after = "wait", routines = "" } =
    how;
  return idiom(name, about, {
    round: `move.w #${
      calls - 1
    }, %d6; 8: next_command; ${before}; ${ask}; ${poll}; mix ${result}; dbra %d6, 8b; ${after}`,
    arm: {
      symbols: { ...symbols, THUMB: isThumb, TAKES_FIQ: load === FROM_FIQ },
      serve: `${armWait(load)}; ${take}; ldr r2, =${work}; bl work; ${answer}
        ${wiring === TYPE_1 ? "movs r7, #0" : ""}; b serve; .ltorg; ${routines}`,
    },
  }, { game });
}

const copy = (from, to, bytes) => `
        lea ${from}, %a0; lea ${to}, %a1; move.w #${bytes / 16 - 1}, %d0
    1:  .rept 4; move.l (%a0)+, (%a1)+; .endr; dbra %d0, 1b`;

const TYPE_1_IDIOMS = [
  dialogue("type1-latch", "Both poll the latch, 50 calls", TYPE_1, {
    poll: "move.w #0x7fff, %d2; 1: cmp.w 0x500002, %d1; dbeq %d2, 1b",
    load: FROM_TYPE_1_LATCH,
  }),
  dialogue("type1-shared", "Shared RAM by pointer; Thumb", TYPE_1, {
    poll: "lea 0x4f0000, %a2; 1: move.w 2(%a2), %d0; eor.w %d1, %d0; bne.s 1b",
    load: FROM_TYPE_1_LATCH,
    isThumb: true,
  }),
  dialogue("type1-timeouts", "Longs, with timeouts on both sides", TYPE_1, {
    calls: 10,
    work: 400,
    poll: `
        lea 0x500000, %a2; move.l #900000, %d2
    1:  move.l (%a2), %d0; cmp.w %d0, %d1; beq.s 2f; subq.l #1, %d2; bne.s 1b
    2:`,
    armWait: timedWait,
    load: FROM_TYPE_1_LATCH,
  }),
];

const POLL_TYPE_2_LATCH = "1: cmp.b 0xd10001, %d1; bne.s 1b";
const POLL_BY_POINTER = "lea 0xd10001, %a0; 1: cmp.b (%a0), %d1; bne.s 1b";

const TYPE_2_IDIOMS = [
  dialogue("type2-pointer", "Polls the latch through a pointer", TYPE_2, { poll: POLL_BY_POINTER }),
  dialogue("type2-busy", "The same, asking again at once", TYPE_2, { poll: POLL_BY_POINTER, after: "" }),
  dialogue("type2-timeout", "Polls the latch with DBEQ", TYPE_2, {
    poll: "moveq #-1, %d0; 1: cmp.b 0xd10001, %d1; dbeq %d0, 1b",
  }),
  dialogue("type2-shared", "Polls shared RAM", TYPE_2, { poll: "1: cmp.w 0xd00004, %d1; bne.s 1b" }),
  dialogue("type2-copy", "Copies 8 KB to shared RAM", TYPE_2, {
    poll: `${copy(0x810000, 0xd01000, 8192)}; ${POLL_TYPE_2_LATCH}`,
  }),
  dialogue("type2-arm-latch", "The ARM7 polls the latch too", TYPE_2, { poll: POLL_TYPE_2_LATCH, load: FROM_LATCH }),
  dialogue("type2-arm-shared", "Both poll shared RAM, counting", TYPE_2, {
    poll: "lea 0xd00000, %a3; moveq #2, %d3; 1: addq.w #1, SCRATCH; cmp.w 2(%a3, %d3.w), %d1; bne.s 1b",
    armWait: countingWait,
    load: FROM_SHARED_RAM,
  }),
  dialogue("type2-thumb", "The same in Thumb, 40 calls", TYPE_2, {
    calls: 40,
    work: 100,
    poll: "lea 0xd00004, %a3; 1: move.w (%a3), %d0; sub.w %d1, %d0; bne.s 1b",
    armWait: callingWait,
    load: FROM_SHARED_RAM,
    isThumb: true,
  }),
  dialogue("type2-overlay", "The ARM7 copies routines to RAM", TYPE_2, {
    poll: POLL_TYPE_2_LATCH,
    work: 1,
    take: `
        ldrh r0, [r5]; and r1, r7, #0x70; ldr r2, =overlays; add r1, r2, r1, lsl #6; mov r8, #0x18000000; mov r2, #0
    1:  ldr r3, [r1, r2]; str r3, [r8, r2]; add r2, r2, #4; cmp r2, #1024; bne 1b
        mov r9, #300; 1: mov lr, pc; bx r8; subs r9, r9, #1; bne 1b`,
    routines: `
        .balign 1024; overlays:
        .irp n, 1,2,3,4,5,6,7,8
        .rept 80; add r0, r0, #\\n; eor r0, r9, r0, ror #\\n; str r0, [r6, #64 + 4 * \\n]; .endr; bx lr; .balign 1024
        .endr`,
  }),
];

const POLL_TYPE_3_LATCH = "lea 0x5c0000, %a2; 1: cmp.b 0x301(%a2), %d1; bne.s 1b";

const TYPE_3_IDIOMS = [
  dialogue("type3-copy", "Copies 18 KB from its bank", TYPE_3, {
    poll: `${copy(0x500000, 0x808000, 18432)}; wait; ${POLL_TYPE_3_LATCH}`,
    after: "",
  }),
  dialogue("type3-latch", "Both poll the latch; Thumb", TYPE_3, {
    poll: POLL_TYPE_3_LATCH,
    work: 10000,
    armWait: timedWait,
    load: FROM_LATCH,
    isThumb: true,
  }),
  dialogue("type3-bank", "Polls its bank; reads it by MOVEM", TYPE_3, {
    poll: `
        lea 0x500004, %a2; 1: cmp.w (%a2), %d1; bne.s 1b
        move.w #511, %d0; 1: movem.l (%a2)+, %d2-%d4/%a3; add.l %d2, %d7; dbra %d0, 1b`,
    armWait: countingWait,
  }),
  dialogue("type3-fill", "Fills its bank for the ARM7 to sum", TYPE_3, {
    before: "lea 0x501000, %a0; move.w #4095, %d0; 1: addq.w #7, %d7; move.w %d7, (%a0)+; dbra %d0, 1b",
    poll: POLL_TYPE_3_LATCH,
    work: 4000,
    take: `
        ${SWAP_BANKS}; add r1, r5, #0x1000; mov r2, #2048
    1:  ldr r3, [r1], #4; add r0, r3, r0, ror #1; subs r2, #1; bne 1b`,
  }),
];

export const ARM_CPU_IDIOMS = [...TYPE_1_IDIOMS, ...TYPE_2_IDIOMS, ...TYPE_3_IDIOMS];
