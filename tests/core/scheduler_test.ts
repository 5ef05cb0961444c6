import { assertEquals } from "@std/assert";
import { Arena, MiB } from "../../core/arena.ts";
import { Scheduler } from "../../core/scheduler.ts";

/** Gives a clock a CPU whose every instruction takes `cycles` and calls `each` first. */
function drive(clock, cycles, each = () => {}) {
  clock.runner = {
    run() {
      while (clock.left[0] > 0) {
        each();
        clock.left[0] -= cycles;
      }
    },
  };
}

const newScheduler = () => new Scheduler(new Arena(MiB));

Deno.test("a timer fires after the instruction in which it falls due, in this frame or a later one", () => {
  const scheduler = newScheduler();
  const clock = scheduler.clock("cpu", 1000);
  const fired = [];
  const timer = clock.timer("tick", (due) => {
    fired.push([due, clock.now]);
    timer.at(due + 125);
  });
  drive(clock, 10);
  timer.at(25);
  for (let frame = 0; frame < 3; frame++) scheduler.runFrame(100);
  assertEquals(fired, [[25, 30], [50, 50], [75, 80]]);
});

Deno.test("a timer set by a device in mid-slice cuts the slice short, and a cancelled one never fires", () => {
  const scheduler = newScheduler();
  const clock = scheduler.clock("cpu", 1000);
  const fired = [];
  const timer = clock.timer("soon", () => fired.push(clock.now));
  drive(clock, 4, () => {
    if (clock.now === 8 || clock.now === 40) timer.at(clock.now + 10);
    if (clock.now === 44) timer.cancel();
  });
  scheduler.runFrame(100);
  assertEquals(fired, [20]);
});

Deno.test("a follower gets exactly its share of cycles over many frames, whatever it overdraws", () => {
  const scheduler = newScheduler();
  scheduler.clock("leader", 20_000_000);
  const follower = scheduler.clock("follower", 8_467_200);
  const stopwatch = follower.stopwatch("lap");
  drive(follower, 23_456);
  let cycles = 0;
  for (let frame = 0; frame < 3125; frame++) {
    scheduler.runFrame(337_920);
    cycles += stopwatch.lap();
  }
  assertEquals(cycles - follower.now, 337_920 * 1323);
});

Deno.test("sync() brings a follower to the time at which the leader's instruction began", () => {
  const scheduler = newScheduler();
  const [leader, follower] = [scheduler.clock("leader", 100), scheduler.clock("follower", 250)];
  const seen = [];
  drive(follower, 1);
  drive(leader, 30, () => {
    scheduler.sync(follower);
    seen.push(follower.now);
  });
  scheduler.runFrame(100);
  assertEquals(seen, [0, 75, 150, 225]);
});

Deno.test("a paused or stalled CPU runs nothing while its time passes", () => {
  const scheduler = newScheduler();
  const clock = scheduler.clock("cpu", 1000);
  const starts = [];
  drive(clock, 10, () => starts.push(clock.now));
  clock.paused = true;
  clock.timer("release", () => clock.paused = false).at(55);
  clock.timer("dma", () => clock.stall(20)).at(70);
  scheduler.runFrame(110);
  assertEquals(starts, [55, 65, 95, 105]);
});
