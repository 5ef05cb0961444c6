import { WaitSkipper } from "../../../../plugins/cpu/z80/wait_skipper.ts";
import { Z80, Z80_BUS } from "../../../../plugins/cpu/z80/z80.ts";
import { bareMachine } from "../cpu_rig.ts";

/** A Z80 with 64 KB of RAM, reset into a program given as hexadecimal bytes. */
export function running(program = "00", pins = {}, skipsWaits = false) {
  const machine = bareMachine({ Cpu: Z80, shape: Z80_BUS }, undefined, { read: () => 0xff, write() {}, ...pins });
  const ram = machine.addRam(0, 0x10000);
  ram.set(program.split(/\s+/).map((byte) => parseInt(byte, 16)));
  machine.cpu.reset();
  const runner = machine.clock.runner = skipsWaits ? new WaitSkipper(machine.cpu) : machine.cpu;
  const { state, datapath: { pairs, bytes } } = machine.cpu;
  return { ...machine, runner, ram, state, pairs, bytes };
}
