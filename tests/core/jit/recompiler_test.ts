/** What the recompiler keeps, drops and stays in. A 68000 stands for any CPU. */
import { assert, assertEquals } from "@std/assert";
import { u16 } from "../../../core/arena.ts";
import { assertRunAlike, assertSameState, FORCED, seeded } from "../../plugins/cpu/cpu_rig.ts";
import { running, START } from "../../plugins/cpu/m68000/rig.ts";

/** A second of the rig's clock, after which the cache ages. */
const SECOND = 1_000_000;
/** Compiles a routine once it has been profiled. */
const PROFILED = { ...FORCED, heat: 24, grace: 48, horizon: 400 };
const hex = (...words) => words.flat().map((word) => word.toString(16)).join(" ");
const poke = (bus, at, words) => words.forEach((word, i) => bus.write16(at + 2 * i, word));

/** An interpreted and a recompiled machine, each prepared alike. */
function twins(program, tuning, prepare = () => {}) {
  const machines = [undefined, tuning].map((each) => running(program, each));
  machines.forEach(prepare);
  return {
    machines,
    runner: machines[1].runner,
    run(cycles, before = () => {}) {
      assertEquals(...machines.map((machine) => (before(machine), machine.run(cycles))));
      assertSameState(machines[1], machines[0], program);
    },
  };
}

/** 40 instructions that depend on `n`, and RTS. */
const routine = (
  n,
) => [...Array.from({ length: 20 }, () => [0x5080 | n % 8 << 9, 0xe198 | (n >> 3) % 8 << 9]).flat(), 0x4e75];

Deno.test("routines that take turns at one place in RAM are each compiled once", () => {
  const { run, runner } = twins("4eb8 4000 60fa", PROFILED);
  const turn = (n) =>
    run(20_000, ({ bus, cpu }) => {
      poke(bus, 0x4000, routine(9 * n));
      cpu.reset();
    });
  for (let n = 0; n < 7; n++) turn(n);
  const { translations, dispatches } = runner;
  for (let n = 0; n < 70; n++) turn(n % 7);
  assertEquals(runner.translations, translations);
  assert(runner.dispatches - dispatches < 70 * 10, "and then run as compiled code");
});

Deno.test("an operand that the program keeps rewriting does not have its routine compiled again and again", () => {
  // MOVE.W D0,4002; JSR 4000; BRA. The routine starts with ADDI.W #?,D0.
  const { run, runner } = twins(
    "31c0 4002 4eb8 4000 60f6",
    PROFILED,
    ({ bus }) => poke(bus, 0x4000, [0x0640, 0, ...routine(3)]),
  );
  run(500_000);
  const { translations } = runner;
  run(500_000);
  assertEquals(runner.translations, translations);
});

Deno.test("a full cache keeps what runs, and drops what has not run for seconds", () => {
  // Calls eight routines, 100 bytes apart from A1 on, over and over.
  const calls = hex([0, 1, 2, 3, 4, 5, 6, 7].flatMap((n) => [0x4ea9, 0x100 * n]), 0x60de);
  const { run, runner } = twins(calls, { ...PROFILED, capacity: 12_000 }, ({ bus }) => {
    for (let n = 0; n < 16; n++) poke(bus, 0x4000 + 0x100 * n, routine(n));
  });
  const seconds = (count, from) => {
    const { translations, dispatches } = runner;
    for (let i = 0; i < count; i++) run(SECOND, ({ registers }) => registers[9] = from);
    return { dispatches: (runner.dispatches - dispatches) / count, translations: runner.translations - translations };
  };
  const first = seconds(2, 0x4000), steady = seconds(4, 0x4000);
  const interpreted = steady.dispatches;
  assert(interpreted > 100, "the routines do not all fit");
  assert(Math.abs(first.dispatches - interpreted) < interpreted / 4, "those that do, stay");
  const crowdedOut = seconds(1, 0x4800).dispatches;
  seconds(4, 0x4800);
  const later = seconds(1, 0x4800).dispatches;
  assert(crowdedOut > 1.2 * interpreted && later < 0.85 * crowdedOut, `${[interpreted, crowdedOut, later]}`);
});

Deno.test("an operand that moves to other memory, and then to a device, comes to be reached from compiled code", () => {
  // ADD.W (A0),D0; MOVE.W D0,2(A0); BRA
  const { run, runner } = twins("d050 3140 0002 60f8", PROFILED, ({ addRam, bus, clock }) => {
    addRam(0x20000, 0x1000);
    bus.map([{ from: 0x30000, to: 0x3ffff, device: { read: () => clock.now, write() {} } }]);
  });
  for (const address of [0x4000, 0x20000, 0x30000, 0xff00_4000, 0x20ffe]) {
    run(50_000, ({ registers }) => registers[8] = address);
    const { dispatches } = runner;
    run(50_000);
    assert(runner.dispatches - dispatches <= 2, `at ${address.toString(16)}`);
  }
});

Deno.test("code in a bank is compiled for each of the bank's memories", () => {
  // JSR 20000; MOVE.W D0,30000, which selects the bank by a bit of D0; BRA
  const { run, runner } = twins("4eb9 0002 0000 33c0 0003 0000 60f2", PROFILED, ({ arena, bus }) => {
    const banks = [0, 1].map(() => arena.allocate(u16(0x800))),
      window = { from: 0x20000, to: 0x20fff, rom: banks[0], banked: true };
    banks.forEach((words, n) =>
      words.set([0x5240 | n << 10, ...routine(n).map((word) => word === 0x4e75 ? word : word | 1)])
    );
    const write = (_, value) => bus.switchBank(window, banks[value >> 6 & 1]);
    bus.map([window, { from: 0x30000, to: 0x30001, device: { write } }]);
  });
  run(400_000);
  const { translations } = runner;
  run(400_000);
  assertEquals(runner.translations, translations);
  assert(translations >= 3);
});

Deno.test("calls that never return, and recursion that is deep, do not overflow the host's stack", () => {
  // BSR to the next instruction, which drops the return address.
  twins("6102 4e71 588f 60f8", PROFILED).run(5 * SECOND);
  // MOVE.W #4000,D0; BSR; BRA. The routine calls itself until D0 runs out.
  twins("303c 0fa0 6102 60f8 5340 6702 61fa 4e75", PROFILED).run(SECOND);
});

Deno.test("a routine in ROM that others call directly takes them along when it is compiled again", () => {
  // In ROM: three times BSR, and BRA. The routine is ADD.W (A0),D0; RTS.
  const { run, runner } = twins("4ef9 0002 0000", { ...PROFILED, heat: 48 }, ({ arena, addRam, bus, registers }) => {
    const rom = arena.allocate(u16(0x800));
    rom.set([0x6100, 0x7fe, 0x6100, 0x7fa, 0x6100, 0x7f6, 0x60f2]);
    rom.set([0xd050, 0x4e75], 0x400);
    bus.map([{ from: 0x20000, to: 0x20fff, rom }]);
    addRam(0x30000, 0x1000).fill(3);
    registers[8] = 0x4000;
  });
  run(50_000);
  run(50_000, ({ registers }) => registers[8] = 0x30000);
  const { dispatches } = runner;
  run(50_000);
  assert(runner.dispatches - dispatches <= 2);
});

/** Each counts while it waits for the word at 2000, and then starts again with the count in D1. */
const TIMEOUTS = {
  DBNE: "3001 4a78 2000 56c8 fffa d481 60f2",
  "SUBQ.L and BNE": "2001 4a78 2000 6604 5380 66f6 d481 60f0",
  "SUBQ.W by 3 and BPL": "3001 4a78 2000 6604 5740 6af6 d481 60f0",
  "SUBQ.B and BCC": "1001 4a78 2000 6604 5300 64f6 d481 60f0",
  "ADDQ.W and BVC": "3001 4a78 2000 6604 5440 68f6 d481 60f0",
  "ADDQ.L with no test": "2001 5280 4a78 2000 67f8 d480 60f2",
};

for (const [form, program] of Object.entries(TIMEOUTS)) {
  Deno.test(`a wait that counts with ${form} ends with the interpreter's count`, () => {
    const counts = [0, 1, 2, 3, 7, 0x7f, 0x80, 200, 0x7ffd, 0x8001, 0xffff, 0x7fff_fff0, -0x8000_0000, -20];
    const { machines } = twins(program, { ...FORCED, horizon: 100 });
    assertRunAlike(machines, seeded(2), 300, ({ bus, registers, cpu }, event) => {
      bus.write16(0x2000, event % 5 === 0 ? 1 : 0);
      registers[1] = counts[(event >> 4) % counts.length];
      if (event % 3 === 0) cpu.state.pc[0] = START;
    }, form);
  });
}

Deno.test("a wait with a long timeout is skipped", () => {
  const { registers, run } = running(TIMEOUTS["SUBQ.L and BNE"], { ...FORCED, horizon: 400 });
  registers[1] = 0x7fff_ffff;
  // So many slices of the longest kind would take a minute round by round.
  for (let slice = 0; slice < 800; slice++) run(100_000_000);
  // A round is TST 12, BNE 8, SUBQ 8 and BNE 10 cycles.
  assert(Math.abs(0x7fff_ffff - registers[0] - 800 * 100_000_000 / 38) < 800);
});
