import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { History } from "../../../core/debug/history.ts";
import { Core, UsageError } from "../../../mod.ts";
import { seeded } from "../../plugins/cpu/cpu_rig.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { DEMO } from "../../support/tools.ts";
import { Arm, debugged, Main, Ram, SLEEP, twoCpuGame } from "./programs.ts";

const BUSY = twoCpuGame(), SLEEPY = twoCpuGame(SLEEP);

Deno.test("a breakpoint in ROM stops before its instruction, each time, in both directions", async () => {
  const { debug, go, back, trap, pc, word } = await debugged(BUSY);
  trap("execute", Main.STORE);
  for (const round of [1, 2, 3]) {
    assertEquals(go(), { reason: "trap", trap: debug.traps[0] });
    assertEquals([pc(), debug.readRegisters().d0, word(Ram.ROUNDS)], [Main.STORE, round, round - 1]);
  }
  assertEquals([back().reason, debug.readRegisters().d0], ["trap", 2]);
  assertEquals([back().reason, back().reason, pc()], ["trap", "start", 0x400]);
});

Deno.test("a watchpoint finds the write that changed a byte, through a mirror and many frames back", async () => {
  const { core, debug, go, back, trap, pc, word } = await debugged(SLEEPY);
  go("continue", 5);
  core.set_input("p1.start", true);
  go("continue", 200);
  trap("change", Ram.INPUTS + 1);
  assertEquals([back().reason, debug.frame, pc(), word(Ram.INPUTS)], ["trap", 5, Main.NOTE_INPUTS, 0xffff]);
  assertEquals([go().reason, debug.frame, pc(), word(Ram.INPUTS)], ["trap", 5, Main.NOTE_INPUTS + 10, 0xfffe]);
  // The same word is written in every frame, but its other byte changed only in the first.
  trap("change", Ram.INPUTS);
  assertEquals([back().reason, debug.frame], ["trap", 1]);
  trap("access", Ram.INPUTS);
  assertEquals([go().reason, go().reason, debug.frame], ["trap", "trap", 2]);
});

Deno.test("a read watchpoint hears of operands, and not of fetches", async () => {
  const { go, trap, pc } = await debugged(BUSY);
  trap("read", 0xd00001);
  assertEquals([go().reason, pc()], ["trap", Main.LOAD + 6]);
  trap("read", Main.LOOP, 8);
  assertEquals(go("continue", 1).reason, "halt");
});

Deno.test("a step passes over an interrupt's handler both ways, unless there is a breakpoint in it", async () => {
  const { debug, go, back, trap, pc, word } = await debugged(SLEEPY);
  trap("execute", Main.LOOP);
  go();
  debug.traps = [];
  assertEquals([go("step").reason, pc(), word(Ram.FRAMES)], ["step", Main.LOOP + 4, 1]);
  assertEquals([back("step").reason, pc(), word(Ram.FRAMES)], ["step", Main.LOOP, 0]);
  trap("execute", Main.VBLANK);
  assertEquals([go("step").reason, pc()], ["trap", Main.VBLANK]);
  assertEquals([back("step").reason, pc()], ["step", Main.LOOP]);
});

Deno.test("each fault stops before the instruction that causes it, and going on takes the exception", async () => {
  const faults = [
    ["illegal", [0x4afc]],
    ["misaligned", [0x3038, 0x0001]], // MOVE.W 1,D0
    ["arithmetic", [0x80c1]], // DIVU D1,D0
    ["abort", [0x4e47]], // TRAP #7
    ["runaway", [0x4ef9, 0x00e0, 0x0000]], // JMP E00000
  ];
  const { core, debug, go, back, pc } = await debugged(SLEEPY);
  for (const [fault, code] of faults) {
    core.reset();
    debug.halt();
    debug.writeMemory(0x802000, Uint8Array.from([0x4e71, ...code].flatMap((word) => [word >> 8, word])));
    debug.writeRegisters({ pc: 0x802000 });
    assertEquals([go(), pc()], [{ reason: "fault", fault }, 0x802002]);
    assertEquals([go("step").reason, pc()], ["step", fault === "runaway" ? 0xe00000 : Main.FAULT]);
    assertEquals([back(), pc()], [{ reason: "fault", fault }, 0x802002]);
  }
  const arm = await debugged(twoCpuGame(SLEEP, [0xe1a0_0000, 0xe7f0_00f0]), "arm7");
  assertEquals([arm.go(), arm.pc()], [{ reason: "fault", fault: "illegal" }, 4]);
});

Deno.test("a write in the past forgets what came after, and is itself remembered", async () => {
  const { core, debug, go, back, trap, word } = await debugged(SLEEPY);
  const ram = core.get_memory("main_ram");
  go("continue", 30);
  trap("execute", Main.VBLANK);
  for (let i = 0; i < 5; i++) back();
  debug.writeMemory(Ram.FRAMES, Uint8Array.of(0x10, 0x00));
  debug.writeMemory(0x904000, Uint8Array.of(0x12, 0x34));
  assertEquals([debug.frame, word(Ram.FRAMES), word(0x904000), ...ram.subarray(0x1002, 0x1004)], [
    ...[25, 0x1000, 0x1234],
    ...[0x10, 0x01],
  ]);
  assertEquals([go().reason, go().reason, word(Ram.FRAMES)], ["trap", "trap", 0x1002]);
  assertEquals([back().reason, back().reason, word(Ram.FRAMES)], ["trap", "trap", 0x1000]);
  assertEquals([back().reason, word(Ram.FRAMES), word(0x904000)], ["trap", 23, 0]);
  assertThrows(() => debug.writeMemory(Main.LOOP, Uint8Array.of(0)), UsageError, "Nothing can be written at 040C");
  assertThrows(() => debug.writeRegisters({ r0: 1 }), UsageError, "no register");
  assertThrows(() => debug.readMemory(0, 2 ** 30), UsageError, "up to 16 MB");
});

Deno.test("the history holds through a cheat's write, and ends at a change of options", async () => {
  const { core, debug, go, back, trap, word } = await debugged(SLEEPY);
  go("continue", 3);
  core.get_memory("main_ram")[0x1002] = 0x20;
  go("continue", 2);
  trap("execute", Main.VBLANK);
  assertEquals([0, 1, 2].map(() => (back(), word(Ram.FRAMES))), [0x2003, 0x2002, 1]);
  debug.traps = [];
  debug.halt();
  core.set_option("wait_states", "off");
  go("continue", 2);
  assertEquals([back().reason, debug.frame], ["start", 5]);
});

Deno.test("a breakpoint of the ARM's sees each round once, while the 68000 keeps at their shared RAM", async () => {
  const { debug, go, back, trap } = await debugged(BUSY, "arm7");
  trap("execute", Arm.FIQ);
  for (let interrupts = 0; interrupts < 4; interrupts++) {
    go();
    assertEquals(debug.readRegisters().r9, interrupts);
  }
  // A trial that the FIQ undid would have left later rounds in the trace.
  const { r0 } = debug.readRegisters();
  trap("execute", Arm.STORE);
  back();
  assert([r0, r0 - 1].includes(debug.readRegisters().r0));
  const rounds = debug.readRegisters().r0;
  assertEquals([0, 1, 2].map(() => (go(), debug.readRegisters().r0 - rounds)), [1, 2, 3]);
});

const TRON = busySet("tron");
const MACHINES = [["68000", DEMO, "main"], ["PGM's Z80", DEMO, "z80"], ["68000 beside an ARM", BUSY, "main"]]
  .concat([["ARM7", BUSY, "arm7"], ["MCR's main Z80", TRON, "main"], ["MCR's sound Z80", TRON, "z80"]]);

for (const [name, game, cpu] of MACHINES) {
  Deno.test(`${name}: steps are retraced backwards, and a debugged run has a plain one's bytes and sound`, async () => {
    const plain = new Core(), random = seeded(name.length);
    await plain.load_game(game);
    const { core, debug, back, trap, pc } = await debugged(game, cpu);
    const runBoth = () => {
      const isHeld = random(2) === 1;
      const [ours, theirs] = [core, plain].map((each) => (each.set_input("p1.coin", isHeld), each.run_frame()));
      assertEquals([core.checksum(), ours.audio], [plain.checksum(), theirs.audio]);
      assert(ours.pixels.every((pixel, i) => pixel === theirs.pixels[i]));
    };
    const step = () => {
      debug.resume("step");
      while (!debug.stop) runBoth();
      return debug.readRegisters();
    };
    for (let frame = 0; frame < (game === DEMO ? 14 : 2); frame++) runBoth();
    debug.halt();
    for (let i = 0; i < 3; i++) back("step");
    const seen = [debug.readRegisters(), ...Array.from({ length: 7 }, step)];
    for (const registers of seen.toReversed().slice(1)) assertEquals((back("step"), debug.readRegisters()), registers);
    // Video RAM, latches, the calendar and an interrupt's acknowledgement are all among these.
    for (const address of [0x904000, 0xc00000, 0xd10000, 0xe000, 0x3800_0000]) debug.readMemory(address, 16);
    trap("execute", pc());
    back();
    runBoth();
    debug.detach();
    runBoth();
    assertEquals(core.serialize(), plain.serialize());
  });
}

Deno.test("frames that are run again tell nobody of what happens in them", async () => {
  const { core, go, back, pc } = await debugged(twoCpuGame([0x4afc])), heard = [];
  core.set_diagnostics(({ kind }) => heard.push(kind));
  assertEquals([go().reason, pc(), back().reason, go().reason, pc()], [
    "fault",
    Main.LOOP,
    "start",
    "fault",
    Main.LOOP,
  ]);
  core.run_frame();
  assertEquals(heard, ["exception"]);
});

Deno.test("attaching names the CPUs that there are, and takes one debugger at a time", async () => {
  const { core, debug } = await debugged(DEMO);
  await assertRejects(() => core.attach_debugger("arm7"), UsageError, "It has: main, z80.");
  await assertRejects(() => core.attach_debugger("z80"), UsageError, "already");
  debug.detach();
  assertThrows(() => debug.resume(), UsageError, "detached");
  assertEquals((await core.attach_debugger("z80")).architecture, "z80");
});

Deno.test("the history is bounded in bytes, and keeps a minute even of large states", () => {
  const secondsKept = (length) => {
    const history = new History(60);
    for (let i = 0; i < 600 * 60; i++) history.add({}, true, () => ({ length }));
    return Math.round((history.end - history.start) / 60);
  };
  assertEquals([2 ** 10, 2 ** 19, 2 ** 21, 2 ** 24].map(secondsKept), [600, 103, 65, 13]);
});

Deno.test("a device that tells the time reads as it did at that instruction", async () => {
  // MOVE.W line,D0; CMPI.W #100,D0; BNE back; NOP; BRA itself
  const { go, trap, word } = await debugged(twoCpuGame([0x3039, 0xb0, 0x7000, 0x0c40, 100, 0x66f4, 0x4e71, 0x60fe]));
  trap("execute", Main.LOOP + 12);
  assertEquals([go().reason, word(0xb07000)], ["trap", 100]);
});

Deno.test("random watchpoints are met backwards at the same moments as forwards, across chapters", async () => {
  const { debug, go, back, trap } = await debugged(DEMO), random = seeded(3);
  const moment = () => JSON.stringify([debug.frame, debug.readRegisters()]);
  go("continue", 40);
  let met = 0;
  for (let trial = 0; trial < 4; trial++) {
    // The sprite list, which the title fills a little at a time.
    trap(["change", "access"][trial % 2], 0x800000 + random(100), 1 + random(3));
    const backwards = [];
    debug.halt();
    while (backwards.length < 15 && back().reason === "trap") backwards.push(moment());
    const { traps } = debug, forwards = [];
    while (go("continue", 0).reason === "trap") {
      debug.traps = [];
      back("step");
      forwards.unshift(moment());
      go("step");
      debug.traps = traps;
    }
    assertEquals(forwards, backwards);
    met += forwards.length;
  }
  assert(met > 30, `${met} stops`);
});
