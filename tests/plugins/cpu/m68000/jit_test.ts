import { assert, assertEquals } from "@std/assert";
import { decode } from "../../../../plugins/cpu/m68000/decoder.ts";
import { Mode } from "../../../../plugins/cpu/m68000/instruction.ts";
import { assertRunAlike, assertSameState, FORCED, seeded } from "../cpu_rig.ts";
import { bare68000, running, START } from "./rig.ts";

const CODE = 0x1000;
const DATA = 0x20000;
const DEVICE = 0x40000;
const AVOIDED = [
  "ILLEGAL",
  "STOP",
  "RTE",
  "RTR",
  "RTS",
  "JMP",
  "JSR",
  "BSR",
  "Bcc",
  "DBcc",
  "MOVE_TO_SR",
  "EOR_TO_SR",
  "AND_TO_SR",
];

/** Each but for its absolute address: MOVE from it, MOVEA, TST, CMP, AND, OR, CMPI, BTST, CLR, and MOVE to it. */
// deno-fmt-ignore
const DEVICE_ACCESSES = [
  [0x1039], [0x3239], [0x2439], [0x3679], [0x4a39], [0x4ab9], [0xb079], [0xc279], [0x8439], [0x0c79, 77], [0x0839, 2],
  [0x0339], [0x4279], [0x13c0], [0x33d8], [0x23e1], [0x33fc, 5],
];

/** TRAP, moves to SR and CCR, ANDI and ORI to SR, MOVEP both ways, and a short count with a test after it. */
const RARE = [
  (random) => [0x4e40 | random(8)],
  (random) => [0x46fc, 0x2000 | random(0x800)],
  (random) => [0x44c0 | random(8)],
  (random) => [random(2) ? 0x027c : 0x007c, 0x2000 | random(0x800)],
  (random) => [0x0108 | random(8) << 9 | random(4) << 6 | random(8), random(64)],
  (random) => [0x5000 | random(16) << 8 | random(3) << 6 | random(8), 0x6000 | 2 + random(14) << 8 | 0xfc],
];

/** A random instruction whose addresses are mostly even and mostly lead to memory. */
function randomInstruction(random) {
  for (;;) {
    const opcode = random(0x10000);
    const { operation, size, source, target } = decode(opcode);
    const spoilsAddress = target.mode === Mode.ADDRESS && operation !== "CMPA" && random(8) !== 0;
    if (AVOIDED.includes(operation) || spoilsAddress) continue;
    const wordSource = /^B|MOVEM/.test(operation);
    const extensions = (operand, size) => {
      if (operand.mode === Mode.IMMEDIATE) return size === 4 ? [random(0x10000), random(0x10000)] : [random(0x10000)];
      if (operand.mode === Mode.ABSOLUTE_LONG) return [(random(8) ? DATA : DEVICE) >> 16, random(0x100) * 2];
      if (operand.mode === Mode.INDEXED || operand.mode === Mode.PC_INDEXED) return [random(0x8000) & 0x70fe];
      return operand.mode >= Mode.DISPLACED && operand.mode <= Mode.PC_DISPLACED ? [random(64) * 2 - 64 & 0xffff] : [];
    };
    return [opcode, ...extensions(source, wordSource ? 2 : size), ...extensions(target, size)];
  }
}

/** Instructions, with branches, loops and calls between them, that end by starting again. */
function randomProgram(random, count) {
  const parts = Array.from({ length: count }, () => {
    const roll = random(20);
    if (roll < 3) return { words: [0x6000 | 2 + random(14) << 8, 0], jumps: true };
    if (roll === 3) return { words: [random(3) ? 0x50c8 | random(16) << 8 | random(8) : 0x6100, 0], jumps: true };
    if (roll === 4) return { words: [0x7000 | random(8) << 9 | random(20) * 2] };
    if (roll === 8) return { words: RARE[random(RARE.length)](random) };
    if (roll === 7) {
      return { words: [...DEVICE_ACCESSES[random(DEVICE_ACCESSES.length)], DEVICE >> 16, random(16) ? 2 : 1] };
    }
    if (roll === 5) {
      return { words: [0x41f9 | random(8) << 9, random(16) ? DATA >> 16 : random(2) * 4, 0x1000 + random(0x80) * 2] };
    }
    return { words: roll === 6 && random(4) === 0 ? [0x4e75] : randomInstruction(random) };
  });
  let end = 0;
  const starts = parts.map(({ words }) => (end += 2 * words.length) - 2 * words.length);
  parts.forEach(({ words, jumps }, i) => {
    if (jumps) words[1] = starts[Math.max(0, Math.min(count - 1, i + random(12) - 3))] - starts[i] - 2 & 0xffff;
  });
  return [...parts.flatMap(({ words }) => words), 0x4ef8, CODE];
}

/** Every exception sets the address registers up anew and goes on somewhere in the program, as interrupts do. */
function machineFor(words, seed, inRam, tuning) {
  const machine = bare68000(tuning);
  const { bus, cpu, clock, arena } = machine;
  const code = machine.addRam(0, 0x4000);
  const random = seeded(seed);
  machine.addRam(DATA, 0x4000, { mirror: 0x1c000 }).forEach((_, i, ram) => ram[i] = random(256));
  const handler = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((n) => [0x41f9 | n << 9, DATA >> 16, 0x1000 + n * 0x180]);
  [...handler, 0x46fc, 0x2000, 0x4ef8, CODE].forEach((word, i) => bus.write16(0x400 + 2 * i, word));
  for (let vector = 0; vector < 64; vector++) cpu.datapath.store(4 * vector, 4, vector ? 0x400 : DATA + 0x3000);
  for (let trap = 0; trap < 8; trap++) cpu.datapath.store(0x80 + 4 * trap, 4, 0x506);
  [0x4a79, DEVICE >> 16, 0, 0x4e73].forEach((word, i) => bus.write16(0x500 + 2 * i, word));
  for (let level = 1; level < 8; level++) cpu.datapath.store(0x60 + 4 * level, 4, 0x500);
  words.forEach((word, i) => bus.write16(CODE + 2 * i, word));
  if (!inRam) bus.map([{ from: 0, to: 0x3fff, device: { write() {} } }, { from: 0, to: 0x3fff, rom: code }]);
  // The device tells the time, acknowledges interrupts, and sets a timer that raises one.
  const timer = clock.timer("timer", () => cpu.setInterruptLevel(2));
  const device = {
    read: () => (cpu.setInterruptLevel(0), clock.now),
    write: (_, value) => timer.at(clock.now + (value & 63)),
  };
  bus.map([{ from: DEVICE, to: DEVICE + 0xffff, device }]);
  cpu.reset();
  return { ...machine, arena };
}

Deno.test("random 68000 programs, with interrupts and rewritten code, run alike interpreted and recompiled", () => {
  let dispatches = 0;
  for (let seed = 0; seed < 120; seed++) {
    const random = seeded(seed);
    const words = randomProgram(random, 8 + random(60));
    const inRam = seed % 2 === 0;
    const tuning = {
      ...FORCED,
      heat: seed % 3,
      horizon: [1, 30, 400][seed % 5 % 3],
      capacity: seed % 7 ? undefined : 2000,
    };
    const machines = [undefined, tuning].map((each) => machineFor(words, seed, inRam, each));
    dispatches += assertRunAlike(machines, random, 60, ({ cpu, bus }, event) => {
      if (event % 5 === 0) cpu.setInterruptLevel(1 + (event >> 8) % 7);
      if (event % 7 === 0) cpu.state.pc[0] = CODE + 2 * ((event >> 4) % words.length);
      if (event % 11 === 0) bus.write16(CODE + 2 * ((event >> 4) % words.length), 0x7000 | event >> 12 & 0xeff);
      if (event % 13 === 0) cpu.reset();
    }, `seed ${seed}`);
  }
  assert(dispatches > 5000);
});

Deno.test("compiled code sees a change to its very next instruction", () => {
  // loop: ADDQ.W #1,$1004.W; MOVEQ #0,D0; ADD.L D0,D1; BRA loop. The first instruction rewrites the MOVEQ.
  const machines = [undefined, FORCED].map((tuning) => running("5278 1004 7000 d280 60f6", tuning));
  for (const machine of machines) machine.run(38 * 50);
  assertEquals(machines[1].registers[1], 50 * 51 / 2);
  assertSameState(machines[1], machines[0], "after 50 rounds");
});

const WAITS = {
  "TST and BEQ": "4a38 2000 67fa",
  "BTST and BEQ": "0838 0007 2000 67f8",
  "MOVE, CMP, NOP and a branch out of the middle": "3038 2000 b240 6604 4e71 60f4",
  "BRA to itself": "60fe",
};

for (const [form, program] of Object.entries(WAITS)) {
  Deno.test(`a wait made of ${form} is skipped, and ends on the interpreter's cycle`, () => {
    const machines = [undefined, { ...FORCED, horizon: 400 }].map((tuning) => running(program, tuning));
    assertRunAlike(machines, seeded(1), 20, () => {}, form);
    // A thousand slices of the longest kind would take many minutes round by round.
    for (let slice = 0; slice < 1000; slice++) assert(machines[1].run(100_000_000) < 100_000_020);
  });
}

Deno.test("a loop that counts is not taken for a wait", () => {
  const machines = [undefined, FORCED].map((tuning) => running("5280 4a38 2000 67f8", tuning));
  for (const machine of machines) machine.run(30_000);
  assertEquals([machines[1].registers[0], machines[1].pc()], [1000, START]);
});
