/** The emulated IGS027A, in stand-ins of real sets. The test plays the 68000, and mostly the ARM too. */
import { assert, assertEquals } from "@std/assert";
import { openMachine } from "../../../../../support/opened_machine.ts";
import { standIn } from "../../../../../support/stand_in.ts";
import { game } from "../../roms/rig.ts";

const HANG = 0xeaff_fffe;
const armCode = (...words) => new Uint8Array(Uint32Array.from(words).buffer);

/** `internal` goes at the start of the internal ROM's dump. */
async function open(name, internal = armCode(HANG), options = {}) {
  const set = game(name), [dump] = set.armInternal;
  const machine = await openMachine(standIn(set, dump ? { [dump.name]: internal } : {}), { options });
  const arm = machine.cpus.find(({ architecture }) => architecture === "arm7");
  /** Steps the ARM until it is somewhere. */
  const runTo = (address) => {
    for (let steps = 0; arm.state.registers[15] !== address; steps++, arm.step()) assert(steps < 100);
  };
  return { ...machine, arm, registers: arm.state.registers, runTo };
}

Deno.test("type 1: a reply clears the command, a counter counts, and the 68000 sees low halves that it cannot write", async () => {
  const { bus, arm } = await open("kovsh");
  bus.write16(0x500000, 0x1111);
  bus.write16(0x500002, 0x2222);
  assertEquals(arm.bus.read32(0x4000_0000), 0x2222_1111);
  arm.bus.write32(0x4000_0000, 0x3333_4444);
  assertEquals([bus.read16(0x500000), bus.read16(0x500002), arm.bus.read32(0x4000_0000)], [0x4444, 0x3333, 0]);
  assertEquals([0x4000_000c, 0x4000_000c, 0x0810_0000].map((at) => arm.bus.read32(at)), [1, 2, 0]);
  arm.bus.write32(0x5080_0010, 0x5555_0004);
  bus.write16(0x4f0008, 9);
  assertEquals(bus.read16(0x4f0008), 4);
});

Deno.test("kovshp's commands are translated under their key, and its borrowed ROM's tables are mended", async () => {
  const { bus, arm } = await open("kovshp", { 0: armCode(HANG), 0x2ce8: [0, 0, 0, 0, 0x20, 0, 0, 0x00] });
  const sent = (word) => (bus.write16(0x500002, word), arm.bus.read32(0x4000_0000) >>> 16);
  assertEquals([sent(0x0700 | 0x9a ^ 7), sent(0x0700 | 0x11 ^ 7)], [0x0700 | 0x99 ^ 7, 0x0700 | 0x11 ^ 7]);
  assertEquals([arm.bus.read16(0x2892), arm.bus.read8(0x2cec), arm.bus.read8(0x2cef)], [0x0101, 0x16, 0x20]);
});

Deno.test("type 2: the ARM answers a FIQ within the frame, and a state saved in mid-command resumes", async () => {
  // Reset enables FIQ and waits. The handler adds 1 to the latch.
  const vectors = armCode(
    0xe321_f01f,
    ...Array(6).fill(HANG),
    0xe3a0_830e,
    0xe5d8_9000,
    0xe289_9001,
    0xe5c8_9000,
    0xe25e_f004,
  );
  const [first, second] = [await open("kov2", vectors), await open("kov2", vectors)];
  first.bus.write16(0xdf0000, 0x41);
  second.core.unserialize(first.core.serialize());
  for (const { bus, frame, arm } of [first, second]) {
    let answeredAt;
    frame((now) => answeredAt ??= bus.read16(0xd10000) === 0x42 ? now : undefined);
    assertEquals([answeredAt, arm.state.lines[0]], [32, 0]);
  }
  first.bus.write16(0xde0000, 0x1234);
  first.bus.write8(0xd00003, 0x56);
  assertEquals(first.arm.bus.read32(0x4800_0000), 0x0056_1234);
});

Deno.test("type 3: the ARM swaps two banks, a state keeps which, and a write gives one FIQ that waits to be taken", async () => {
  const { core, bus, arm } = await open("killbldp");
  bus.write16(0x500000, 0x1111);
  arm.bus.write16(0x3800_0000, 0x2222);
  const before = core.serialize(), views = () => [bus.read16(0x520000), arm.bus.read16(0x3800_0000)];
  arm.bus.write8(0x4000_0018, 1);
  assertEquals(views(), [0x2222, 0x1111]);
  core.unserialize(before);
  assertEquals(views(), [0x1111, 0x2222]);
  bus.write8(0x5c0000, 0);
  bus.write16(0x5c0300, 0x1234);
  arm.step();
  arm.datapath.cpsr = 0x13;
  arm.step();
  assertEquals([arm.state.registers[15], arm.state.lines[0], arm.bus.read32(0x4800_0000)], [0x1c, 0, 0x34]);
});

Deno.test("whatever a 68000 can wait for on any type is steady up to the ARM's write, and no longer", async () => {
  // By set: the 68000's address and the ARM's.
  const mailboxes = [
    ["kovsh", 0x500000, 0x4000_0000],
    ["kov2", 0xd10000, 0x3800_0000],
    ["killbldp", 0x5c0300, 0x4800_0000],
    ["killbldp", 0x500000, 0x4000_0018],
  ];
  for (const [name, polled, written] of mailboxes) {
    // LDR R0,=written; MOV R1,#201; loop: SUBS R1,R1,#1; CMP R1,#1; BNE loop; STR R1,[R0]
    const code = armCode(0xe59f_0014, 0xe3a0_10c9, 0xe251_1001, 0xe351_0001, 0x1aff_fffc, 0xe580_1000, HANG, written);
    const [asked, watched] = [await open(name, code), await open(name, code)];
    let steady, changedAt;
    asked.frame(() => steady ??= asked.bus.deviceAt(polled).steadyFor(100_000));
    watched.bus.write16(polled, 7);
    const before = watched.bus.read16(polled);
    watched.frame((now) => changedAt ??= watched.bus.read16(polled) !== before ? now : undefined);
    assert(steady > 500 && steady <= changedAt && changedAt < steady + 32, `${name}: ${steady}, ${changedAt}`);
  }
});

Deno.test("the stand-in for the execute-only area starts, interrupts, masks and restarts as the contract says", async () => {
  const words = { [0x1d8 - 0x188]: armCode(0x1000_0100, 0x1000_0200, 0, 0, 0x1000_0038, 0x0800_0040) };
  for (const [name, fiq, restart] of [["theglad", 0x0800_0010, 0x0800_0000], ["svg", 0x0800_0038, 0x0800_0040]]) {
    const { arm, arm: { datapath }, registers, runTo } = await open(name, words);
    const stacks = (...modes) => modes.map((mode) => (datapath.setControl(mode), registers[13]));
    runTo(0x188);
    assertEquals([datapath.cpsr & 0xff, registers[1]], [0x13, 0x1000_0038]);
    assertEquals(stacks(0xd2, 0xd1, 0xd7, 0xdb, 0x13), [
      0x1801_fa00,
      0x1801_f600,
      0x1801_ff00,
      0x1801_fe00,
      0x1801_f200,
    ]);
    const call = (address, end = registers[14] = 0x1000) => (registers[15] = address, runTo(end), datapath.cpsr & 0xff);
    assertEquals([call(0xe8), call(0x150), call(0xfc), call(0x1c, fiq)], [0xd3, 0xd3, 0x13, 0x13]);
    arm.bus.write32(0x1000_0038, 1);
    assertEquals([call(0x110, restart), arm.bus.read32(0x1000_0038), ...stacks(0xd1, 0xd3)], [
      0xd3,
      0,
      0x1000_0100,
      0x1000_0200,
    ]);
  }
});

Deno.test("Demon Front's stand-in starts the external ROM, with the region and version in both banks", async () => {
  const { bus, arm, registers, runTo } = await open("dmnfrntpcb");
  runTo(0x0800_0000);
  assertEquals([registers[13], arm.bus.read32(0x1000) >>> 0], [0x1000_0400, 0xe12f_ff1e]);
  assertEquals([bus.read16(0x500158), arm.bus.read16(0x3800_0158), bus.read16(0x500164)], [3, 3, 0x5331]);
});

Deno.test("a region goes into the internal ROM at reset, and outlasts a state of another region", async () => {
  const { core, arm } = await open("happy6100hk"), region = () => arm.bus.read8(0x3586);
  const state = core.serialize();
  core.set_option("region", "taiwan");
  assertEquals(region(), 2);
  core.reset();
  core.unserialize(state);
  core.reset();
  assertEquals([region(), core.list_options().find(({ key }) => key === "region").value], [1, "taiwan"]);
});

Deno.test("sets that borrow an internal ROM get their patches", async () => {
  const [theglad100, dwpc] = [await open("theglad100"), await open("dwpc")];
  assertEquals([0x0808_2078, 0x0808_2280].map((at) => theglad100.arm.bus.read16(at)), [0x00fc, 0x2e2c]);
  assertEquals(dwpc.arm.bus.read8(0x3c8), 1);
});
