/** The IGS028 of Oriental Legend Super. */
import { hex, range } from "../../harness/bytes.ts";
import { identityAndTable, transfers } from "./igs025.ts";
import { Indexed, type Script } from "./script.ts";

const RAM = 0x400000;
const MODES = { 0: "subtract table", 1: "swap nibbles", 2: "XOR table", 5: "swap bytes", 6: "add table" };
const OPERATIONS = {
  0: "c = b ^ a",
  1: "b = a + 10000",
  2: "a = b + c",
  6: "c = b & a",
  7: "c = a",
  13: "a = c",
  14: "c += 10000",
};

export function igs028(s: Script): void {
  const port = new Indexed(s, 0xdcb400);
  const run = (command: number, words: Record<number, number>) => {
    for (const [at, word] of Object.entries({ ...words, 0x3026: command })) s.do("write", RAM + Number(at), word);
    port.put(3, s.bits(2) << 4);
    s.do("delay", 200);
    port.get(3);
  };

  s.step("the signature and checksum in RAM after start-up");
  for (const at of [0x1000, 0x1002, 0x1004, 0x3064]) s.do("read", RAM + at, 0xffff);
  identityAndTable(port);
  s.step("the IGS025's register 4 selects a byte of the identity");
  for (const number of [3, 1, 4, 2]) port.put(4, number), port.get(5, 0xffff);
  s.step("the IGS025's register 2 permutes its bits; register 1 echoes register 0");
  for (const value of s.dice.some(range(0, 16))) {
    port.put(2, value), port.get(2);
    port.put(0, s.bits(8)), port.get(1);
  }
  s.step("16 KB of RAM");
  s.do("fill", RAM, 0x2000, s.bits(16));
  s.do("sum", RAM, 0x2000);
  transfers(
    s,
    RAM,
    MODES,
    [0, 0x1400],
    ({ source, target, size, mode }) => run(0x12, { 0x303e: mode, 0x306a: source, 0x3084: target, 0x30a2: size }),
  );
  for (const turn of range(0, 8)) {
    for (const [operation, name] of Object.entries(OPERATIONS)) {
      const [a, other, c] = s.dice.some(range(0, 11), 3).map((kind) => s.dice.between(1, 0x80) << 8 | kind);
      const b = turn === 7 ? 2 : other;
      s.step(`command 64, ${name}, with a ${hex(a)}, b ${hex(b)} and c ${hex(c)}`);
      run(0x64, { 0x3050: a, 0x3082: b, 0x3054: c, 0x3088: Number(operation) });
      s.do("sum", RAM + 0x2a00, 0x360);
    }
  }
}
