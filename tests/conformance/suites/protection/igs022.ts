/** The IGS022 of The Killing Blade and Dragon World 3. */
import { hex, image, littleEndianWords, range } from "../../harness/bytes.ts";
import { identityAndTable, inspectTransfer, transfers } from "./igs025.ts";
import { Indexed, type Script } from "./script.ts";

const RAM = 0x300000;
const MODES = ["copy", "subtract table", "add table", "XOR table", "subtract 'IGS '", "swap bytes", "swap nibbles"];
const SUMS = { 0: "add", 1: "first - second", 6: "second - first" };

class Igs022 {
  readonly port: Indexed;

  /** `trigger` is the IGS025's register and value that start a command. */
  constructor(readonly s: Script, address: number, readonly trigger: [number, number]) {
    this.port = new Indexed(s, address);
  }

  run(command: number, at = 0, ...words: number[]): void {
    words.forEach((word, i) => this.s.do("write", RAM + at + 2 * i, word));
    this.s.do("write", RAM + 0x200, command);
    this.s.do("write", RAM + 0x202, 0);
    this.port.put(...this.trigger);
    this.s.do("delay", 200);
    this.s.do("read", RAM + 0x202, 0xffff);
  }

  result(at: number): void {
    for (const address of [RAM + at, RAM + at + 2]) this.s.do("read", address, 0xffff);
  }

  boot(mode: number, parameter: number): void {
    const { s } = this, source = 0x200 + 2 * s.bits(13), target = 0x200 + s.bits(11), size = 0x400 + s.bits(10);
    s.dataRom = image({
      0: s.dice.bytes(0x100),
      0x100: littleEndianWords([source, target, size, mode << 8 | parameter]),
    });
    s.step(`the DMA at start-up, in mode ${mode & 7} (${MODES[mode & 7]})`);
    inspectTransfer(s, RAM, target, size);
    s.step("the version, from the ROM");
    s.do("read", RAM + 0x2a2, 0xffff);
    s.step("RAM after start-up");
    s.do("sum", RAM, 0x2000);
  }

  /** The sources disagree on which byte of the header is the mode, so here both are. */
  plainBoot(flags: number): void {
    const mode = flags | this.s.dice.between(4, 7);
    this.boot(mode, mode);
  }

  transfers(): void {
    transfers(
      this.s,
      RAM,
      MODES,
      [0x180, 0x1f80],
      (dma) => this.run(0x4f, 0x290, dma.source, dma.target, dma.size, dma.mode),
    );
  }

  show(register: number): void {
    this.run(0x6d, 0x298, register, 0, 0, 0xa);
    this.result(0x29c);
  }

  load(registers: number[]): void {
    this.s.step("command 6d sets and gets registers");
    for (const register of registers) this.run(0x6d, 0x298, this.s.bits(16), this.s.bits(16), register, 9);
    for (const register of registers) this.show(register);
  }

  calculate(operation: number, registers: number[]): void {
    const [target, first, second] = this.s.dice.some(registers, 3);
    this.s.step(`command 6d, ${SUMS[operation]}, of registers ${hex(first)} and ${hex(second)} into ${hex(target)}`);
    this.run(0x6d, 0x298, first, second, target, operation);
    this.show(target);
  }

  stack(depth: number): void {
    this.s.step("command 12 pushes");
    for (const _ of range(0, depth)) this.run(0x12, 0x288, this.s.bits(16), this.s.bits(16));
    this.s.step("command 45 pops");
    for (const _ of range(0, depth)) this.run(0x45), this.result(0x28c);
  }
}

export function killingBlade(s: Script): void {
  const chip = new Igs022(s, 0xd40000, [2, 1]);
  chip.boot(0x10 | s.dice.between(1, 4), s.bits(5) << 3 | 4);
  identityAndTable(chip.port);
  for (const count of [s.bits(6), 0x7f]) {
    s.step("the IGS025's register 1 counts the commands, in 7 bits");
    chip.port.put(0, count);
    chip.port.get(1);
    chip.run(0x2d);
    chip.port.get(1);
  }
  s.step("command 5a gives only a status");
  chip.run(0x5a);
  chip.transfers();
  const registers = s.dice.some(range(0, 0x100), 4).flatMap((low) => [low, 0x100 | low, 0x200 | low]);
  chip.load(registers);
  for (const _ of range(0, 8)) for (const operation of [0, 1, 6]) chip.calculate(operation, registers);
  chip.stack(12);
}

export function dragonWorld3(s: Script): void {
  const chip = new Igs022(s, 0xda5610, [1, 2]);
  chip.plainBoot(0x18);
  identityAndTable(chip.port);
  s.step("the IGS025's register 0 is register 3 plus one, in 7 bits, reversed");
  for (const value of [0x7f, ...s.dice.bytes(8)]) chip.port.put(3, value), chip.port.get(0);
  chip.transfers();
  chip.stack(1);
}
