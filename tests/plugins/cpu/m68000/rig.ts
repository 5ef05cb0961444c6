import { M68000Translator } from "../../../../plugins/cpu/m68000/jit/translator.ts";
import { M68000, M68000_BUS } from "../../../../plugins/cpu/m68000/m68000.ts";
import { bareMachine } from "../cpu_rig.ts";

export const bare68000 = (tuning) =>
  bareMachine({ Cpu: M68000, shape: M68000_BUS, Translator: M68000Translator }, tuning);

export const START = 0x1000;
export const STACK = 0x8000;
/** Each exception's handler is at this address plus 16 times its vector, and is all NOPs. */
export const HANDLERS = 0x400;

/** A 68000 with 64 KB of RAM, reset into a program given as hexadecimal words. */
export function running(program, tuning) {
  const machine = bare68000(tuning);
  const { bus, cpu } = machine;
  machine.addRam(0, 0x10000);
  for (let at = HANDLERS; at < START + 0x100; at += 2) bus.write16(at, 0x4e71);
  for (let vector = 0; vector < 64; vector++) {
    cpu.datapath.store(4 * vector, 4, [STACK, START][vector] ?? HANDLERS + 16 * vector);
  }
  program.split(/\s+/).forEach((word, i) => bus.write16(START + 2 * i, parseInt(word, 16)));
  cpu.reset();
  return { ...machine, registers: cpu.state.registers, pc: () => cpu.state.pc[0], datapath: cpu.datapath };
}
