import { Arm7, ARM7_BUS } from "../../../../plugins/cpu/arm7/arm7.ts";
import { Arm7Translator } from "../../../../plugins/cpu/arm7/jit/translator.ts";
import { bareMachine } from "../cpu_rig.ts";

export const bareArm7 = (tuning) => bareMachine({ Cpu: Arm7, shape: ARM7_BUS, Translator: Arm7Translator }, tuning);

export const START = 0x100;

/** Writes hexadecimal instructions: eight digits for ARM, four for Thumb. */
export function writeCode(bus, address, code) {
  for (const word of code.split(/\s+/)) {
    if (word.length === 8) bus.write32(address, parseInt(word, 16));
    else bus.write16(address, parseInt(word, 16));
    address += word.length / 2;
  }
}

/** An ARM7 with 64 KB of RAM, in system mode with interrupts enabled, about to run `code`. */
export function running(code, tuning) {
  const machine = bareArm7(tuning);
  const { bus, cpu: { state, datapath } } = machine;
  machine.addRam(0, 0x10000);
  writeCode(bus, START, code);
  datapath.cpsr = code.split(" ")[0].length === 8 ? 0x1f : 0x3f;
  state.registers[15] = START;
  return { ...machine, datapath, state, registers: state.registers };
}
