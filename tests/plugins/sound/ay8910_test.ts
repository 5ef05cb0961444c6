import { assertEquals } from "@std/assert";
import { Arena, MiB } from "../../../core/arena.ts";
import { Ay8910 } from "../../../plugins/sound/ay8910/ay8910.ts";

/** A chip with some registers set, whose voices give their level in thousandths. */
function chipWith(registers) {
  const chip = new Ay8910(new Arena(MiB), "ay");
  const set = (values) =>
    Object.entries(values).forEach(([register, value]) => (chip.select(+register), chip.write(value)));
  chip.reset();
  chip.gains.fill(1000);
  set(registers);
  const play = (count) => {
    const samples = new Int16Array(count);
    chip.play(samples, 0, count);
    return [...samples];
  };
  return { chip, set, play };
}

Deno.test("a tone of period n lasts n samples of 125 kHz, and voices add", () => {
  assertEquals(chipWith({ 0: 4, 7: 0x3e, 8: 15, 9: 14 }).play(8), [794, 794, 1794, 1794, 794, 794, 1794, 1794]);
});

Deno.test("noise is a 17-bit shift register", () => {
  const samples = chipWith({ 6: 1, 7: 0x37, 8: 15 }).play(2 ** 17 + 40);
  assertEquals([...samples.keys()].filter((i) => i < 40 && samples[i]), [0, 17, 31, 34]);
  assertEquals(samples.slice(2 ** 17 - 1, 2 ** 17 + 39), samples.slice(0, 40));
});

Deno.test("the envelope has its sixteen shapes, and a write restarts it", () => {
  const { set, play } = chipWith({ 7: 0x3f, 8: 0x10, 11: 1 });
  const shapes = Array.from({ length: 16 }, (_, shape) => {
    set({ 13: shape });
    const levels = play(64);
    return [0, 16, 32, 48].map((at) => "_/\\^"[2 * (levels[at] > 500) + (levels[at + 15] > 500)]).join("");
  });
  assertEquals(shapes, [
    ...Array(4).fill("\\___"),
    ...Array(4).fill("/___"),
    "\\\\\\\\",
    "\\___",
    "\\/\\/",
    "\\^^^",
    "////",
    "/^^^",
    "/\\/\\",
    "/___",
  ]);
});

Deno.test("unused bits read 0, a port drives only as an output, and the result does not depend on how play is cut up", () => {
  const registers = { 0: 7, 1: 0xf0, 6: 3, 7: 0x70, 8: 0x10, 9: 9, 11: 5, 13: 10, 14: 0x12, 15: 0x34 };
  const [whole, pieces] = [chipWith(registers), chipWith(registers)];
  whole.chip.select(1);
  assertEquals([whole.chip.read(), whole.chip.port(0), whole.chip.port(1)], [0, 0x12, 0xff]);
  assertEquals([1, 2, 97, 400].flatMap(pieces.play), whole.play(500));
});
