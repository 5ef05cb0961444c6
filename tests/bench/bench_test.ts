import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { join } from "node:path";
import { Core } from "../../mod.ts";
import { execute, ROOT, testWith } from "../support/tools.ts";
import { chart } from "./chart.ts";
import { IDIOMS } from "./idioms/index.ts";
import { sections, withSections } from "./report.ts";
import { check, faultIn, readRecording } from "./results.ts";
import { watchStolenTime } from "./stolen_time.ts";
import { GAMES, LARGE_PROGRAMS } from "./workloads/games.ts";
import { archivesOf } from "./workloads/sets.ts";

const bench = (...args) => execute(Deno.execPath(), ["run", "-A", join(ROOT, "tests/bench/bench.ts"), ...args]);

Deno.test("every generated workload has results from MAME, and nothing else has", () => {
  const { source, workloads } = readRecording();
  assertMatch(source, /^MAME /);
  assertEquals(Object.keys(workloads).sort(), [...GAMES, ...LARGE_PROGRAMS, ...IDIOMS].map(({ name }) => name).sort());
});

Deno.test("a run that shirks any of its work is found out", () => {
  const recorded = {
    frames: 200,
    cpus: { "68000": { ticks: 198, checksums: "a b c" }, ARM7: { ticks: 130, checksums: "d e" } },
    timerInterrupts: 800,
    picture: "f",
  };
  const fault = (changes, cpus) => faultIn({ ...recorded, ...changes, cpus: { ...recorded.cpus, ...cpus } }, recorded);
  assertEquals(fault({}), undefined);
  assertEquals(fault({}, { ARM7: { ticks: 200, checksums: "d e x" } }), undefined);
  assertEquals(fault({ frames: 100, timerInterrupts: 390, picture: "x" }, { ARM7: { ticks: 63 } }), undefined);
  assertEquals(fault({}, { ARM7: { ticks: 130, checksums: "d x" } }), "the ARM7's checksum is wrong by tick 128");
  assertEquals(fault({}, { ARM7: undefined }), "the ARM7 finished 0 ticks, not about 130");
  assertEquals(fault({}, { "68000": { ticks: 70, checksums: "a" } }), "the 68000 finished 70 ticks, not about 198");
  assertEquals(fault({ timerInterrupts: 700 }), "the Z80 had 700 timer interrupts, not about 800");
  assertEquals(fault({ picture: "x" }), "the last picture is wrong");
});

function madeUpFigures() {
  const row = (name, fps, slowestFrame = 2) => ({
    name,
    about: "Made up",
    ours: { fps, slowestFrame, firstFrame: 0.3, peakMegabytes: 100 },
    mame: { fps: 500, firstFrame: 0.8, peakMegabytes: 300 },
  });
  const inDepth = { backends: [1500, 500, 250], state: 0.2, runAhead: 20, bridge: 0.3 };
  return {
    machine: { cores: 2, processor: "a processor", deno: "2", mame: "MAME 1" },
    games: [{ ...row("one", 2500), ...inDepth }, { ...row("two", 3500), ...inDepth }],
    large: [row("big", 2000, 9)],
    others: [],
    idioms: [row("quick", 8000), row("slow", 250)],
    longRun: { name: "big", peakMegabytes: 120 },
    largestSet: { bytes: 100 << 20, deflatedBytes: 60 << 20, firstFrame: 1, peakMegabytes: 200 },
  };
}

Deno.test("the performance page takes every section, and has the worst idiom in its headline", () => {
  const texts = sections(madeUpFigures());
  const page = withSections(Deno.readTextFileSync(join(ROOT, "docs/performance.md")), texts);
  for (const text of Object.values(texts)) assert(text && page.includes(text));
  assertEquals(withSections(page, texts), page);
  assertMatch(page, /workloads: 5\.0 to 7\.0 times MAME.*\n.*worst of 2 idioms: 0\.50 times,\*\* in `slow`/);
  assertMatch(page, /slowest frame of all these: 9\.0 ms, in `big`/);
  assertThrows(() => withSections("# Nothing", texts), Error, "no <!-- headline -->");
});

Deno.test("the chart's bars are to a logarithmic scale, from MAME's speed", () => {
  const bars = [...chart(madeUpFigures()).matchAll(/<rect x="(.+?)" y=".+?" width="(.+?)"/g)].slice(-2);
  // From a half to 16 are five doublings of 48 pixels.
  assertEquals(bars.map(([, x, width]) => [Number(x), Number(width)]), [[150, 48], [198, 192]]);
});

for (const name of ["decimal", "overlay-patched", "z80-indexed", "type1-shared", "type2-thumb", "type3-bank"]) {
  const idiom = IDIOMS.find((each) => each.name === name);
  testWith(idiom.needs, `the idiom ${name} computes what it does in MAME`, async () => {
    const core = new Core(), frames = 140;
    await core.load_game((await archivesOf(idiom))[0]);
    for (let frame = 0; frame < frames; frame++) core.run_frame(false);
    const memory = { main_ram: core.get_memory("main_ram") };
    check("Coindoor", idiom, frames, { memory });
    memory.main_ram[0x1004] ^= 1;
    assertThrows(() => check("Coindoor", idiom, frames, { memory }), Error, "checksum is wrong by tick 64");
  });
}

testWith(IDIOMS[0].needs, "the benchmark prints a workload's figures without MAME", async () => {
  const { code, stdout } = await bench("--quick", "--no-mame", "--only", "wait-plain");
  assertEquals(code, 0);
  assertMatch(stdout, /`wait-plain` +\|.+\| [\d,]+ +\| - +\| - +\| [\d.]+ ms/);
});

Deno.test("the benchmark will not put a part of its figures on the page", async () => {
  const { code, stderr } = await bench("--only", "mcr", "--write");
  assertEquals([code, stderr.trim()], [1, "--write needs a whole run, beside MAME."]);
});

Deno.test("the time that a host took is a share of what was wanted during the run, and is unknown off Linux", () => {
  const texts = ["cpu  100 0 50 900 1 0 0 500 0 0\ncpu0 1", "cpu  150 5 70 999 9 2 3 520 0 0\ncpu0 2"];
  assertEquals(watchStolenTime(() => texts.shift(), "linux")(), 0.2);
  assertEquals(watchStolenTime(undefined, "windows")(), undefined);
});
