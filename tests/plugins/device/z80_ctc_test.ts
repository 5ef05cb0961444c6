import { assertEquals } from "@std/assert";
import { Z80Ctc } from "../../../plugins/device/z80_ctc.ts";
import { FORCED } from "../cpu/cpu_rig.ts";
import { running } from "../cpu/z80/rig.ts";

/** A CTC on ports 0 to 3 of a Z80, with channel 0 clocking channel 1. */
function wired(program = "76", tuning = undefined) {
  const machine = running(program, {
    write: (port, value) => ctc.write(port & 3, value),
    acknowledge: () => ctc.acknowledge(),
    returnedFromInterrupt: () => ctc.endService(),
  }, tuning);
  const ctc = new Z80Ctc(machine.arena, "ctc", {
    clock: machine.clock,
    interrupt: (level) => machine.cpu.setInterrupt(level),
    zeroCount: (channel) => channel === 0 && ctc.pulse(1),
  });
  const set = (channel, ...bytes) => bytes.forEach((byte) => ctc.write(channel, byte));
  return { ...machine, ctc, set, line: () => machine.state.interruptLine[0] };
}

Deno.test("a timer's period is its prescaler times its constant, 0 being 256; a new constant waits for the reload", () => {
  const { ctc, set, run, line } = wired();
  set(2, 0xa5, 0);
  run(256 * 255);
  set(2, 0xa5, 9);
  assertEquals([ctc.read(2), line()], [1, 0]);
  run(256);
  assertEquals([ctc.read(2), line()], [9, 1]);
});

Deno.test("a counter counts another channel's pulses, a timer can wait for an edge, and bit 1 stops either", () => {
  const { ctc, set, run } = wired();
  set(0, 0x05, 2);
  set(1, 0x45, 10);
  set(3, 0x0d, 50);
  run(96);
  ctc.pulse(3);
  run(32);
  set(3, 0x03);
  run(64);
  assertEquals([ctc.read(1), ctc.read(3)], [4, 48]);
});

Deno.test("a channel in service blocks itself and later ones, but not earlier ones", () => {
  const { ctc, set, line } = wired();
  set(0, 0x40);
  for (const channel of [1, 2, 3]) set(channel, 0xc5, 1);
  for (const channel of [3, 2, 2]) ctc.pulse(channel);
  assertEquals([ctc.acknowledge(), line()], [0x44, 0]);
  ctc.pulse(1);
  assertEquals([line(), ctc.acknowledge()], [1, 0x42]);
  ctc.endService();
  assertEquals(line(), 0);
  ctc.endService();
  assertEquals([line(), ctc.acknowledge()], [1, 0x46]);
});

Deno.test("RETI ends a service and RET does not, under either backend", () => {
  for (const tuning of [undefined, FORCED]) {
    for (const [ending, served] of [[[0xed, 0x4d], 9], [[0xc9], 1]]) {
      // IM 2; vector 80; channel 0 interrupts every 1,024 cycles; EI; wait. The handler is INC B; EI; and a return.
      const { ram, bytes, run } = wired("ed 5e 3e 80 d3 00 3e 85 d3 00 3e 40 d3 00 fb 18 fe", tuning);
      ram.set([0x82, 0, 0x04, 0xfb, ...ending], 0x80);
      run(10_000);
      assertEquals(bytes[1], served);
    }
  }
});
