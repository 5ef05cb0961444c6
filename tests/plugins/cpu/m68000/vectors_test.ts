import { assert, assertEquals } from "@std/assert";
import { isDeepStrictEqual } from "node:util";
import { FORCED, referenceFiles } from "../cpu_rig.ts";
import { bare68000 } from "./rig.ts";

const FILES = referenceFiles("vectors/m68000", ".json.gz");
const NAMES = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6"];
const TRACE = 0x8000;

function load({ cpu: { state, datapath }, bus }, initial, sr) {
  datapath.sr = 0x2000;
  state.registers.set([...NAMES.map((register) => initial[register]), initial.ssp]);
  state.otherStackPointer[0] = initial.usp;
  datapath.sr = sr;
  state.pc[0] = initial.pc - 4;
  state.pending[0] = 0;
  for (const [address, byte] of initial.ram) bus.write8(address, byte);
}

/** Runs a case from status `sr`, and gives the outcome in the form of the case's own `final`. */
function runCase(machine, { initial, final, name }, sr = initial.sr) {
  const { cpu: { state, datapath }, bus } = machine;
  for (const [address] of final.ram) bus.write8(address, 0);
  load(machine, initial, sr);
  const cycles = machine.run();
  const stacks = [state.registers[15] >>> 0, state.otherStackPointer[0] >>> 0];
  const [ssp, usp] = state.supervisor[0] ? stacks : stacks.reverse();
  const stopped = name.includes("STOP") && sr & 0x2000;
  return {
    ...Object.fromEntries(NAMES.map((register, i) => [register, state.registers[i] >>> 0])),
    usp,
    ssp,
    sr: datapath.sr,
    pc: state.pc[0] + (stopped ? 0 : 4) >>> 0,
    ram: final.ram.map(([address]) => [address, bus.read8(address)]),
    cycles,
  };
}

function withAllRam(tuning) {
  const machine = bare68000(tuning);
  machine.addRam(0, 0x100_0000);
  return machine;
}

Deno.test("the 68000 passes the public vectors, interpreted and recompiled", { ignore: FILES.length === 0 }, () => {
  const [interpreted, recompiled] = [withAllRam(), withAllRam(FORCED)];
  const count = { plain: 0, addressErrors: 0, matchedInFull: 0 };
  for (const file of FILES) {
    // Or the code cache would fill up, as no time passes in which it could age.
    recompiled.bus.romChanged();
    for (const test of JSON.parse(file.read())) {
      const { prefetch: _, ...final } = test.final;
      const expected = { ...final, cycles: test.length };
      const actual = runCase(interpreted, test);
      if (test.transactions.some(([kind]) => kind === "re" || kind === "we")) {
        assertEquals([actual.pc, actual.sr >> 8], [expected.pc, expected.sr >> 8], test.name);
        count.addressErrors++;
        if (isDeepStrictEqual(actual, expected)) count.matchedInFull++;
      } else {
        if (!isDeepStrictEqual(actual, expected)) assertEquals(actual, expected, test.name);
        count.plain++;
      }
      // A traced instruction is always the interpreter's, so T is cleared to make the recompiler take every case.
      const sr = test.initial.sr & ~TRACE;
      const wanted = sr === test.initial.sr ? actual : runCase(interpreted, test, sr);
      const compiled = runCase(recompiled, test, sr);
      if (!isDeepStrictEqual(compiled, wanted)) assertEquals(compiled, wanted, `${test.name}, recompiled`);
    }
  }
  console.log(count);
  assert(recompiled.runner.dispatches >= count.plain);
});
