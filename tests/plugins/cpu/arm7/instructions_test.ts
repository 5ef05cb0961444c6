import { assertEquals } from "@std/assert";
import { FORCED } from "../cpu_rig.ts";
import { running, START, writeCode } from "./rig.ts";

function underBoth(name, body) {
  for (const tuning of [undefined, FORCED]) {
    Deno.test(`${name}${tuning ? ", recompiled" : ""}`, () =>
      body((code, values = [], flags = 0) => {
        const machine = running(code, tuning);
        machine.registers.set(values);
        machine.datapath.cpsr |= flags << 28;
        return { ...machine, flags: () => machine.datapath.cpsr >>> 28 };
      }));
  }
}

underBoth("instructions take the data sheet's cycles", (start) => {
  // deno-fmt-ignore
  const expected = {
    e0800001: 1, e0800311: 2, e1a0f001: 3, "00800001": 1, // ADD; ADD with a shift by a register; MOV PC; skipped
    e5910000: 3, e5810000: 2, e591f000: 5, e1010090: 4, // LDR; STR; LDR PC; SWP
    e891001c: 5, e881001c: 4, e8918004: 6, // LDM and STM of three; LDM with PC
    e0000391: 2, e0000193: 3, e0203291: 6, e0c40291: 6, // MUL by one byte and by two; MLA and SMULL by four
    ea000000: 3, e12fff11: 3, ef000000: 3, "6808": 3, "e000": 3, // B; BX; SWI; Thumb's LDR and B
  };
  for (const [code, cycles] of Object.entries(expected)) {
    assertEquals(start(code, [0, 0x1000, 0x1234_5678, 5]).run(), cycles, code);
  }
});

underBoth("ADCS carries when its operands sum to FFFFFFFF with C set", (start) => {
  const { run, registers, flags } = start("e0b10002", [9, 0x1234_5678, ~0x1234_5678], 0b0010);
  run();
  assertEquals([registers[0], flags()], [0, 0b0110]);
});

underBoth("Thumb's ROR by a multiple of 32 copies the top bit to C", (start) => {
  const { run, registers, flags } = start("41c8", [1 << 31, 64]);
  run();
  assertEquals([registers[0], flags()], [1 << 31, 0b1010]);
});

underBoth("Thumb's ADD PC with an odd sum stays in Thumb, on an even address", (start) => {
  const { run, registers, state } = start("4487", [0x11]);
  run();
  assertEquals([registers[15], state.thumb[0]], [START + 0x14, 1]);
});

underBoth("the PC reads 8 ahead, and 12 when it is stored or shifted by a register", (start) => {
  const { run, registers, bus } = start("e1a0000f e1a0121f e583f000", [0, 0, 0, 0x1000]);
  run(5);
  assertEquals([registers[0], registers[1], bus.read32(0x1000)], [START + 8, START + 16, START + 20]);
});

underBoth("a misaligned load rotates, and BL and BX go between ARM and Thumb", (start) => {
  const { run, registers, bus, state } = start("e5910001 e12fff12", [0, 0x1000, 0x201]);
  bus.write32(0x1000, 0x4433_2211);
  writeCode(bus, 0x200, "f000 f87e");
  run(10);
  assertEquals([registers[0], registers[14], registers[15], state.thumb[0]], [0x1144_3322, 0x205, 0x300, 1]);
});

underBoth("FIQ has its own R8 to R14, masks both lines, and SUBS PC returns into Thumb", (start) => {
  const { run, registers, bus, cpu, datapath } = start("46c0 46c0", Array(15).fill(7), 0b1001);
  writeCode(bus, 0x1c, "e3a08001 e25ef004");
  cpu.setFiq(true);
  run(4);
  assertEquals([registers[7], registers[8], registers[14], datapath.cpsr & 0xff], [7, 1, START + 4, 0xd1]);
  cpu.setFiq(false);
  run();
  assertEquals([registers[8], registers[14], registers[15], datapath.cpsr >>> 0], [7, 7, START, 0x9000_003f]);
});

underBoth("an undefined or coprocessor instruction traps, and user mode cannot change modes", (start) => {
  for (const code of ["e7f000f0", "ee000010"]) {
    const { run, registers, datapath } = start(code);
    run();
    assertEquals([registers[15], registers[14], datapath.cpsr & 0xff], [4, START + 4, 0x9b]);
  }
  const { run, datapath } = start("e321f010 e321f013");
  run(2);
  assertEquals(datapath.cpsr & 0xff, 0x10);
});
