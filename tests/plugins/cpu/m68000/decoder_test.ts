import { assertEquals } from "@std/assert";
import { decode } from "../../../../plugins/cpu/m68000/decoder.ts";

Deno.test("decode() defines as many opcodes as the chip", () => {
  const operations = Array.from({ length: 0x1_0000 }, (_, opcode) => decode(opcode).operation);
  assertEquals(operations.filter((operation) => operation !== "ILLEGAL").length, 45_815);
});

Deno.test("decode() refuses forbidden modes and the instructions of later chips", () => {
  const undefinedOpcodes = {
    "move.b a0,d0": 0x1008,
    "movea.b d0,a0": 0x1040,
    "move.w d0,d(pc)": 0x35c0,
    "addq.b #1,a0": 0x5208,
    "and.w a0,d0": 0xc048,
    "cmpi.w #n,d(pc)": 0x0c7a,
    "btst #n,#n": 0x083c,
    "tst.w a0": 0x4a48,
    "lea (a0)+,a0": 0x41d8,
    "movem.w list,(a0)+": 0x4898,
    "move ccr,d0": 0x42c0,
    "extb.l d0": 0x49c0,
    "chk.l d0,d0": 0x4100,
    "mulu.l": 0x4c00,
    "bkpt": 0x4848,
    "rtd": 0x4e74,
    "moves": 0x0e50,
    "pack": 0x8140,
    "bftst": 0xe8d0,
    "moveq with bit 8": 0x7100,
  };
  for (const [name, opcode] of Object.entries(undefinedOpcodes)) {
    assertEquals(decode(opcode).operation, "ILLEGAL", name);
  }
});
