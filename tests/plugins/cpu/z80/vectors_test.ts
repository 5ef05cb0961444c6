import { isDeepStrictEqual } from "node:util";
import { assert, assertEquals } from "@std/assert";
import { After } from "../../../../plugins/cpu/z80/datapath.ts";
import { FORCED, referenceFiles } from "../cpu_rig.ts";
import { running } from "./rig.ts";

const RET = 0xc9;
const FILES = referenceFiles("vectors/z80", ".json.gz");

for (const tuning of [undefined, FORCED]) {
  Deno.test(
    `the Z80 passes the public vectors${tuning ? " through the recompiler" : ""}`,
    { ignore: FILES.length === 0 },
    () => {
      let ports, seen, count = 0;
      const { state, pairs, bytes, ram, run, bus, runner } = running("00", {
        read: (port) => seen[seen.push([port, ports[seen.length][1], "r"]) - 1][1],
        write: (port, value) => seen.push([port, value, "w"]),
      }, tuning);
      const places = Object.entries({
        ...Object.fromEntries([..."cbedlh"].map((name, i) => [name, [bytes, i]])),
        ...Object.fromEntries(["bc_", "de_", "hl_", "af_"].map((name, i) => [name, [state.alternates, i]])),
        ...Object.fromEntries(["pc", "i", "r", "iff1", "iff2", "q"].map((name) => [name, [state[name], 0]])),
        ...{
          f: [bytes, 8],
          a: [bytes, 9],
          sp: [pairs, 3],
          ix: [pairs, 5],
          iy: [pairs, 6],
          wz: [pairs, 7],
          im: [state.mode, 0],
        },
      });
      // RET everywhere keeps each compiled region to its one instruction.
      ram.fill(RET);
      for (const file of FILES) {
        for (const test of JSON.parse(file.read())) {
          [ports, seen] = [test.ports ?? [], []];
          for (const [name, [view, i]] of places) view[i] = test.initial[name];
          // Or the recompiler would come to leave addresses that change so often to the interpreter.
          if (++count % 1000 === 0) bus.romChanged();
          state.halted[0] = state.after[0] = 0;
          for (const [address, byte] of test.initial.ram) ram[address] = byte;
          const cycles = run();
          const actual = {
            ...Object.fromEntries(places.map(([name, [view, i]]) => [name, view[i]])),
            ei: Number(state.after[0] === After.ENABLE),
            p: Number(state.after[0] === After.READING_IFF2),
            ram: test.final.ram.map(([address]) => [address, ram[address]]),
            cycles,
            ports: seen,
          };
          const expected = { ...test.final, cycles: test.cycles.length, ports };
          if (!isDeepStrictEqual(actual, expected)) assertEquals(actual, expected, test.name);
          for (const [address] of test.final.ram) ram[address] = RET;
        }
      }
      if (tuning) assert(runner.dispatches > 0.999 * count, `${runner.dispatches} of ${count}`);
    },
  );
}
