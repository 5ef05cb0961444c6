/** A 68000 and an ARM7 that wait for each other in random ways. No skip and no running ahead may show. */
import { assert } from "@std/assert";
import { Arena, KiB, MiB, u16, u8 } from "../../../../../../core/arena.ts";
import { Bus } from "../../../../../../core/bus.ts";
import { Clock } from "../../../../../../core/clock.ts";
import { Diagnostics } from "../../../../../../core/diagnostics.ts";
import { Recompiler } from "../../../../../../core/jit/recompiler.ts";
import { Scheduler } from "../../../../../../core/scheduler.ts";
import { Arm7Translator } from "../../../../../../plugins/cpu/arm7/jit/translator.ts";
import { M68000Translator } from "../../../../../../plugins/cpu/m68000/jit/translator.ts";
import { M68000, M68000_BUS } from "../../../../../../plugins/cpu/m68000/m68000.ts";
import { Lookahead } from "../../../../../../plugins/system/pgm/cartridges/arm/lookahead.ts";
import { loadChips } from "../../../../../../plugins/system/pgm/cartridges/index.ts";
import { assertSameState, FORCED, seeded } from "../../../../cpu/cpu_rig.ts";

/** Where each CPU finds the latch and the shared RAM, and how many bytes of that the programs use. */
const WIRINGS = [
  { type: 1, latch: 0x500000, shared: 0x4f0000, fiq: 0x500002, arm: [0x4000_0000, 0x5080_0000], bytes: 16 },
  { type: 2, latch: 0xd10000, shared: 0xd00000, fiq: 0xd10000, arm: [0x3800_0000, 0x4800_0000], bytes: 64 },
  { type: 3, latch: 0x5c0300, shared: 0x500000, fiq: 0x5c0000, arm: [0x4800_0000, 0x3800_0000], bytes: 64 },
];
const long = (value) => [value >>> 16, value & 0xffff];

/** D7 gathers all that is read, and D6 counts the rounds of waits, so any difference in time shows. */
function mainProgram(random, { latch, shared, fiq, bytes }) {
  const cell = () => shared + 2 * random(bytes / 2 - 1), source = () => random(2) ? latch : cell();
  const point = (address) => [0x41f9, ...long(address)], count = (most) => [0x343c, 1 + random(most)];
  const pieces = [
    () => [0xde79, ...long(source()), 0xe79f], // ADD.W source,D7; ROL.L #3,D7
    () => [0x33c7, ...long([latch, fiq, cell(), cell()][random(4)])], // MOVE.W D7,target
    () => [...count(400), 0x51ca, 0xfffe], // DBRA to itself
    // Each of these reads once, then waits for a change: with DBNE; a long with SUBQ; with no timeout; counting in RAM.
    () => [...point(source()), 0x3010, ...count(900), 0xb050, 0x56ca, 0xfffc, 0xdc42],
    () => [...point(source()), 0x2010, ...count(900), 0x5342, 0x6704, 0xb090, 0x67f8, 0xdc42],
    () => [...point(latch), 0x1028, 1, 0x4a38, 0x7000, 0x6606, 0xb028, 1, 0x67f4],
    () => [...point(source()), 0x3010, ...count(300), 0x5278, 0x7002, 0xb050, 0x56ca, 0xfff8],
    // Copies from the shared RAM and to it, over the words that the ARM uses or beyond them.
    () => [...point(shared + random(2) * bytes), ...count(200), 0xde58, 0xe39f, 0x51ca, 0xfffa],
    () => [...point(shared + random(2) * bytes), ...count(200), 0x30c7, 0x5247, 0x51ca, 0xfffa],
  ];
  const body = Array.from({ length: 14 }, () => pieces[random(pieces.length)]()).flat();
  return [...long(0x7f00), ...long(8), ...body, 0x4ef8, 8];
}

/** R4 is the latch, R5 the shared RAM, R6 the ARM's own RAM and R3 the bank register. R0 gathers all that is read. */
function armProgram(random, { arm: [latch, shared], bytes }) {
  const word = () => 4 * random(bytes / 4), count = () => 0xe3a0_2f00 | 1 + random(255);
  const load = () => random(2) ? 0xe594_1000 : 0xe595_1000 | word(), mix = 0xe081_03e0;
  const pieces = [
    () => [load(), mix],
    () => [0xe280_0001, [0xe584_0000, 0xe585_0000 | word(), 0xe5c5_0001 | word(), 0xe583_0000][random(4)]],
    () => [count(), 0xe252_2001, 0x1aff_fffd], // SUBS and BNE
    () => [count(), 0xe586_0008, 0xe080_0002, 0xe252_2001, 0x1aff_fffb], // Works in its own RAM
    () => [count(), 0xe585_2000 | word(), 0xe252_2001, 0x1aff_fffc], // Counts in the shared RAM
    () => {
      const again = load();
      return [again, 0xe1a0_7001, count(), 0xe252_2001, 0x0a00_0002, again, 0xe151_0007, 0x0aff_fffa, 0xe080_0002, mix];
    },
    () => [random(4) ? 0xe321_f013 : 0xe321_f0d3], // Enables or masks FIQ
  ];
  const body = Array.from({ length: 14 }, () => pieces[random(pieces.length)]()).flat();
  const constants = [0x4000_0018, latch, shared, 0x1000_0000];
  // The FIQ handler adds the latch to R0, and keeps where it came from.
  const fiq = [0xe594_8000, 0xe080_0008, 0xe586_e004, 0xe25e_f004];
  const start = [0xe3a0_1004, 0xe891_0078];
  return [0xea00_0009, ...constants, 0, 0, ...fiq, ...start, ...body, 0xeaff_fffe - body.length];
}

async function machineFor(wiring, seed, tuning) {
  const arena = new Arena(128 * MiB), scheduler = new Scheduler(arena), random = seeded(seed);
  const bus = new Bus(arena, M68000_BUS), cpu = new M68000(arena, "m68000", scheduler.clock("main", 20_000_000), bus);
  cpu.clock.setCpuSpeed([1, 1, 1, 1.25, 1, 3, 1][seed % 7]);
  const attach = (cpu, Translator) =>
    cpu.clock.runner = tuning ? new Recompiler(arena, cpu, new Translator(cpu, arena), tuning) : cpu;
  const { ram } = arena.declare("main", { ram: u16(16 * KiB) }), armInternal = arena.allocate(u8(16 * KiB));
  const rom = arena.allocate(u16(2 * KiB));
  rom.set(mainProgram(random, wiring));
  new Uint32Array(arena.buffer, armInternal.byteOffset).set(armProgram(random, wiring));
  const spec = { hardware: `igs027a-type${wiring.type}`, hz: [20_000_000, 22_000_000, 33_868_800][random(3)] };
  const context = { arena, scheduler, diagnostics: new Diagnostics(), attachCpu: (arm) => attach(arm, Arm7Translator) };
  const cartridge = (await loadChips(spec))({ context, roms: { armInternal }, bus, region: () => undefined });
  bus.map([{ from: 0, to: 0xfff, rom }, { from: 0x4000, to: 0x7fff, ram }, ...cartridge.map]);
  attach(cpu, M68000Translator);
  cartridge.reset();
  cpu.reset();
  return { arena, scheduler, bus };
}

/** Runs something with the plain rule: every access brings the ARM to the 68000's time, and none runs ahead. */
function inLockstep(action) {
  const { approach } = Lookahead.prototype;
  Lookahead.prototype.approach = function () {
    this.meet();
    return false;
  };
  action();
  Lookahead.prototype.approach = approach;
}

for (const wiring of WIRINGS) {
  Deno.test(`type ${wiring.type}: random dialogues come out as in lockstep, interpreted and recompiled`, async () => {
    let trials = 0;
    for (let seed = 0; seed < 24; seed++) {
      const tuning = { ...FORCED, heat: seed % 2 * 24, horizon: seed % 3 ? undefined : 1 }, random = seeded(seed);
      const [reference, ...others] = await Promise.all(
        [undefined, undefined, tuning].map((each) => machineFor(wiring, seed, each)),
      );
      for (let frame = 0; frame < 12; frame++) {
        const cycles = 1 + random(random(4) ? 90_000 : 3000), endsWait = random(2);
        for (const { bus } of [reference, ...others]) bus.write8(0x7000, endsWait);
        inLockstep(() => reference.scheduler.runFrame(cycles));
        for (const machine of others) {
          const { runToSignal } = Clock.prototype;
          Clock.prototype.runToSignal = function (target) {
            trials++;
            return runToSignal.call(this, target);
          };
          machine.scheduler.runFrame(cycles);
          Clock.prototype.runToSignal = runToSignal;
          assertSameState(machine, reference, `seed ${seed}, frame ${frame}`);
        }
      }
    }
    assert(trials > 500, `the ARM ran ahead ${trials} times`);
  });
}
