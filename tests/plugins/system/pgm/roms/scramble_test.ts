import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { descramble } from "../../../../../plugins/system/pgm/roms/scramble.ts";

const downFrom = (count: number) => Array.from({ length: count }, (_, i) => count - 1 - i);
const shuffled = (lines: number[]) => fc.shuffledSubarray(lines, { minLength: lines.length });
const rewire = (value: number, lines: number[]) => lines.reduce((result, line) => result << 1 | value >> line & 1, 0);

Deno.test("descramble() rewires addresses and data in each span, as bit-by-bit wiring does", () => {
  const address = fc.oneof(shuffled(downFrom(11)), shuffled([10, 9, 8]).map((high) => [...high, ...downFrom(8)]));
  const property = fc.property(
    address,
    fc.option(shuffled(downFrom(16)), { nil: undefined, freq: 2 }),
    (address, data) => {
      const loaded = Uint16Array.from({ length: 0x1000 }, (_, i) => i * 40503);
      const words = loaded.slice();
      descramble({ address, data }, new Uint8Array(words.buffer), new Uint8Array(0x1000));
      assertEquals(words, loaded.map((_, i) => rewire(loaded[i & 0x800 | rewire(i, address)], data ?? downFrom(16))));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 30 });
});
