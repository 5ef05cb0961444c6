/** Oriental Legend's ASIC3. */
import { hex, range } from "../../harness/bytes.ts";
import { Indexed, type Script } from "./script.ts";

export function asic3(s: Script): void {
  const chip = new Indexed(s, 0xc04000, 0xc0400e);
  s.step("the signature");
  for (const register of range(0x20, 0x35)) if (![0x23, 0x29, 0x2f].includes(register)) chip.get(register);
  s.step("the ports' directions: the pins that loop back are outputs");
  for (const [register, outputs] of [[3, 0x40], [4, 0x42], [5, 0x10]]) chip.put(register, 0xff ^ outputs);
  for (const _ of range(0, 8)) {
    for (const [port, inputs] of [0x88, 0x84, 0xa0].entries()) {
      s.step(`port ${"ABC"[port]}: the looped and region pins`);
      chip.put(port, s.bits(8));
      chip.get(port, inputs);
    }
  }
  s.step("mode 0");
  chip.put(0x40, 0x53);
  chip.put(0x50, 0);
  for (const x of s.dice.some(range(0, 16))) {
    const nibbles = [[4, 9], [0, 6], [12, 9], [8, 10]];
    const word = nibbles.reduce((sum, [at, key], bit) => sum | (x >> bit & 1 ? s.bits(4) & ~key : key) << at, 0);
    s.step(`the word ${hex(word, 4)} gives x = ${hex(x)}; the hold is cleared`);
    for (const [register, value] of [[0x40, word >> 8], [0x40, word & 0xff], [0x48, 0], [0xa0, 0]]) {
      chip.put(register, value);
    }
    chip.get(3);
    for (const turn of range(1, 21)) {
      s.step(`the hold's step ${turn} with x = ${hex(x)}`);
      chip.put(0x80 + s.bits(3), s.bits(8));
      chip.get(3);
    }
  }
}
