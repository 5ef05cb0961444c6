import { Z80Translator } from "../../../../plugins/cpu/z80/jit/translator.ts";
import { Z80, Z80_BUS } from "../../../../plugins/cpu/z80/z80.ts";
import { bareMachine } from "../cpu_rig.ts";

/** A Z80 with 64 KB of RAM, reset into a program given as hexadecimal bytes. */
export function running(program = "00", pins = {}, tuning = undefined) {
  const machine = bareMachine({ Cpu: Z80, shape: Z80_BUS, Translator: Z80Translator }, tuning, {
    read: () => 0xff,
    write() {},
    ...pins,
  });
  const ram = machine.addRam(0, 0x10000);
  ram.set(program.split(/\s+/).map((byte) => parseInt(byte, 16)));
  machine.cpu.reset();
  const { state, datapath: { pairs, bytes } } = machine.cpu;
  return { ...machine, ram, state, pairs, bytes };
}
