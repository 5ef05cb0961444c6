import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { caveShooter } from "../../../../../plugins/system/pgm/games/chips/cave.ts";
import * as igs025 from "../../../../../plugins/system/pgm/games/chips/igs025.ts";
import { knightsOfValour } from "../../../../../plugins/system/pgm/games/chips/kov.ts";
import { orientalLegend2 } from "../../../../../plugins/system/pgm/games/chips/oldsplus.ts";
import { puzzleStar } from "../../../../../plugins/system/pgm/games/chips/puzlstar.ts";
import { puzzli2 } from "../../../../../plugins/system/pgm/games/chips/puzzli2.ts";
import { photoY2k2 } from "../../../../../plugins/system/pgm/games/chips/py2k2.ts";
import { chipRig, keyedLatch } from "./chip_rig.ts";

const RECORDINGS = {
  "asic3-orlegend": [{ hardware: "asic3" }, 0],
  "asic3-orlegend111t": [{ hardware: "asic3" }, 4],
  "igs012-drgw2": [igs025.dragonWorld2(6)],
  "igs022-drgw3": [igs025.dragonWorld3, 6],
  "igs022-killbld": [igs025.killingBlade, 0x21],
  "igs022-killbld-arithmetic": [igs025.killingBlade, 0x21],
  "igs028-olds": [igs025.orientalLegendSuper, 6],
  "sim-ket": [caveShooter(0x400000)],
  "sim-kov": [knightsOfValour, 5],
  "sim-oldsplus": [orientalLegend2, 1],
  "sim-puzlstar": [puzzleStar, 5],
  "sim-puzzli2s": [puzzli2(0x26dd2), 5],
  "sim-py2k2": [photoY2k2, 3],
};

for (const [name, [spec, region]] of Object.entries(RECORDINGS)) {
  Deno.test(`${name} answers as recorded, though its state moves to another machine before every access`, async () => {
    const rigs = [chipRig(spec, { region }), chipRig(spec, { region })];
    const bus = () => {
      rigs[1].restore(rigs[0].save());
      return rigs.reverse()[0].bus;
    };
    const latch = keyedLatch(bus, spec.latch);
    const operations = {
      write: (address, value) => bus().write16(address, value),
      read: (address, mask) => bus().read16(address) & mask,
      readb: (address) => bus().read8(address),
      command: (_, command, argument) => latch.send(command, argument),
      rekey: () => latch.key = 0xff,
      key: () => latch.key,
    };
    const recording = await Deno.readTextFile(new URL(`recordings/${name}.txt`, import.meta.url));
    for (const line of recording.trim().split("\n")) {
      const [purpose, steps] = line.split(" | ");
      for (const step of steps.split("; ")) {
        const [call, expected] = step.split(" = ");
        const [operation, ...operands] = call.split(" ");
        const result = operations[operation](...operands.map((operand) => parseInt(operand, 16)));
        if (expected) assertEquals(result.toString(16), expected, purpose);
      }
    }
  });
}

Deno.test("no sequence of accesses and no data ROM makes a chip throw or answer with other than a word", () => {
  const word = fc.oneof(fc.nat(0xffff), fc.nat(0x70), fc.constantFrom(0x12, 0x4f, 0x64, 0x6d, 0xff31, 0xff13, 0xff54));
  const command = fc.constantFrom(0x300200, 0x300290, 0x300294, 0x300298, 0x30029e, 0x403026, 0x403050, 0x4030a2);
  const accesses = fc.array(fc.tuple(word, word, command, word), { minLength: 100 });
  fc.assert(
    fc.property(accesses, fc.uint8Array({ maxLength: 0x120 }), (steps, protectionData) => {
      for (const [spec, region] of Object.values(RECORDINGS)) {
        const { bus, writeWords } = chipRig(spec, { region, protectionData });
        const port = spec.port ?? spec.latch ?? 0xc04000;
        for (const [first, second, address, value] of steps) {
          writeWords(address, value);
          writeWords(port, first % 3 ? first : first & 3, second % 3 ? second : second & 3);
          const answer = bus.read16(port + 2);
          assertEquals(answer, answer & 0xffff);
        }
      }
    }),
    { seed: 4, numRuns: 5 },
  );
});
