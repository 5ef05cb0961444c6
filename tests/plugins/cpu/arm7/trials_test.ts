import { assert, assertEquals } from "@std/assert";
import { readRecordings } from "../../../conformance/harness/recordings.ts";
import { readKept, Supplies } from "../../../conformance/harness/supplies.ts";
import { changes } from "../../../conformance/suites/arm7/changes.ts";
import { KINDS, trialsAndRom } from "../../../conformance/suites/arm7/layout.ts";
import { WINDOW } from "../../../conformance/suites/arm7/trial.ts";
import { FORCED } from "../cpu_rig.ts";
import { bareArm7 } from "./rig.ts";

const SYSTEM_MODE = 0x1f;
const NEED_THE_BOARD = ["swi", "fiq"];

Deno.test("the conformance suite's ARM7 trials give MAME's results through the recompiler, forced to compile", async () => {
  const { bus, cpu, runner, run, addRam } = bareArm7(FORCED), { registers, thumb } = cpu.state;
  const memory = addRam(0, 0x4000), recordings = readRecordings("arm7");
  addRam(0x1800_0000, 0x10000);
  const isAtSwi = () => thumb[0] ? bus.read16(registers[15]) >> 8 === 0xdf : bus.read32(registers[15]) >>> 24 === 0xef;
  for (const name of Object.keys(KINDS).filter((name) => !NEED_THE_BOARD.includes(name))) {
    const { trials, rom } = await trialsAndRom(name, new Supplies(readKept));
    memory.set(rom);
    bus.romChanged();
    for (const trial of trials) {
      const before = trial.state;
      cpu.datapath.cpsr = SYSTEM_MODE;
      registers.set(before.slice(0, 16));
      cpu.datapath.cpsr = before[16];
      trial.memory.forEach((word, i) => bus.write32(WINDOW + 4 * i, word));
      for (let steps = 0; !isAtSwi() && steps < 10_000; steps++) run();
      const { cpsr } = cpu.datapath;
      cpu.datapath.cpsr = SYSTEM_MODE;
      const window = trial.memory.map((_, i) => bus.read32(WINDOW + 4 * i));
      const { what, value } = changes(trial, Uint32Array.of(...registers, cpsr, ...window));
      assertEquals(value, recordings[`arm7/${name}`].values[trial.number], what);
    }
  }
  assert(runner.dispatches > 1000);
});
