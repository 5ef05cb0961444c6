import { assertEquals } from "@std/assert";
import * as games from "../../../../../../plugins/system/pgm/games/chips/igs025.ts";
import { chipRig } from "../chip_rig.ts";

/** A data ROM with key bytes 10, 11, 12... at `keyAt`, and the words 1234 and 5678 at 0x400. */
function dataRom(keyAt) {
  const rom = new Uint8Array(0x10000);
  for (let i = 0; i <= 0x100; i++) rom[keyAt + i] = 0x10 + i;
  rom.set([0x34, 0x12, 0x78, 0x56], 0x400);
  return rom;
}

Deno.test("the ASIC3's mode and region choose which bits feed bit 0", async () => {
  const holdAfterTwoSteps = async (region, mode) => {
    const { writeWords, save } = await chipRig({ hardware: "asic3" }, { region });
    for (const [index, data] of [[0x40, mode], [0x50, 0], [0x80, 0], [0x80, 0]]) writeWords(0xc04000, index, data);
    return new Uint16Array(save().at(-1).buffer)[0];
  };
  const holds = (region) => Promise.all([0x53, 0x73, 0x51, 0x77].map((mode) => holdAfterTwoSteps(region, mode)));
  // The first step gives 2BAD and the second 7CF7, XOR the taps of 2BAD.
  assertEquals(await holds(0), [0x7cf7, 0x7cf7, 0x7cf7, 0x7cf7]);
  assertEquals(await holds(3), [0x7cf7, 0x7cf6, 0x7cf6, 0x7cf7]);
});

Deno.test("an ASIC3 port drives its pins only once it has an output", async () => {
  const { writeWords, bus } = await chipRig({ hardware: "asic3" }, { region: 1 });
  writeWords(0xc04000, 0x00, 0x40);
  assertEquals(bus.read16(0xc04002), 0x08);
  writeWords(0xc04000, 0x03, 0xbf);
  writeWords(0xc04000, 0x00);
  assertEquals(bus.read16(0xc04002), 0x88);
});

Deno.test("the IGS025 beside an IGS012 has its region in all four bytes of its identity", async () => {
  const { writeWords, bus } = await chipRig(games.dragonWorld2(5));
  for (let byte = 0; byte < 4; byte++) {
    writeWords(0xd80000, 0x20, 0);
    writeWords(0xd80000, 0x05);
    assertEquals(bus.read16(0xd80002), 0x3f05);
  }
});

Deno.test("the IGS022 starts by running the DMA in its ROM's header, and tells its version", async () => {
  const protectionData = dataRom(0);
  protectionData.set([0x00, 0x04, 0x10, 0x00, 0x02, 0x00, 0x02, 0x13], 0x100);
  protectionData.set([0xcd, 0xab], 0x114);
  const { readWords } = await chipRig(games.killingBlade, { protectionData });
  assertEquals(readWords(0x30001e, 4), [0xa55a, 0x1234 ^ 0x1312, 0x5678 ^ 0x1514, 0xa55a]);
  assertEquals(readWords(0x3002a2, 1), [0xabcd]);
});

Deno.test("each mode of the IGS022's DMA has its transform, mode 7 copies nothing, and the target wraps", async () => {
  const { writeWords, readWords } = await chipRig(games.killingBlade, { protectionData: dataRom(0) });
  const transfer = (mode, target = 0x800) => {
    writeWords(0x301000, 0);
    writeWords(0x300290, 0x401, target, 2, mode);
    writeWords(0x300200, 0x4f, 0);
    writeWords(0xd40000, 2, 1);
    return readWords(0x301000, 1)[0];
  };
  assertEquals([0, 1, 2, 3, 4, 5, 6, 7].map((mode) => transfer(mode)), [
    0x1234,
    0x0124,
    0x2344,
    0x0324,
    0xc8eb,
    0x3412,
    0x2143,
    0,
  ]);
  assertEquals(readWords(0x300202, 1), [0x5e]);
  transfer(0, 0xffff);
  assertEquals([...readWords(0x303ffe, 1), ...readWords(0x300000, 1)], [0x1234, 0x5678]);
});

Deno.test("the IGS022's register 300 pushes and its register 400 pops", async () => {
  const { writeWords, readWords } = await chipRig(games.dragonWorld3);
  const calculate = (...operands) => {
    writeWords(0x300298, ...operands);
    writeWords(0x300200, 0x6d);
    writeWords(0xda5610, 1, 2);
  };
  calculate(0, 3, 0x300, 9);
  calculate(1, 0, 0x300, 9);
  calculate(0x400, 0x400, 7, 1);
  calculate(7, 0, 0, 0xa);
  assertEquals(readWords(0x30029c, 2), [0, 0xfffd]);
});

Deno.test("the IGS028 decrypts, puts RTS where a mode is unknown, and repeats its RAM up to 4FFFFF", async () => {
  const { writeWords, readWords } = await chipRig(games.orientalLegendSuper, { protectionData: dataRom(0x100) });
  const transfer = (mode) => {
    for (const [at, word] of [[0x303e, mode], [0x306a, 0x400], [0x3084, 0], [0x30a2, 1], [0x3026, 0x12]]) {
      writeWords(0x400000 + at, word);
    }
    writeWords(0xdcb400, 3, 0);
    return readWords(0x4fc000, 1)[0];
  };
  assertEquals([0, 1, 2, 3, 5, 6, 8].map(transfer), [0x0124, 0x2143, 0x0324, 0x4e75, 0x3412, 0x2344, 0x2344]);
});

Deno.test("the IGS028 adds longs that operands name, kind B included", async () => {
  const { writeWords, readWords } = await chipRig(games.orientalLegendSuper);
  writeWords(0x402a08, 0x0001, 0x8000);
  writeWords(0x403044, 0x0002, 0x8000);
  for (const [at, word] of [[0x3050, 0x0102], [0x3082, 0x0200], [0x3054, 0x000b], [0x3088, 2], [0x3026, 0x64]]) {
    writeWords(0x400000 + at, word);
  }
  writeWords(0xdcb400, 3, 0);
  assertEquals(readWords(0x402e04, 2), [4, 0]);
});

Deno.test("an echoed word is plain RAM until the game has used its IGS025", async () => {
  const { writeWords, bus } = await chipRig(games.orientalLegendSuper);
  writeWords(0x8178d8, 0x1111);
  writeWords(0x8178f4, 0x2222);
  assertEquals(bus.read16(0x8178f4), 0x2222);
  writeWords(0xdcb400, 0x20, 0);
  assertEquals(bus.read16(0x8178f4), 0x1111);
});
