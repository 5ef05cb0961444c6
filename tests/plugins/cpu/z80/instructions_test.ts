/** What the public vectors leave out, and a little of what they cover, for a clone that has none. */
import { assertEquals } from "@std/assert";
import { Flag, Pair, Reg } from "../../../../plugins/cpu/z80/datapath.ts";
import { FORCED } from "../cpu_rig.ts";
import { running } from "./rig.ts";

function underBoth(name, body) {
  for (const tuning of [undefined, FORCED]) {
    Deno.test(`${name}${tuning ? ", recompiled" : ""}`, () =>
      body((program, pins) => {
        const machine = running(program, pins, tuning);
        return { ...machine, steps: (count) => Array.from({ length: count }, () => machine.run()) };
      }));
  }
}

underBoth("arithmetic sets the documented flags and the two undocumented ones", (start) => {
  const result = (program) => {
    const { steps, pairs } = start(program);
    steps(3);
    return pairs[Pair.AF].toString(16);
  };
  // 7F + 1; 10 - 1; 15 + 27 then DAA; CP 28 with 0; RLC of 81.
  assertEquals(["3e 7f c6 01 00", "3e 10 d6 01 00", "3e 15 c6 27 27", "af fe 28 00", "3e 81 cb 07 00"].map(result), [
    "8094",
    "f1a",
    "4214",
    "bb",
    "305",
  ]);
});

underBoth("DJNZ takes 13 cycles, and 8 when it falls through", (start) => {
  const { steps, state } = start("06 02 10 fe");
  assertEquals([steps(3), state.pc[0]], [[7, 13, 8], 4]);
});

underBoth("the last round of every repeating instruction takes 16 cycles and goes on", (start) => {
  for (const opcode of ["b0", "b1", "b2", "b3", "b8", "b9", "ba", "bb"]) {
    const isPort = /[23ab]$/.test(opcode);
    const { steps, state, bytes } = start(`21 00 20 11 00 30 01 ${isPort ? "00 02" : "02 00"} ed ${opcode}`);
    assertEquals([steps(5).slice(3), state.pc[0]], [[21, 16], 11], opcode);
    assertEquals(bytes[Reg.F] & (isPort ? Flag.Z : Flag.PV), isPort ? Flag.Z : 0, opcode);
  }
});

underBoth("R counts opcode fetches, prefixes included, and keeps its top bit", (start) => {
  const { steps, state } = start("3e fe ed 4f 00 dd 23 dd cb 00 06");
  steps(5);
  assertEquals(state.r[0], 0x83);
});

underBoth("of chained prefixes the last counts, and no interrupt comes between them", (start) => {
  const { steps, pairs, cpu, state } = start("fb 00 dd fd 21 34 12");
  steps(3);
  cpu.setInterrupt(true);
  assertEquals([steps(1), pairs[Pair.IX], pairs[Pair.IY], state.pc[0]], [[14], 0, 0x1234, 7]);
});

underBoth("an ED opcode that does not exist takes 8 cycles and does nothing", (start) => {
  const { steps, state, pairs } = start("ed 00 ed 80 ed ff");
  assertEquals([steps(3), state.pc[0], pairs[Pair.AF]], [[8, 8, 8], 6, 0xffff]);
});

underBoth("each interrupt mode takes its own time and address, one instruction after EI", (start) => {
  for (const [mode, data, cycles, address] of [["46", 0xd7, 13, 0x10], ["56", 0, 13, 0x38], ["5e", 0x21, 19, 0x1234]]) {
    const { steps, cpu, state, ram } = start(`ed ${mode} fb 00`, { acknowledge: () => data });
    ram.set([0x34, 0x12], 0x21);
    cpu.setInterrupt(true);
    assertEquals([steps(4), state.pc[0], ram[0xfffd], state.iff1[0], state.iff2[0]], [
      [8, 4, 4, cycles],
      address,
      4,
      0,
      0,
    ]);
  }
});

underBoth("an NMI is an edge, wakes HALT, and RETN brings interrupts back", (start) => {
  const { steps, run, cpu, state, ram } = start("fb 76");
  ram.set([0xed, 0x45], 0x66);
  run(100);
  cpu.setNmi(true);
  assertEquals([steps(1), state.pc[0], state.iff1[0]], [[11], 0x66, 0]);
  assertEquals([steps(2), state.pc[0], state.iff1[0]], [[14, 4], 3, 1]);
});

underBoth("an interrupt straight after LD A,I clears P/V", (start) => {
  const { steps, cpu, bytes } = start("fb ed 57");
  steps(2);
  const before = bytes[Reg.F] & Flag.PV;
  cpu.setInterrupt(true);
  steps(1);
  assertEquals([before, bytes[Reg.F] & Flag.PV], [Flag.PV, 0]);
});
