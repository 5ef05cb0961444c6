import { assertEquals, assertMatch } from "@std/assert";
import { Core } from "../../mod.ts";
import { MCR_GAMES } from "../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../plugins/system/pgm/games/index.ts";
import { loadDemo, runFrames } from "../support/demo.ts";
import { openMachine } from "../support/opened_machine.ts";
import { romWords, standIn } from "../support/stand_in.ts";

const setOf = (name) => [...PGM_GAMES, ...MCR_GAMES].find((set) => set.name === name);
const [START, HANDLER] = [0x400, 0x800];
const [NOP, RTE, ILLEGAL, SPIN] = [0x4e71, 0x4e73, 0x4afc, 0x60fe];
/** MOVE #2000,SR */
const UNMASK = [0x46fc, 0x2000];

/** A PGM whose BIOS is `main`, with one `handler` for every exception. */
function pgm(main, handler = [RTE], name = "pgm", others = {}) {
  const vectors = [0x81, 0xff00, 0, START, ...Array(62).fill([0, HANDLER]).flat()];
  const bios = { 0: romWords(vectors), [START]: romWords(main), [HANDLER]: romWords(handler) };
  return standIn(setOf(name), { "pgm_p02s.u20": bios, ...others });
}

/** What is heard in so many frames. It must be the same under both backends, and must not change the game. */
async function heard(game, frames = 40) {
  const runs = [];
  for (const [cpu, isListening] of [["interpreter", true], ["jit", true], ["jit", false]]) {
    const core = new Core(), said = [];
    await core.load_game(game, { options: { cpu } });
    let frame = 0;
    if (isListening) core.set_diagnostics((diagnostic) => said.push({ frame, ...diagnostic }));
    for (; frame < frames; frame++) core.run_frame(false);
    runs.push({ said, checksum: core.checksum() });
  }
  assertEquals(runs[1], runs[0]);
  assertEquals(runs[2].checksum, runs[0].checksum);
  return runs[0].said;
}

const crashes = async (...what) =>
  (await heard(...what)).filter(({ kind }) => kind === "crashed").map(({ message }) => message);

Deno.test("the demo has nothing to report", async () => {
  const core = await loadDemo(), said = [];
  core.set_diagnostics((diagnostic) => said.push(diagnostic));
  runFrames(core, 120);
  assertEquals(said, []);
});

Deno.test("TRAP, STOP, a division by zero, a write to ROM and the known empty addresses are no faults", async () => {
  // deno-fmt-ignore
  const main = [
    0x4e45, 0x82fc, 0x0000,             // loop: TRAP #5; DIVU #0,D1
    0x4278, 0x0100,                     // CLR.W $100
    0x4279, 0x0070, 0x0006,             // CLR.W $700006
    0x33fc, 0x0008, 0x00b0, 0xe000,     // MOVE.W #8,$B0E000
    0x4e72, 0x2000, 0x60e2,             // STOP #$2000; BRA loop
  ];
  assertEquals(await heard(pgm(main, [0x4279, 0x00b0, 0xe000, RTE], "drgw2")), []);
});

Deno.test("each unmapped address is told once in each frame, and at most sixteen of them", async () => {
  // TST.W $E00000; CLR.B $FFFF8001 (a short address); BRA back
  const said = await heard(pgm([0x4a79, 0x00e0, 0x0000, 0x4238, 0x8001, 0x60f4]), 3);
  assertEquals(
    said.map(({ frame, value }) => [frame, value]),
    [0, 1, 2].flatMap((n) => [[n, 0xe00000], [n, 0xff8001]]),
  );
  assertEquals(said[0], {
    frame: 0,
    kind: "unmapped",
    source: "68000",
    value: 0xe00000,
    message: "The 68000 read the unmapped address E00000.",
  });
  // LEA $E00000,A0; CLR.W (A0)+; BRA back
  assertEquals((await heard(pgm([0x41f9, 0x00e0, 0x0000, 0x4258, 0x60fc]), 2)).length, 32);
});

Deno.test("a 68000 has crashed when it halts, runs away or never leaves an exception; and that is told once", async () => {
  const cases = [
    [/halted on a double bus fault/, [0x4ff8, 0x0001, ILLEGAL]], // LEA 1,SP
    [/halted at 000404, with interrupts masked/, [0x4e72, 0x2700]],
    [/run away to [EF]\w{5}/, [NOP, NOP, 0x4ef9, 0x00e0, 0x0000]],
    [/loops in an exception: an illegal instruction at 000404/, [...UNMASK, ILLEGAL], [RTE]],
    [/loops in an exception: an illegal instruction at 000404/, [...UNMASK, ILLEGAL], [0x5280, 0x60fc]],
    [/loops in an exception: a division by zero at 000400/, [0x82fc, 0x0000], [SPIN]],
    // TST.W 1; and a handler that takes a new stack
    [/loops in an exception: an address error at 000400/, [0x4a78, 0x0001], [0x4ff9, 0x0082, 0x0000, SPIN]],
  ];
  for (const [words, main, handler] of cases) {
    const said = await crashes(pgm(main, handler), 36);
    assertEquals(said.length, 1, String(words));
    assertMatch(said[0], words);
  }
});

Deno.test("an illegal instruction that its handler steps over is told, and is no crash even in a long masked boot", async () => {
  // The handler is ADDQ.L #2,2(SP); RTE. The program then counts in D0.
  const said = await heard(pgm([ILLEGAL, NOP, 0x5280, 0x60fc], [0x54af, 0x0002, RTE]));
  assertEquals(said.map(({ kind, value }) => [kind, value]), [["exception", START]]);
});

Deno.test("an ARM7 has crashed when it stays in the undefined instruction's handler, or leaves its memory", async () => {
  const arm = (...words) =>
    pgm([SPIN], [RTE], "kovsh", {
      [setOf("kovsh").armInternal[0].name]: new Uint8Array(Uint32Array.from(words).buffer),
    });
  const said = await crashes(arm(0xe7f0_00f0, 0xeaff_fffe), 30);
  assertEquals(said, ["The ARM7 loops in an exception: an undefined instruction at 00000000."]);

  const { core, cpus, frame } = await openMachine(arm(0xe3a0_f202)); // MOV PC,#20000000
  frame();
  cpus.find(({ architecture }) => architecture === "arm7").clock.paused = true;
  core.set_diagnostics(({ message }) => said.push(message));
  runFrames(core, 30);
  assertMatch(said[1], /^The ARM7 has run away to 2/);
});

Deno.test("an MCR has crashed when its watchdog keeps resetting it, or its sound Z80 halts", async () => {
  const { program, soundProgram } = setOf("tron"), [DI_HALT, FEED] = [[0xf3, 0x76], [0xd3, 0xe0, 0x18, 0xfc]];
  const tron = (main, sound) => standIn(setOf("tron"), { [program[0].name]: main, [soundProgram[0].name]: sound });
  assertEquals(await heard(tron(FEED, [0x18, 0xfe])), []);
  assertMatch(
    (await crashes(tron(FEED, DI_HALT))).join(),
    /^The sound Z80 has halted at 000\d, with interrupts disabled\.$/,
  );
  const said = await heard(tron(DI_HALT, [0x18, 0xfe]), 64);
  assertEquals(said.map(({ kind }) => kind), ["watchdog", "watchdog", "watchdog", "crashed"]);
});

Deno.test("each protection chip tells of a command that it does not know, and not of one without a result", async () => {
  const latch = (at, command) => [[at + 2, 0xff00 | command ^ 0xff]];
  const port = (at, index, data = 0) => [[at, index], [at + 2, data]];
  const cases = [
    ["kov", "IGS027A", (command) => latch(0x500000, command), [0xc0, 0xfe, 0x67], 0x21],
    ["ket", "IGS027A", (command) => latch(0x400000, command), [0x99, 0x8e], 0xc0],
    ["orlegend", "ASIC3", (index) => port(0xc04000, index), [0x41, 0x83], 0x90],
    ["drgw2", "IGS025", (index) => port(0xd80000, index), [0x08, 0x21], 0x77],
    ["killbld", "IGS022", (command) => [[0x300200, command], ...port(0xd40000, 2, 1)], [0x2d, 0x45], 0x99],
    ["olds", "IGS028", (command) => [[0x403026, command], ...port(0xdcb400, 3)], [0x12, 0x64], 0x13],
  ];
  for (const [name, chip, writes, known, unknown] of cases) {
    const { core, bus, frame } = await openMachine(standIn(setOf(name))), said = [];
    core.set_diagnostics(({ kind, source, value }) => kind === "unknown_command" && said.push([source, value]));
    for (const command of [...known, unknown]) for (const [at, word] of writes(command)) bus.write16(at, word);
    frame();
    assertEquals(said, [[chip, unknown]], name);
  }
});
