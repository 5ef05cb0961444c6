import { isDeepStrictEqual } from "node:util";
import { assertEquals } from "@std/assert";
import { After } from "../../../../plugins/cpu/z80/datapath.ts";
import { referenceFiles } from "../cpu_rig.ts";
import { running } from "./rig.ts";

const FILES = referenceFiles("vectors/z80", ".json.gz");

for (const skipsWaits of [false, true]) {
  Deno.test(
    `the Z80 passes the public vectors${skipsWaits ? " under jit" : ""}`,
    { ignore: FILES.length === 0 },
    () => {
      let ports, seen;
      const { state, pairs, bytes, ram, run } = running("00", {
        read: (port) => seen[seen.push([port, ports[seen.length][1], "r"]) - 1][1],
        write: (port, value) => seen.push([port, value, "w"]),
      }, skipsWaits);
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
      for (const file of FILES) {
        for (const test of JSON.parse(file.read())) {
          [ports, seen] = [test.ports ?? [], []];
          for (const [name, [view, i]] of places) view[i] = test.initial[name];
          state.halted[0] = 0;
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
        }
      }
    },
  );
}
