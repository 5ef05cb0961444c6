import { assertEquals } from "@std/assert";
import { DATA, handlerOf, testBackends as test, USER_STACK } from "./probe.ts";
import { STACK, START } from "./rig.ts";

const NOP = "4e71";
const SLEPT = 1;
const autovector = (level) => handlerOf(24 + level);

test("reset loads the stack and the PC, masks interrupts and keeps the user's stack", (start) => {
  const rig = start(NOP, { sr: 0x8000, d0: 5, pc: DATA });
  rig.setVector(0, 0x6000);
  rig.cpu.reset();
  assertEquals(["pc", "a7", "sr", "d0"].map(rig.get), [START, 0x6000, 0x2700, 5]);
  assertEquals(rig.cpu.state.otherStackPointer[0], USER_STACK);
});

test("MOVE to USP sets the stack that user mode then finds", (start) => {
  const rig = start("4e60 46fc 0000", { a0: DATA });
  assertEquals([rig.step(), rig.step(), rig.get("a7")], [4, 16, DATA]);
});

test("each privileged instruction traps in user mode before doing anything", (start) => {
  for (const words of ["46d8", "027c 0000", "007c 2000", "0a7c 2000", "4e60", "4e68", "4e70", "4e72 2700", "4e73"]) {
    const rig = start(words, { sr: 0, a0: DATA });
    assertEquals([rig.step(), rig.get("pc"), rig.stack(3)], [34, handlerOf(8), "0000 0000 1000"], words);
    assertEquals([rig.get("a0"), rig.cpu.state.otherStackPointer[0]], [DATA, USER_STACK], words);
  }
});

test("an interrupt is taken only above the mask, and raises the mask to its level", (start) => {
  const rig = start(NOP, { sr: 0x0401 });
  rig.cpu.setInterruptLevel(4);
  assertEquals(rig.step(), 4);
  rig.cpu.setInterruptLevel(6);
  assertEquals([rig.step(), rig.get("pc"), rig.get("sr")], [44, autovector(6), 0x2601]);
  assertEquals([rig.get("a7"), rig.stack(3), rig.step()], [STACK - 6, "0401 0000 1002", 4]);
});

test("a level that is still held interrupts again after RTE, and one that was dropped does not", (start) => {
  const rig = start(NOP, { sr: 0x2000 });
  rig.poke(autovector(2), "4e73");
  rig.cpu.setInterruptLevel(2);
  assertEquals([rig.step(), rig.step(), rig.step()], [44, 20, 44]);
  rig.cpu.setInterruptLevel(0);
  assertEquals([rig.step(), rig.step(), rig.get("pc")], [20, 4, START + 2]);
});

test("a waiting interrupt is taken straight after the instruction that unmasks it", (start) => {
  const rig = start("46fc 2000");
  rig.cpu.setInterruptLevel(1);
  assertEquals([rig.step(), rig.step(), rig.stack(3)], [16, 44, "2000 0000 1004"]);
});

test("level 7 ignores the mask, once for each rising edge", (start) => {
  const rig = start(NOP);
  rig.cpu.setInterruptLevel(7);
  assertEquals([rig.step(), rig.get("pc")], [44, autovector(7)]);
  rig.cpu.setInterruptLevel(7);
  assertEquals(rig.step(), 4);
  rig.cpu.setInterruptLevel(0);
  rig.cpu.setInterruptLevel(7);
  assertEquals(rig.step(), 44);
});

test("level 7, still held, is taken again when the mask drops", (start) => {
  const rig = start(NOP);
  rig.poke(autovector(7), "46fc 2600");
  rig.cpu.setInterruptLevel(7);
  assertEquals([rig.step(), rig.step(), rig.step()], [44, 16, 44]);
});

test("STOP sleeps until an interrupt above its new mask, which returns past it", (start) => {
  const rig = start("4e72 2300");
  assertEquals([rig.step(), rig.step()], [4, SLEPT]);
  rig.cpu.setInterruptLevel(3);
  assertEquals(rig.step(), SLEPT);
  rig.cpu.setInterruptLevel(4);
  assertEquals([rig.step(), rig.stack(3), rig.step()], [44, "2300 0000 1004", 4]);
});

test("a traced instruction runs, then the trace exception, whose handler is not traced", (start) => {
  const rig = start("7001", { sr: 0x8000 });
  assertEquals([rig.step(), rig.get("d0")], [4, 1]);
  assertEquals([rig.step(), rig.get("pc"), rig.stack(3)], [34, handlerOf(9), "8000 0000 1002"]);
  assertEquals([rig.step(), rig.step()], [4, 4]);
});

test("T counts as it was when the instruction began", (start) => {
  const rig = start("007c 8000 027c 7fff");
  assertEquals([rig.step(), rig.step(), rig.step(), rig.stack(3)], [20, 20, 34, "2700 0000 1008"]);
});

test("a traced STOP does not stop", (start) => {
  const rig = start("4e72 2700", { sr: 0xa700 });
  assertEquals([rig.step(), rig.step(), rig.step()], [4, 34, 4]);
});

test("a trap, its trace and an interrupt are stacked in that order", (start) => {
  const rig = start("4e40", { sr: 0x8000 });
  rig.step();
  rig.cpu.setInterruptLevel(1);
  assertEquals([rig.step(), rig.step(), rig.get("pc")], [34, 44, autovector(1)]);
  assertEquals(rig.stack(9), "2000 0000 0490 2000 0000 0600 8000 0000 1002");
});

test("an instruction that is refused or abandoned is not traced", (start) => {
  for (const [words, vector] of [["4afc", 4], ["a000", 10], ["4e70", 8], ["3010", 3]]) {
    const rig = start(words, { sr: 0x8000, a0: 1 });
    rig.step();
    rig.step();
    assertEquals(rig.get("pc"), handlerOf(vector) + 2, words);
  }
});

test("an address error stacks the kind of access, its address, the opcode and SR", (start) => {
  for (
    const [name, words, frame] of [
      ["move.w (a0),d0", "3010", "3011 0000 4001 3010 0000"],
      ["move.w d0,2(a0)", "3140 0002", "3141 0000 4003 3140 0004"],
      ["jmp (a0)", "4ed0", "4ed2 0000 4001 4ed0 0000"],
      ["bra.s -1, which is no long branch", "60ff", "60f2 0000 1001 60ff 0000"],
    ]
  ) {
    const rig = start(words, { sr: 0, a0: DATA + 1 });
    rig.step();
    assertEquals([rig.get("pc"), rig.get("a7"), rig.stack(5)], [handlerOf(3), STACK - 14, frame], name);
  }
});

test("an odd handler for a trap or an interrupt is an address error", (start) => {
  for (const level of [0, 5]) {
    const rig = start("4e40", { sr: 0x2000 });
    rig.setVector(level ? 24 + level : 32, DATA + 1);
    rig.cpu.setInterruptLevel(level);
    rig.step();
    assertEquals([rig.get("pc"), rig.get("a7"), rig.get("sr")], [handlerOf(3), STACK - 20, 0x2000 | level << 8]);
    assertEquals(rig.peek(STACK - 18, 2), "0000 4001");
  }
});

test("a double fault halts the CPU, even against level 7, until a reset", (start) => {
  const oddStack = start("4e40", { a7: STACK + 1 });
  const oddHandler = start("3010", { a0: 1 });
  oddHandler.setVector(3, 1);
  const oddStart = start(NOP);
  oddStart.setVector(1, 1);
  oddStart.cpu.reset();
  for (const rig of [oddStack, oddHandler, oddStart]) {
    rig.step();
    rig.cpu.setInterruptLevel(7);
    assertEquals([rig.step(), rig.cpu.undisturbed], [SLEPT, false]);
    rig.setVector(1, START);
    rig.cpu.reset();
    assertEquals([rig.get("pc"), rig.cpu.undisturbed], [START, true]);
  }
});
