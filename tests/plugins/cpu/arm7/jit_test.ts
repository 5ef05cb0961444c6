import { assert, assertEquals } from "@std/assert";
import { assertRunAlike, FORCED, seeded } from "../cpu_rig.ts";
import { bareArm7, running } from "./rig.ts";

const CODE = 0x400;
const DEVICE = 0x4000_0000;

/** Mostly data processing, transfers near a base, and short branches; now and then anything at all. */
function randomArm(random) {
  const condition = (random(3) ? 14 : random(16)) << 28;
  const roll = random(20);
  const spared = random(8) ? ~0x0008_8808 : -1; // High registers, the PC among them, are kept rare.
  if (roll < 9) return condition | random(0x400_0000) & spared;
  if (roll < 13) return condition | 0x0400_0000 | random(0x200_0000) & ~0xf03 & spared;
  if (roll < 15) return condition | random(0x200_0000) & ~0x0f00 & spared | 0x90;
  if (roll < 16) return condition | 0x0800_0000 | random(0x200_0000) & ~0x40_8000 & spared;
  if (roll < 19) return condition | 0x0a00_0000 | (random(8) ? 0 : 1 << 24) | random(12) - 6 & 0xff_ffff;
  return random();
}

function randomThumb(random) {
  const roll = random(20);
  if (roll < 10) return random(0x4400);
  if (roll < 13) return 0xd000 | random(14) << 8 | random(12) - 6 & 0xff;
  return roll < 19 ? 0x4400 + random(0x8c00) : random(0x10000);
}

/** The same RAM answers nearly everywhere, so that most addresses lead to memory. Every exception returns at once. */
function machineFor(words, seed, inRam, tuning) {
  const machine = bareArm7(tuning);
  const { bus, cpu, clock } = machine;
  const random = seeded(seed);
  machine.addRam(0x0010_0000, 0x1000, { mirror: 0x000f_f000 }).forEach((_, i, ram) =>
    ram[i] = i % 4 === 2 ? 0x10 : random(64) * 4
  );
  const code = machine.addRam(0, 0x1000);
  new Int32Array(code.buffer, code.byteOffset, 0x400).fill(0xe1b0_f00e, 0, 6).fill(0xe25e_f004, 6, 8).set(
    words,
    CODE / 4,
  );
  if (!inRam) bus.map([{ from: 0, to: 0xfff, device: { write() {} } }, { from: 0, to: 0xfff, rom: code }]);
  const timer = clock.timer("timer", () => cpu.setIrq(true));
  bus.map([{
    from: DEVICE,
    to: DEVICE + 0xffff,
    device: { read: () => clock.now, write: (_, value) => timer.at(clock.now + (value & 63)) },
  }]);
  cpu.onFiq = () => cpu.setFiq(false);
  cpu.reset();
  return machine;
}

Deno.test("random ARM and Thumb programs, with interrupts and rewritten code, run alike interpreted and recompiled", () => {
  let dispatches = 0;
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed);
    const thumb = seed >> 1 & 1;
    const words = Array.from(
      { length: 40 },
      () => thumb ? randomThumb(random) << 16 | randomThumb(random) : randomArm(random),
    );
    words.push(thumb ? 0xe7ad_e7ae : 0xeaff_ffd6);
    const tuning = { ...FORCED, heat: seed % 3, horizon: [1, 10, 96][seed % 5 % 3] };
    const machines = [undefined, tuning].map((each) => machineFor(words, seed, seed % 2 === 0, each));
    dispatches += assertRunAlike(machines, random, 40, ({ cpu, bus }, event) => {
      const { state: { registers }, datapath } = cpu;
      const next = seeded(event);
      cpu.setFiq(event % 5 === 0);
      cpu.setIrq(false);
      if (event % 7 === 0) bus.write32(CODE + 4 * next(40), thumb ? 0x3001_2100 : 0xe280_0001);
      if (event % 3 === 0) return;
      datapath.cpsr = next(16) << 28 | thumb << 5 | 0x13;
      for (let i = 0; i < 15; i++) registers[i] = [next(), next(40), DEVICE][next(12)] ?? 0x0018_0000 + next(0x400) * 4;
      registers[15] = CODE + 4 * next(40);
    }, `seed ${seed}`);
  }
  assert(dispatches > 5000);
});

const WAITS = {
  "ARM's LDR, CMP and BEQ": "e5910000 e3500000 0afffffc",
  "Thumb's LDRB, LSL and BPL": "7808 0600 d5fc",
};

for (const [form, code] of Object.entries(WAITS)) {
  Deno.test(`a wait made of ${form} is skipped, and ends on the interpreter's cycle`, () => {
    const machines = [undefined, { ...FORCED, horizon: 96 }].map((tuning) => running(code, tuning));
    assertRunAlike(machines, seeded(1), 20, () => {}, form);
    // A thousand slices of the longest kind would take many minutes round by round.
    for (let slice = 0; slice < 1000; slice++) assert(machines[1].run(100_000_000) < 100_000_004);
  });
}

/** Each goes round for ever, through one of three cases that R0 picks and steps. */
const SWITCHES = {
  "ARM's table of addresses":
    "e79ff100 e1a00000 00000114 0000011c 00000124 e3a00001 eafffff8 e3a00002 eafffff6 e3a00000 eafffff4",
  "ARM's row of branches":
    "e08ff100 e1a00000 ea000001 ea000002 ea000003 e3a00001 eafffff8 e3a00002 eafffff6 e3a00000 eafffff4",
  "Thumb's table of addresses": "4a04 0083 58d3 469f 2001 e7f9 2002 e7f7 2000 e7f5 00000118 00000108 0000010c 00000110",
};

for (const [form, code] of Object.entries(SWITCHES)) {
  Deno.test(`a switch through ${form} is one region`, () => {
    const machines = [undefined, FORCED].map((tuning) => running(code, tuning));
    for (const machine of machines) machine.run(1000);
    assertEquals(machines[1].runner.translations, 1);
    assertRunAlike(machines, seeded(1), 20, () => {}, form);
  });
}

Deno.test("slices and interrupts that end anywhere in long straight code do not have it translated again", () => {
  const machine = running(`${"e2800001 ".repeat(300)}eafffed2`, { ...FORCED, heat: 48, grace: 48, horizon: 64 });
  const { bus, cpu, runner } = machine, random = seeded(1);
  // SUBS PC,LR,#4
  bus.write32(0x1c, 0xe25e_f004);
  cpu.onFiq = () => cpu.setFiq(false);
  machine.run(10_000);
  const before = runner.dispatches;
  for (let slice = 0; slice < 3000; slice++) {
    cpu.setFiq(slice % 2 === 0);
    machine.run(120 + random(40));
  }
  assert(runner.translations <= 2, `${runner.translations} regions`);
  assert(runner.dispatches - before >= 3000, "compiled code takes over again within each slice");
});
