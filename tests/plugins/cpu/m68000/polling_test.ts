/** A recompiled 68000 that waits for another CPU's register lets that CPU run ahead. Nothing may show it. */
import { assert, assertEquals } from "@std/assert";
import { i32 } from "../../../../core/arena.ts";
import { assertSameState, FORCED, seeded } from "../cpu_rig.ts";
import { running } from "./rig.ts";

/** Each waits at 20000 for anything but D1, then writes to 20002 and starts again. */
const POLLS = [
  "b279 0002 0000 67f8 3239 0002 0000 33c1 0002 0002 60ea", // CMP and BEQ
  "4e71 3039 0002 0000 b240 67f4 3200 33c1 0002 0002 60ea", // The read is not the round's first instruction
  "b2b9 0002 0000 67f8 2239 0002 0000 33c1 0002 0002 60ea", // A long
];

/** The other CPU takes instructions of odd lengths, and now and then writes the mailbox: not always with news. */
function pair(program, tuning, hz, rarity) {
  const machine = running(program, tuning), { arena, scheduler, clock, bus } = machine;
  const other = scheduler.clock("other", hz);
  const { dice, mail } = arena.declare("other", { dice: i32(), mail: i32() });
  other.runner = {
    run() {
      while (other.left[0] > 0) {
        const roll = (dice[0] = Math.imul(dice[0], 1103515245) + 12345) >>> 8;
        if (roll % rarity === 0) mail[0] = roll >> 12 & 3, other.signal();
        other.left[0] -= 1 + (roll >> 16) % 9;
      }
    },
  };
  const seen = { reads: 0, answers: [] };
  const device = {
    read: () => (seen.reads++, scheduler.sync(other), mail[0]),
    write: (_, value) => (scheduler.sync(other), void seen.answers.push([clock.now, value, dice[0]])),
    steadyFor: (cycles) => scheduler.runAhead(other, cycles),
  };
  bus.map([{ from: 0x20000, to: 0x20003, device }]);
  return { ...machine, seen };
}

Deno.test("a wait for another CPU is skipped, and ends on the interpreter's cycle at any ratio of clocks", () => {
  const reads = [0, 0];
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const [hz, rarity] = [seed % 4 ? 200_000 + random(3_000_000) : 1_000_000, 2 + random(600)];
    const tunings = [undefined, { ...FORCED, horizon: seed % 2 ? 1 : 400 }];
    const machines = tunings.map((tuning) => pair(POLLS[seed % 3], tuning, hz, rarity));
    for (let frame = 0; frame < 30; frame++) {
      const cycles = 1 + random(random(2) ? 20_000 : 300);
      for (const { scheduler } of machines) scheduler.runFrame(cycles);
      assertSameState(machines[1], machines[0], `seed ${seed}, frame ${frame}`);
    }
    assert(machines[0].seen.answers.length > 0);
    assertEquals(machines[1].seen.answers, machines[0].seen.answers, `seed ${seed}`);
    machines.forEach(({ seen }, i) => reads[i] += seen.reads);
  }
  assert(reads[1] < reads[0] / 3, `${reads}`);
});
