/** Sets and reads a 68000 by the names that a programmer uses, for tests written in machine code. */
import { FORCED } from "../cpu_rig.ts";
import { HANDLERS, running } from "./rig.ts";

export const DATA = 0x4000;
export const USER_STACK = 0x7000;
export const handlerOf = (vector) => HANDLERS + 16 * vector;

const FLAGS = ["x", "n", "z", "v", "c"];
const indexOf = (name) => Number(name[1]) + (name[0] === "a" ? 8 : 0);

/** Declares a test under each backend. `body` gets a function that starts a program, as {@link probe} does. */
export function testBackends(name, body) {
  for (const [backend, tuning] of [["interpreted", undefined], ["recompiled", FORCED]]) {
    Deno.test(`${name} (${backend})`, () => body((program, registers) => probe(program, registers, tuning)));
  }
}

/** Registers are `d0` to `a7`, `pc` and `sr`, unsigned, and `ccr`: the letters of the flags that are set. */
function probe(program, registers = {}, tuning) {
  const { bus, cpu, cpu: { state, datapath }, run } = running(program, tuning);
  const hex = (address) => bus.read16(address).toString(16).padStart(4, "0");
  const peek = (address, words) => Array.from({ length: words }, (_, i) => hex(address + 2 * i)).join(" ");
  const set = (values) => {
    for (const [name, value] of Object.entries(values)) {
      if (name === "ccr") FLAGS.forEach((flag) => state[flag][0] = +value.includes(flag));
      else if (name === "sr") datapath.sr = value;
      else if (name === "pc") state.pc[0] = value;
      else state.registers[indexOf(name)] = value;
    }
  };
  const get = (name) => {
    if (name === "ccr") return FLAGS.filter((flag) => state[flag][0]).join("");
    return name === "sr" ? datapath.sr : (name === "pc" ? state.pc[0] : state.registers[indexOf(name)]) >>> 0;
  };
  state.otherStackPointer[0] = USER_STACK;
  set(registers);
  return {
    cpu,
    set,
    get,
    peek,
    poke: (address, words) => words.split(" ").forEach((word, i) => bus.write16(address + 2 * i, parseInt(word, 16))),
    stack: (words) => peek(state.registers[15], words),
    setVector: (vector, address) => datapath.store(4 * vector, 4, address),
    /** Takes one step and gives its cycles, which are 1 for a CPU that sleeps. */
    step: () => run(1),
  };
}
