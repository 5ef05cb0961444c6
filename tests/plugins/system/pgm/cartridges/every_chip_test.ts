import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { caveShooter } from "../../../../../plugins/system/pgm/games/chips/cave.ts";
import * as igs025 from "../../../../../plugins/system/pgm/games/chips/igs025.ts";
import { knightsOfValour } from "../../../../../plugins/system/pgm/games/chips/kov.ts";
import { orientalLegend2 } from "../../../../../plugins/system/pgm/games/chips/oldsplus.ts";
import { puzzleStar } from "../../../../../plugins/system/pgm/games/chips/puzlstar.ts";
import { puzzli2 } from "../../../../../plugins/system/pgm/games/chips/puzzli2.ts";
import { photoY2k2 } from "../../../../../plugins/system/pgm/games/chips/py2k2.ts";
import { Dice } from "../../../../conformance/harness/dice.ts";
import { SCRIPTS } from "../../../../conformance/suites/protection/cases.ts";
import { Script } from "../../../../conformance/suites/protection/script.ts";
import { chipRig, keyedLatch } from "./chip_rig.ts";

/** By the conformance suite's script for it, a chip and its region. */
const CHIPS = {
  "asic3-orlegend": [{ hardware: "asic3" }, 0],
  "igs012-drgw2": [igs025.dragonWorld2(6)],
  "igs022-drgw3": [igs025.dragonWorld3, 6],
  "igs022-killbld": [igs025.killingBlade, 0x21],
  "igs028-olds": [igs025.orientalLegendSuper, 6],
  "simulated-ket": [caveShooter(0x400000)],
  "simulated-kov": [knightsOfValour, 5],
  "simulated-oldsplus": [orientalLegend2, 1],
  "simulated-puzlstar": [puzzleStar, 5],
  "simulated-puzzli2s": [puzzli2(0x26dd2), 5],
  "simulated-py2k2": [photoY2k2, 3],
};

/** Plays a script's single accesses straight onto whichever bus `bus` gives. */
function answers(name, bus) {
  const script = new Script(new Dice(name)), found = [], latch = keyedLatch(bus, CHIPS[name][0].latch);
  const operations = {
    write: (address, value) => bus().write16(address, value),
    read: (address) => found.push(bus().read16(address)),
    command: (_, command, argument) => found.push(latch.send(command, argument)),
    rekey: () => latch.key = 0xff,
  };
  script.do = (operation, ...operands) => operations[operation]?.(...operands);
  SCRIPTS[name](script);
  return found;
}

for (const [name, [spec, region]] of Object.entries(CHIPS)) {
  Deno.test(`${name} answers the same when its state moves to another machine before every access`, async () => {
    const [steady, ...pair] = await Promise.all([0, 1, 2].map(() => chipRig(spec, { region })));
    const moving = () => {
      pair[1].restore(pair[0].save());
      return pair.reverse()[0].bus;
    };
    const expected = answers(name, () => steady.bus);
    assert(new Set(expected).size > 50);
    assertEquals(answers(name, moving), expected);
  });
}

Deno.test("no sequence of accesses and no data ROM makes a chip throw or answer with other than a word", async () => {
  const word = fc.oneof(fc.nat(0xffff), fc.nat(0x70), fc.constantFrom(0x12, 0x4f, 0x64, 0x6d, 0xff31, 0xff13, 0xff54));
  const command = fc.constantFrom(0x300200, 0x300290, 0x300294, 0x300298, 0x30029e, 0x403026, 0x403050, 0x4030a2);
  const accesses = fc.array(fc.tuple(word, word, command, word), { minLength: 100 });
  await fc.assert(
    fc.asyncProperty(accesses, fc.uint8Array({ maxLength: 0x120 }), async (steps, protectionData) => {
      for (const [spec, region] of Object.values(CHIPS)) {
        const { bus, writeWords } = await chipRig(spec, { region, protectionData });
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
