/** The IGS025, and what the two DMA chips that sit behind it have in common. */
import { hex, range } from "../../harness/bytes.ts";
import { Indexed, type Script } from "./script.ts";

const TABLE_LENGTH = 0xec;

/** The identity, then once round the region's table and a little further. */
export function identityAndTable(chip: Indexed, readsIdentity = true): void {
  const s = chip.script, turn = () => chip.put(0x20 + s.bits(3), s.bits(8));
  for (const number of range(1, 5)) {
    s.step(`the IGS025's identity, byte ${number}`);
    turn();
    if (readsIdentity) chip.get(5, 0xffff);
  }
  for (const entry of range(1, TABLE_LENGTH + 8)) {
    s.step(`the IGS025's hold after entry ${hex(entry % TABLE_LENGTH)} of the region's table`);
    chip.get(0x40, 0);
    for (const _ of range(0, 2)) turn(), chip.get(5, 0xffff);
  }
}

export function dragonWorld2(s: Script): void {
  identityAndTable(new Indexed(s, 0xd80000), false);
}

/** Reads both ends of what a DMA wrote, the word after it, and a checksum. */
export function inspectTransfer(s: Script, ram: number, target: number, size: number): void {
  for (const word of [target, target + 1, target + size - 1, target + size]) s.do("read", ram + 2 * word, 0xffff);
  s.do("sum", ram + 2 * target, size);
}

/** Three DMAs in each mode, between the words `first` and `end` of RAM. `start` has the chip do one. */
export function transfers(s: Script, ram: number, modes: Record<number, string>, [first, end], start): void {
  for (const [mode, name] of Object.entries(modes)) {
    for (
      const [size, offset] of [[1 + s.bits(4), 0], [0x81 + s.bits(7), s.bits(8) | 1], [0x401 + s.bits(8), s.bits(8)]]
    ) {
      const source = 2 * s.bits(14) + 0x4000 * s.bits(1), target = s.dice.between(first, end - size);
      s.step(`DMA mode ${mode} (${name}), table offset ${hex(offset)}, ${hex(size)} words from ${hex(source)}`);
      start({ source, target, size, mode: offset << 8 | Number(mode) });
      inspectTransfer(s, ram, target, size);
    }
  }
}
