/** What the tests of all three CPUs share: a bare machine, the backends to run it with, and the public vectors. */
import { Buffer } from "node:buffer";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { assertEquals } from "@std/assert";
import { Arena, MiB, u8 } from "../../../core/arena.ts";
import { Bus } from "../../../core/bus.ts";
import { Recompiler } from "../../../core/jit/recompiler.ts";
import { Scheduler } from "../../../core/scheduler.ts";

/** Compiles everything at first sight, and runs compiled code to the very end of a slice. */
export const FORCED = { heat: 0, grace: 0, patience: 0, rate: Infinity, delay: 0, horizon: 1 };

/** A CPU on a bus with nothing on it yet. With `tuning`, it runs through its recompiler. */
export function bareMachine({ Cpu, shape, Translator }, tuning, pins) {
  const arena = new Arena(128 * MiB);
  const scheduler = new Scheduler(arena);
  const clock = scheduler.clock("clock", 1_000_000);
  const bus = new Bus(arena, shape);
  const cpu = new Cpu(arena, "cpu", clock, bus, pins);
  const runner = clock.runner = tuning ? new Recompiler(arena, cpu, new Translator(cpu, arena), tuning) : cpu;
  return {
    arena,
    scheduler,
    clock,
    bus,
    cpu,
    runner,
    /** Maps RAM that is part of the saved state. */
    addRam(from, size, more = {}) {
      const { ram } = arena.declare(`ram${from}`, { ram: u8(size) });
      bus.map([{ from, to: from + size - 1, ram, ...more }]);
      return ram;
    },
    /** Runs for at least so many cycles, and gives how many it took. */
    run(cycles = 1) {
      const start = clock.now;
      clock.runTo(start + cycles);
      const taken = clock.now - start;
      clock.rebase(clock.now);
      return taken;
    },
  };
}

/** Fails at the first field in which two machines differ. */
export function assertSameState(actual, expected, context) {
  actual.arena.sections.forEach(({ name, bytes }, i) => {
    const wanted = expected.arena.sections[i].bytes;
    if (Buffer.compare(bytes, wanted) === 0) return;
    const at = bytes.findIndex((byte, n) => byte !== wanted[n]);
    assertEquals(bytes[at], wanted[at], `${context}: byte ${at} of ${name}`);
  });
}

/**
 * Runs an interpreted and a recompiled machine side by side in slices of odd lengths. `disturb` gets each in turn.
 * Gives how often compiled code was entered.
 */
export function assertRunAlike(machines, random, slices, disturb, context) {
  for (let slice = 0; slice < slices; slice++) {
    const [cycles, event] = [1 + random(random(2) ? 3000 : 200), random(1 << 30)];
    const taken = machines.map((machine) => (disturb(machine, event), machine.run(cycles)));
    assertEquals(taken[1], taken[0], `${context}, slice ${slice}: cycles`);
    assertSameState(machines[1], machines[0], `${context}, slice ${slice}`);
  }
  return machines[1].runner.dispatches;
}

/** A seeded source of whole numbers below a limit. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (limit = 2 ** 32) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor((state >>> 0) / 2 ** 32 * limit);
  };
}

/** The files of a folder of the reference material beside the checkout, unpacked one by one; none if it is absent. */
export function referenceFiles(folder, ending) {
  const url = new URL(`../../../../shared/${folder}/`, import.meta.url);
  return (existsSync(url) ? readdirSync(url) : []).filter((name) => name.endsWith(ending))
    .map((name) => ({ name, read: () => gunzipSync(readFileSync(new URL(name, url))).toString() }));
}
