import { assertEquals } from "@std/assert";
import { Core } from "../../../../mod.ts";
import { cartridgeOf } from "../../../support/cartridge.ts";
import { openMachine } from "../../../support/opened_machine.ts";
import { seeded } from "../../cpu/cpu_rig.ts";

const VIDEO_RAM = 0x900f00, ROW_SCROLL = 0x907000, BACKGROUND_X = 0xb03000, CONTROL = 0xb0e000;
/** Line 10's horizontal sync. A frame starts with the 40 lines of vertical blank. */
const SYNC = 50 * 1280 + 126;

/** Gives what measures the cycles that something costs at a time of the frame. */
async function stopwatch(options) {
  const machine = await openMachine(cartridgeOf([0x60fe]), { options });
  const { bus, main: { clock, datapath } } = machine;
  const cost = (time, act = () => bus.read16(VIDEO_RAM)) => {
    clock.stall(time - clock.now);
    datapath.lateness = 0;
    act();
    return clock.now - time;
  };
  return { ...machine, cost };
}

Deno.test("video RAM costs 2 cycles more in vertical blank or with control bit 10, and other RAM nothing", async () => {
  const { bus, cost } = await stopwatch();
  assertEquals([cost(0), cost(40 * 1280 + 5), cost(SYNC, () => bus.read16(0x800000))], [2, 2, 0]);
  assertEquals(cost(SYNC, () => bus.write16(0xa00000, 1)), 0);
  assertEquals(cost(100, () => bus.write8(0x9ff001, 1)), 2);
  bus.write16(CONTROL, 0x400);
  assertEquals(cost(SYNC), 2);
});

Deno.test("an access waits for the end of a line's hold, and then for the second half of a round", async () => {
  const { cost } = await stopwatch();
  const end = SYNC + 236;
  assertEquals([end - 356, end - 100, end - 1].map((time) => cost(time)), [358, 102, 3]);
  assertEquals([0, 7, 8, 15, 16, 35].map((since) => cost(end + since)), [10, 3, 2, 2, 10, 7]);
  // The rounds of line 9 go on up to the hold: 923 cycles are 57 rounds and 11.
  assertEquals([cost(end - 357), cost(end - 368)], [2, 10]);
});

Deno.test("the hold ends 2 cycles sooner for each pixel of scroll and row scroll, modulo 32", async () => {
  const { bus, cost } = await stopwatch();
  bus.write16(BACKGROUND_X, 0x125);
  assertEquals(cost(SYNC), 236 - 10 + 2);
  bus.write16(ROW_SCROLL + 2 * 10, 30);
  assertEquals([cost(SYNC), cost(SYNC + 1280)], [236 - 6 + 2, 236 - 10 + 2]);
});

Deno.test("each access of an instruction waits from its own time", async () => {
  const { bus, main, cost } = await stopwatch();
  const run = (time, ...words) => {
    words.forEach((word, i) => bus.write16(0x800000 + 2 * i, word));
    main.state.pc[0] = 0x800000;
    main.state.registers[8] = VIDEO_RAM;
    return cost(time, () => main.step());
  };
  const round = SYNC + 236 + 32;
  // MOVE.W (A0),D0 reads at once, and MOVE.W 2(A0),D0 after its extension word.
  assertEquals([run(round, 0x3010), run(round, 0x3028, 2)], [8 + 8 + 2, 12 + 4 + 2]);
  // ADDQ.W #1,(A0) reads in the 68000's turn, and writes 2 + 8 cycles later, in the chip's.
  assertEquals(run(round + 8, 0x5250), 12 + 2 + 6 + 2);
});

Deno.test("wait_states=off and the loose board have none, and the option counts at once", async () => {
  assertEquals((await stopwatch({ board: "loose" })).cost(SYNC), 0);
  const { core, bus, cost } = await stopwatch({ wait_states: "off" });
  bus.write16(VIDEO_RAM, 0x1234);
  assertEquals(cost(SYNC), 0);
  core.set_option("wait_states", "on");
  assertEquals([cost(SYNC), bus.read16(VIDEO_RAM)], [238, 0x1234]);
});

/** With A0 and A1 in video RAM: moves of each size and mode, changes in place, MOVEM, and a fixed address. */
// deno-fmt-ignore
const ACCESSES = [
  [0x3010], [0x2228, 6], [0x1429, 3], [0x3280], [0x22d8], [0x3320], [0x3361, 8], [0x1340, 9], [0x3030, 0x7002], [0x2381, 0x7004],
  [0x5250], [0xd191], [0x4268, 2], [0x4451], [0x08d0, 3], [0x57d1], [0xe1d0], [0x0c50, 5], [0xb348], [0xc2d0], [0xd348],
  [0x48d0, 0x001f], [0x48a1, 0xe000], [0x4c98, 0x0007], [0x0679, 3, 0x90, 0x7040], [0x23c0, 0x90, 0x7020], [0x5280],
  [0x33c0, 0xb0, 0x3000], [0x33d0, 0x80, 0x2000], [0x32b9, 0x80, 0x2000], [0x22d9], [0x4ad0],
  [0x01c8, 1], [0x0109, 2], [0x40d0],
];

Deno.test("random accesses to video RAM wait alike under every backend", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const random = seeded(seed);
    const body = Array.from({ length: 30 }, () => ACCESSES[random(ACCESSES.length)]).flat();
    // LEA for A0 and A1, MOVEQ #4,D7, the accesses, ADDQ.L #1,801000 and BRA back.
    const loop = [0x41f9, 0x90, 0x7080, 0x43f9, 0x90, 0x4400, 0x7e04, ...body, 0x52b9, 0x80, 0x1000, 0x6000];
    const cartridge = cartridgeOf([...loop, -2 * loop.length & 0xffff]);
    const states = [], overclock = ["100", "125", "100", "175", "100", "400"][seed];
    for (const options of [{ cpu: "interpreter" }, { cpu: "jit" }, { cpu: "jit", video: "accurate" }]) {
      const core = new Core();
      await core.load_game(cartridge, { options: { ...options, overclock } });
      for (let frame = 0; frame < 20; frame++) core.run_frame();
      assertEquals(core.get_memory("main_ram")[0x1002] > 0, true, `seed ${seed} keeps running`);
      states.push(core.serialize());
    }
    assertEquals(states.slice(1), [states[0], states[0]], `seed ${seed}`);
  }
});
