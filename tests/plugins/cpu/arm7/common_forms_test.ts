import { assert, assertEquals } from "@std/assert";
import { decodeArm } from "../../../../plugins/cpu/arm7/arm_decoder.ts";
import { runCommonArm, runCommonThumb } from "../../../../plugins/cpu/arm7/common_forms.ts";
import { execute } from "../../../../plugins/cpu/arm7/execute.ts";
import { decodeThumb } from "../../../../plugins/cpu/arm7/thumb_decoder.ts";
import { seeded } from "../cpu_rig.ts";
import { bareArm7 } from "./rig.ts";

/** Counts the words that are common forms, having checked that each does what the decoder makes of it. */
function countAlike(words, thumb) {
  const { bus, cpu: { datapath, datapath: { registers } } } = bareArm7();
  const [runCommon, decode] = thumb ? [runCommonThumb, decodeThumb] : [runCommonArm, decodeArm];
  let accesses = [];
  const read = (offset, lanes) => (accesses.push(offset, lanes), Math.imul(offset, 0x9e37_79b1));
  bus.map([{ from: 0, to: 0xfff, mirror: 0xffff_f000, device: { read, write: (...all) => accesses.push(...all) } }]);
  const outcome = (seed, run) => {
    const random = seeded(seed);
    datapath.cpsr = random(16) << 28 | thumb << 5 | 0x1f;
    for (let i = 0; i < 15; i++) registers[i] = [random(40), -1, 1 << 31][random(8)] ?? random();
    datapath.next = random() & (thumb ? ~1 : ~3);
    registers[15] = datapath.next + (thumb ? 2 : 4);
    accesses = [];
    return [run(), datapath.next, datapath.cpsr, ...registers, ...accesses].join();
  };
  return words.filter((word, seed) => {
    const common = outcome(seed, () => runCommon(datapath, word)), isCommon = !common.startsWith("0,");
    assertEquals(common, outcome(seed, () => isCommon ? execute(datapath, decode(word)) : 0), word.toString(16));
    return isCommon;
  }).length;
}

Deno.test("each Thumb instruction is run as the decoder has it, or is left untouched", () => {
  assert(countAlike(Array.from({ length: 0x10000 }, (_, word) => word), 1) > 45_000);
});

Deno.test("random ARM instructions are run as the decoder has them, or are left untouched", () => {
  const random = seeded(1);
  const words = Array.from({ length: 60_000 }, () => (random(4) ? 14 : random(16)) << 28 | random(0xc00_0000));
  assert(countAlike(words, 0) > 30_000);
});
