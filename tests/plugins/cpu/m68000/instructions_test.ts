import { assertEquals } from "@std/assert";
import { DATA, handlerOf, testBackends, USER_STACK } from "./probe.ts";
import { STACK, START } from "./rig.ts";

/**
 * A row is an instruction, its words, the state before and after, and its cycles. A0 starts at DATA; `data` is the
 * words there and `stack` those on top of the stack. Unless `pc` is given, it must end up past the instruction.
 */
function family(name, rows) {
  testBackends(`68000 ${name}`, (start) => {
    for (const [instruction, words, { data, stack, ...before }, after, cycles] of rows) {
      const rig = start(words, { a0: DATA, ...before });
      if (data) rig.poke(DATA, data);
      if (stack) rig.poke(STACK, stack);
      const actual = { cycles: rig.step() };
      const expected = { cycles, pc: START + words.split(" ").length * 2, ...after };
      for (const key of Object.keys(expected)) {
        const length = `${expected[key]}`.split(" ").length;
        actual[key] ??= key === "data" ? rig.peek(DATA, length) : key === "stack" ? rig.stack(length) : rig.get(key);
      }
      assertEquals(actual, expected, instruction);
    }
  });
}

const data = "1122 3344 8566";

family("addressing modes", [
  ["move.w a0,d0", "3008", {}, { d0: DATA }, 4],
  ["move.w (a0),d0", "3010", { data }, { d0: 0x1122 }, 8],
  ["move.l (a0)+,d0", "2018", { data }, { d0: 0x1122_3344, a0: DATA + 4 }, 12],
  ["move.b -(a0),d0", "1020", { data, a0: DATA + 2 }, { d0: 0x22, a0: DATA + 1 }, 10],
  ["move.b d0,-(sp) keeps the stack even", "1f00", { d0: 0xab }, { a7: STACK - 2, stack: "ab00" }, 8],
  ["move.w -2(a0),d0", "3028 fffe", { data, a0: DATA + 4 }, { d0: 0x3344 }, 12],
  ["move.w 4(a0,d1.w),d0", "3030 1004", { data, d1: 0x1234_fffe }, { d0: 0x3344 }, 14],
  ["move.w -2(a0,a1.l*8),d0 has no scale", "3030 9efe", { data, a1: 4 }, { d0: 0x3344 }, 14],
  ["move.w $4002.w,d0", "3038 4002", { data }, { d0: 0x3344 }, 12],
  ["move.w $ff004002,d0 has 24 address lines", "3039 ff00 4002", { data }, { d0: 0x3344 }, 16],
  ["move.w $4000(pc),d0", "303a 2ffe", { data }, { d0: 0x1122 }, 12],
  ["move.w 0(pc,d1.w),d0", "303b 1000", { data, d1: 0x3000 }, { d0: 0x3344 }, 14],
  ["move.l #$80000001,2(a0)", "217c 8000 0001 0002", { ccr: "xzvc" }, { data: "0000 8000 0001", ccr: "xn" }, 24],
  ["lea $8000.w,a1", "43f8 8000", {}, { a1: 0xffff_8000 }, 8],
  ["lea 2(a0,d0.w),a1", "43f0 0002", { d0: 1 }, { a1: DATA + 3 }, 12],
]);

family("moves", [
  ["move.b d1,d0", "1001", { d0: 0x1234_5678, d1: 0xff00 }, { d0: 0x1234_5600, ccr: "z" }, 4],
  ["moveq #-2,d0", "70fe", {}, { d0: 0xffff_fffe, ccr: "n" }, 4],
  ["movea.w d0,a1", "3240", { d0: 0x8000, ccr: "z" }, { a1: 0xffff_8000, ccr: "z" }, 4],
  ["movep.l d0,1(a0)", "01c8 0001", { d0: 0x0102_0304 }, { data: "0001 0002 0003 0004" }, 24],
  ["movep.w 0(a0),d0", "0108 0000", { data, d0: -1 }, { d0: 0xffff_1133 }, 16],
  ["movem.l d0/a7,-(sp)", "48e7 8001", { d0: 5 }, { a7: STACK - 8, stack: "0000 0005 0000 8000" }, 24],
  ["movem.w d0/a0,(a0)", "4890 0101", { d0: 5 }, { data: "0005 4000" }, 16],
  ["movem.w (a0)+,d0/a0/a1", "4c98 0301", { data }, { d0: 0x1122, a0: DATA + 6, a1: 0xffff_8566 }, 24],
  ["movem.l $4000(pc),d0", "4cfa 0001 2ffc", { data }, { d0: 0x1122_3344 }, 24],
  ["pea 2(a0)", "4868 0002", {}, { a7: STACK - 4, stack: "0000 4002" }, 16],
  ["exg d1,a0", "c388", { d1: 7 }, { d1: DATA, a0: 7 }, 6],
  ["swap d0", "4840", { d0: 0x1234_8765 }, { d0: 0x8765_1234, ccr: "n" }, 4],
  ["ext.w d0", "4880", { d0: 0x1234_0080 }, { d0: 0x1234_ff80, ccr: "n" }, 4],
  ["ext.l d0", "48c0", { d0: 0x1234_0000 }, { d0: 0, ccr: "z" }, 4],
  ["link a0,#-8", "4e50 fff8", {}, { a0: STACK - 4, a7: STACK - 12, stack: "0000 0000 0000 0000 0000 4000" }, 16],
  ["unlk a0", "4e58", { data }, { a0: 0x1122_3344, a7: DATA + 4 }, 12],
]);

family("addition, subtraction and comparison", [
  ["add.b d1,d0", "d001", { d0: 0x17f, d1: 1 }, { d0: 0x180, ccr: "nv" }, 4],
  ["add.l d1,d0", "d081", { d0: -1, d1: 1 }, { d0: 0, ccr: "xzc" }, 8],
  ["add.l (a0),d0", "d090", { data, d0: 1 }, { d0: 0x1122_3345 }, 14],
  ["addi.l #$ccbc,(a0)", "0690 0000 ccbc", { data }, { data: "1123 0000" }, 28],
  ["addq.w #8,a0 is a long", "5048", { a0: 0xfffc, ccr: "z" }, { a0: 0x1_0004, ccr: "z" }, 8],
  ["adda.w d0,a0", "d0c0", { d0: 0xffff }, { a0: DATA - 1 }, 8],
  ["adda.l (a0)+,a0", "d1d8", { data }, { a0: 0x1122_7348 }, 14],
  ["addx.w d1,d0 never sets Z", "d141", { d0: 0xffff, ccr: "x" }, { d0: 0, ccr: "xc" }, 4],
  ["addx.l -(a1),-(a0)", "d189", { data, a0: DATA + 4, a1: DATA + 4, ccr: "xz" }, { data: "2244 6689", ccr: "" }, 30],
  ["sub.w d1,d0", "9041", { d0: 0x8000, d1: 1 }, { d0: 0x7fff, ccr: "v" }, 4],
  ["subq.b #1,(a0)", "5310", {}, { data: "ff00", ccr: "xnc" }, 12],
  ["suba.l d0,a0", "91c0", { d0: 1 }, { a0: DATA - 1 }, 8],
  ["subx.l d1,d0", "9181", { d0: 1, ccr: "xz" }, { d0: 0, ccr: "z" }, 8],
  ["neg.l d0", "4480", { d0: 0x8000_0000 }, { d0: 0x8000_0000, ccr: "xnvc" }, 6],
  ["negx.b d0", "4000", { ccr: "xz" }, { d0: 0xff, ccr: "xnc" }, 4],
  ["cmp.l d1,d0", "b081", { d0: 1, d1: 2 }, { d0: 1, ccr: "nc" }, 6],
  ["cmpi.w #$1122,(a0)", "0c50 1122", { data, ccr: "x" }, { ccr: "xz" }, 12],
  ["cmpa.w d0,a0", "b0c0", { d0: 0x8000, a0: 0xffff_8000 }, { ccr: "z" }, 6],
  ["cmpm.b (a0)+,(a0)+", "b108", { data }, { a0: DATA + 2, ccr: "" }, 12],
]);

family("decimal arithmetic", [
  ["abcd d1,d0", "c101", { d0: 0x19, d1: 0x28, ccr: "z" }, { d0: 0x47, ccr: "" }, 6],
  ["abcd d1,d0 carries", "c101", { d0: 0x99, ccr: "xz" }, { d0: 0, ccr: "xzc" }, 6],
  ["sbcd -(a0),-(a0)", "8108", { data, a0: DATA + 2 }, { data: "8922", ccr: "xnc" }, 18],
  ["nbcd d0", "4800", { d0: 0x01 }, { d0: 0x99, ccr: "xnc" }, 6],
]);

family("logic", [
  ["and.w d1,d0", "c041", { d0: 0x1_00ff, d1: 0xff00, ccr: "xvc" }, { d0: 0x1_0000, ccr: "xz" }, 4],
  ["andi.l #$ff,d0", "0280 0000 00ff", { d0: -1 }, { d0: 0xff }, 16],
  ["or.b d0,(a0)", "8110", { data, d0: 0x81 }, { data: "9122", ccr: "n" }, 12],
  ["eor.l d1,d0", "b380", { d0: 6, d1: 3 }, { d0: 5 }, 8],
  ["not.w d0", "4640", { d0: 0x1_00ff }, { d0: 0x1_ff00, ccr: "n" }, 4],
  ["clr.l (a0)", "4290", { data, ccr: "xn" }, { data: "0000 0000 8566", ccr: "xz" }, 20],
  ["tst.b d0", "4a00", { d0: 0x180 }, { ccr: "n" }, 4],
  ["tas (a0)", "4ad0", {}, { data: "8000", ccr: "z" }, 14],
]);

family("multiplication and division", [
  ["mulu d1,d0", "c0c1", { d0: 0x1_ffff, d1: 0xffff }, { d0: 0xfffe_0001, ccr: "n" }, 70],
  ["muls d1,d0", "c1c1", { d0: 3, d1: 0xffff }, { d0: 0xffff_fffd, ccr: "n" }, 40],
  ["muls #$5555,d0", "c1fc 5555", {}, { d0: 0, ccr: "z" }, 74],
  ["divu d1,d0", "80c1", { d0: 7, d1: 8 }, { d0: 0x7_0000, ccr: "z" }, 136],
  ["divu d1,d0 is unsigned", "80c1", { d0: 0xfffe_ffff, d1: 0xffff }, { d0: 0xfffe_ffff, ccr: "n" }, 76],
  ["divu d1,d0 overflows", "80c1", { d0: 0x1_0000, d1: 1 }, { d0: 0x1_0000, ccr: "nv" }, 10],
  ["divs d1,d0", "81c1", { d0: -7, d1: 2 }, { d0: 0xffff_fffd, ccr: "n" }, 154],
  ["divs d1,d0 just fits", "81c1", { d0: -0x8000, d1: 1 }, { d0: 0x8000, ccr: "n" }, 154],
  ["divs d1,d0 overflows late", "81c1", { d0: 0x8000, d1: 1 }, { d0: 0x8000, ccr: "nv" }, 148],
  ["divs d1,d0 of -2^31 by -1", "81c1", { d0: 0x8000_0000, d1: -1 }, { d0: 0x8000_0000, ccr: "nv" }, 18],
  // The manual leaves N, Z and V undefined here; these are the 68000's as WinUAE records them.
  ["divu by zero", "80c1", { d0: 5, ccr: "xc" }, { d0: 5, pc: handlerOf(5), stack: "2714 0000 1002" }, 38],
  ["divs #0,d0", "81fc 0000", { d0: -5 }, { pc: handlerOf(5), stack: "2704 0000 1004" }, 42],
]);

family("shifts and rotations", [
  ["asl.b #2,d0 sees a passing sign change", "e500", { d0: 0x40 }, { d0: 0, ccr: "xzvc" }, 10],
  ["asl.l d1,d0 by 32", "e3a0", { d0: -1, d1: 32 }, { d0: 0, ccr: "xzvc" }, 72],
  ["asr.w d1,d0 by 40", "e260", { d0: 0x8000, d1: 40 }, { d0: 0xffff, ccr: "xnc" }, 86],
  ["lsl.w d1,d0 by 64, which is 0", "e368", { d0: 1, d1: 64, ccr: "xc" }, { d0: 1, ccr: "x" }, 6],
  ["lsr.l d1,d0 by 32", "e2a8", { d0: 0x8000_0000, d1: 32 }, { d0: 0, ccr: "xzc" }, 72],
  ["lsr.l d1,d0 by 33", "e2a8", { d0: -1, d1: 33, ccr: "x" }, { d0: 0, ccr: "z" }, 74],
  ["lsr.w (a0)", "e2d0", { data }, { data: "0891 3344" }, 12],
  ["rol.w #8,d0", "e158", { d0: 0x5_0180 }, { d0: 0x5_8001, ccr: "nc" }, 22],
  ["ror.l #1,d0", "e298", { d0: 1 }, { d0: 0x8000_0000, ccr: "nc" }, 10],
  ["roxl.b #1,d0", "e310", { d0: 0x40, ccr: "x" }, { d0: 0x81, ccr: "n" }, 8],
  ["roxr.l #2,d0", "e490", { d0: 3 }, { d0: 0x8000_0000, ccr: "xnc" }, 12],
  ["roxr.w d1,d0 by 0 copies X to C", "e270", { d0: 1, ccr: "x" }, { d0: 1, ccr: "xc" }, 6],
]);

family("single bits", [
  ["btst d1,d0 counts modulo 32", "0300", { d0: 2, d1: 33, ccr: "nz" }, { ccr: "n" }, 6],
  ["btst #9,(a0) counts modulo 8", "0810 0009", { data }, { ccr: "z" }, 12],
  ["btst d1,#4", "033c 0004", { d1: 2, ccr: "z" }, { ccr: "" }, 10],
  ["bchg d1,d0", "0340", { d0: 1 }, { d0: 0, ccr: "" }, 6],
  ["bclr #31,d0", "0880 001f", { d0: -1 }, { d0: 0x7fff_ffff }, 14],
  ["bset #7,1(a0)", "08e8 0007 0001", { data }, { data: "11a2", ccr: "z" }, 20],
]);

family("branches and calls", [
  ["bra.s", "60fe", {}, { pc: START }, 10],
  ["bra.w", "6000 ff00", {}, { pc: START + 2 - 0x100 }, 10],
  ["beq.w taken", "6700 0100", { ccr: "z" }, { pc: START + 0x102 }, 10],
  ["beq.w not taken", "6700 0100", {}, {}, 12],
  ["beq.s not taken", "6710", {}, {}, 8],
  ["bsr.w", "6100 0100", {}, { pc: START + 0x102, stack: "0000 1004" }, 18],
  ["dbf d0 loops", "51c8 fffe", { d0: 0x1_0001 }, { pc: START, d0: 0x1_0000 }, 10],
  ["dbf d0 runs out", "51c8 fffe", { d0: 0x1_0000 }, { d0: 0x1_ffff }, 14],
  ["dbeq d0 with Z", "57c8 fffe", { d0: 5, ccr: "z" }, { d0: 5 }, 12],
  ["st d0", "50c0", {}, { d0: 0xff }, 6],
  ["sf (a0)", "51d0", { data }, { data: "0022" }, 12],
  ["jmp 2(a0,d0.w)", "4ef0 0002", {}, { pc: DATA + 2 }, 14],
  ["jsr $4000.l", "4eb9 0000 4000", {}, { pc: DATA, stack: "0000 1006" }, 20],
  ["rts", "4e75", { stack: "ff00 4000" }, { pc: 0xff00_4000, a7: STACK + 4 }, 16],
  ["rtr", "4e77", { stack: "00ff 0000 4000" }, { pc: DATA, sr: 0x271f }, 20],
  ["nop", "4e71", {}, {}, 4],
]);

family("status register and traps", [
  ["move sr,d0 is not privileged", "40c0", { sr: 0x0315 }, { d0: 0x0315 }, 6],
  ["move d0,ccr", "44c0", { d0: 0xffff }, { sr: 0x271f }, 12],
  ["move #$7fff,sr drops unused bits", "46fc 7fff", {}, { sr: 0x271f }, 16],
  ["andi #$dfff,sr changes stacks", "027c dfff", {}, { sr: 0x0700, a7: USER_STACK }, 20],
  ["ori #$0101,sr", "007c 0101", { sr: 0x2200 }, { sr: 0x2301 }, 20],
  ["eori #$0300,sr", "0a7c 0300", {}, { sr: 0x2400 }, 20],
  ["andi #1,ccr", "023c 0001", { ccr: "xc" }, { sr: 0x2701 }, 20],
  ["ori #4,ccr", "003c 0004", { ccr: "c" }, { ccr: "zc" }, 20],
  ["eori #5,ccr", "0a3c 0005", { ccr: "c" }, { ccr: "z" }, 20],
  ["move usp,a0", "4e68", {}, { a0: USER_STACK }, 4],
  ["reset", "4e70", {}, { sr: 0x2700 }, 132],
  ["rte", "4e73", { stack: "0004 0000 4000" }, { pc: DATA, sr: 0x0004, a7: USER_STACK }, 20],
  ["trap #15", "4e4f", { sr: 0 }, { pc: handlerOf(47), sr: 0x2000, a7: STACK - 6, stack: "0000 0000 1002" }, 34],
  ["trapv with V", "4e76", { ccr: "v" }, { pc: handlerOf(7) }, 34],
  ["trapv without", "4e76", {}, {}, 4],
  ["chk d1,d0 inside", "4181", { d0: 5, d1: 5 }, {}, 10],
  ["chk d1,d0 above", "4181", { d0: 6, d1: 5, ccr: "n" }, { pc: handlerOf(6), ccr: "" }, 38],
  ["chk d1,d0 below", "4181", { d0: -1, d1: 5 }, { pc: handlerOf(6), ccr: "n" }, 40],
  ["illegal", "4afc", {}, { pc: handlerOf(4), stack: "2700 0000 1000" }, 34],
  ["movec, of the 68010", "4e7a 0801", {}, { pc: handlerOf(4), stack: "2700 0000 1000" }, 34],
  ["line A", "a123", {}, { pc: handlerOf(10), stack: "2700 0000 1000" }, 34],
  ["line F", "f123", {}, { pc: handlerOf(11), stack: "2700 0000 1000" }, 34],
]);

testBackends("68000 conditions follow the manual's table for every value of the flags", (start) => {
  const rig = start(Array.from({ length: 16 }, (_, condition) => `5${condition.toString(16)}c0`).join(" "));
  for (let flags = 0; flags < 16; flags++) {
    const [n, z, v, c] = [8, 4, 2, 1].map((bit) => (flags & bit) !== 0);
    const table = [true, false, !c && !z, c || z, !c, c, !z, z, !v, v, !n, n, n === v, n !== v];
    rig.set({ pc: START, sr: 0x2700 | flags });
    [...table, n === v && !z, n !== v || z].forEach((holds, condition) => {
      rig.step();
      assertEquals(rig.get("d0"), holds ? 0xff : 0, `condition ${condition}, flags ${flags}`);
    });
  }
});
