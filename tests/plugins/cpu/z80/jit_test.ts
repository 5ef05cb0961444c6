import { assert } from "@std/assert";
import { assertRunAlike, FORCED, seeded } from "../cpu_rig.ts";
import { running } from "./rig.ts";

const LENGTH = 0x100;

/** Any bytes, with more prefixes, port accesses and short jumps than chance would give. */
function randomProgram(random) {
  const pieces = [[0xdd], [0xfd], [0xcb], [0xdd, 0xcb], [0xed, 0x78], [0xed, 0x79], [0xed, 0xb0], [0xfb], [0x26, 0]];
  return Array.from({ length: LENGTH }, () => {
    const roll = random(40);
    return pieces[roll] ?? (roll < 13 ? [0x10 + 8 * random(6), random(16) - 10 & 0xff] : [random(256)]);
  }).flat().slice(0, LENGTH);
}

/** Ports tell the time, and writes to them raise interrupts now or soon. Mirrors make most writes land in the code. */
function machineFor(program, inRam, tuning) {
  const machine = running("00", {
    read: (port) => port ^ machine.clock.now,
    write: (port, value) => port & 1 ? machine.cpu.setInterrupt(value & 1) : timer.at(machine.clock.now + value),
  }, tuning);
  const timer = machine.clock.timer("timer", () => machine.cpu.setInterrupt(true));
  const code = machine.ram.subarray(0, LENGTH);
  code.set(program);
  machine.bus.map([{ from: 0, to: LENGTH - 1, mirror: 0x3f00, [inRam ? "ram" : "rom"]: code }]);
  if (!inRam) machine.bus.map([{ from: 0, to: LENGTH - 1, device: { write() {} } }]);
  return machine;
}

Deno.test("random Z80 programs, with ports, interrupts and rewritten code, run alike interpreted and recompiled", () => {
  let dispatches = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed), program = randomProgram(random);
    const tuning = { ...FORCED, heat: seed % 3, horizon: [1, 20, 64][seed % 5 % 3] };
    const machines = [undefined, tuning].map((each) => machineFor(program, seed % 2 === 0, each));
    dispatches += assertRunAlike(machines, random, 40, ({ cpu, state }, event) => {
      cpu.setNmi(event % 11 === 0);
      cpu.setInterrupt(false);
      if (event % 3 === 0) return;
      state.pc[0] = event % LENGTH;
      state.halted[0] = 0;
    }, `seed ${seed}`);
  }
  assert(dispatches > 5000);
});

Deno.test("a Z80's wait is skipped, with R and the last cycle as the interpreter has them", () => {
  // LD A,(2000); OR A; CALL NZ,1000; BIT 0,(IX+40); JR Z,back
  const machines = [undefined, { ...FORCED, horizon: 64 }].map((tuning) =>
    running("3a 00 20 b7 c4 00 10 dd cb 40 46 28 f3", {}, tuning)
  );
  assertRunAlike(machines, seeded(1), 20, () => {}, "wait");
  // So many slices of the longest kind would take many minutes round by round.
  for (let slice = 0; slice < 10_000; slice++) assert(machines[1].run(100_000_000) < 100_000_023);
});
