import { assert, assertEquals } from "@std/assert";
import { Core } from "../../../../mod.ts";
import { PGM_GAMES } from "../../../../plugins/system/pgm/games/index.ts";
import { cartridgeOf } from "../../../support/cartridge.ts";
import { runFrames } from "../../../support/demo.ts";
import { openMachine } from "../../../support/opened_machine.ts";
import { standIn } from "../../../support/stand_in.ts";
import { game } from "./roms/rig.ts";

const CONTROL = 0xb0e000, WHITE = 0xffffff;
const open = (board, roms = {}, video = "fast") =>
  openMachine(cartridgeOf([0x60fe], [], [], roms), { options: { board, video } });
const write = (bus, address, words) => words.forEach((word, i) => bus.write16(address + 2 * i, word));
const whitePixels = ({ pixels }) => pixels.filter((pixel) => pixel === WHITE).length;
/** Only the loose board keeps what is written to the sprite copy. */
const isLoose = (bus) => (bus.write16(0xb00a00, 0x1234), bus.read16(0xb00a00) === 0x1234);

/** The list is copied in one frame and shown in the next. All masks are 0, so sprites are solid. */
function showSprites({ bus, frame }, ...words) {
  bus.write16(0xa00000, 0x7fff);
  write(bus, 0x800000, [...words, 0, 0, 0, 0, 0]);
  frame();
  return frame();
}

Deno.test("hacks and early homebrew default to the loose board, and all other sets to the measured one", () => {
  const loose = `kov2dzxx kov2pemp kov2pfwll kov2pfwlys kov2pshpd kovlsyx kovlsyxqszl kovlsyxqxzl kovlsyxqxzlp kovp12dw
    kovp12em kovphsqj kovplus20tx kovplusq kovptstd kovpxba kovpxbb kovqxzbws kovshdf kovshmg kovshpd3dw kovshpqszl
    kovshpqszltw kovshpzqhl kovshszl kovshxsh kovytzyce kovytzyws kovytzywscw oldsdsgl oldsmx oldsplusnr oldsplusok
    pgemeni pgmdemo pgmfrog zerofxz`;
  assertEquals(PGM_GAMES.filter(({ board }) => board === "loose").map(({ name }) => name).sort(), loose.split(/\s+/));
});

for (const cpu of ["interpreter", "jit"]) {
  Deno.test(`a handler that never acknowledges runs once a frame if loose, and for ever if measured: ${cpu}`, async () => {
    // The cartridge masks IRQ4 and spins. Its vertical blank handler only counts, at 810000.
    const main = [0x46fc, 0x2500, 0x60fe], vblank = [0x52b9, 0x81, 0x0000, 0x4e73];
    const perFrame = async (board) => {
      const core = new Core();
      await core.load_game(cartridgeOf(main, vblank), { options: { board, cpu } });
      const ram = core.get_memory("main_ram"),
        count = () => new DataView(ram.buffer, ram.byteOffset).getUint32(0x10000);
      runFrames(core, 10);
      const before = count();
      runFrames(core, 10);
      return (count() - before) / 10;
    };
    assertEquals(await perFrame("loose"), 1);
    assert(await perFrame("measured") > 1000);
  });
}

Deno.test("loose: IRQ6 begins each frame and IRQ4 halves it, with no enables; each waits until it is taken", async () => {
  const { main, frame } = await open("loose"), taken = [];
  const take = (now) => {
    const [level] = main.state.interruptLevel;
    if (level) taken.push([level, now]), main.onInterrupt(level);
  };
  frame(take);
  assertEquals(taken.splice(0), [[6, 0], [4, 132 * 1280]]);
  frame();
  frame((now) => now < 1000 && take(now));
  assertEquals(taken, [[6, 0], [4, 32]]);
});

Deno.test("loose: the registers are plain RAM, from which only the scroll reaches the picture", async () => {
  // Text tile C000 and background tile A00 are solid, in pen 1 and pen 0.
  const t = new Uint8Array(0x20000).fill(0x11, 0, 32);
  const { bus, frame } = await open("loose", { t });
  for (const address of [0xb00a00, 0xb01000, 0xb06002, 0xb07000, 0xb0fffe]) {
    bus.write16(address, 0x8123);
    bus.write8(address + 1, 0x45);
    assertEquals(bus.read16(address), 0x8145);
  }
  write(bus, 0x904000, [0xc000]);
  write(bus, 0x900004, [0xa00]);
  for (const entry of [0xa01002, 0xa00800]) bus.write16(entry, 0x7fff);
  bus.write16(CONTROL, 0x3800);
  bus.write16(0xb04000, 0);
  assertEquals(whitePixels(frame()), 8 * 8 + 32 * 32);
  for (const [register, value] of [[2, 1], [3, 34], [5, 3], [6, 4]]) bus.write16(0xb00000 + register * 0x1000, value);
  bus.write16(0xa00800, 0);
  assertEquals(whitePixels(frame()), 5 * 4);
  bus.write16(0xa00800, 0x7fff);
  assertEquals(whitePixels(frame()), 31 * 30);
});

Deno.test("loose: sprites are copied with no enable, and only a size of 0 ends the list", async () => {
  const sprites = [0, 0, 0, 0, 0x8000, 0x8000, 0x8000, 0, 0, 0x0210];
  assertEquals(whitePixels(showSprites(await open("loose"), ...sprites)), 16 * 16);
  const measured = await open("measured");
  measured.bus.write16(CONTROL, 1);
  assertEquals(whitePixels(showSprites(measured, ...sprites)), 0);
});

for (const video of ["accurate", "fast"]) {
  Deno.test(`loose: zoom comes from the program's table, lowest bit first and in the screen's order: ${video}`, async () => {
    // Only the first row and the first column of a 32x32 sprite are transparent.
    const b = new Uint8Array(Uint16Array.from({ length: 66 }, (_, i) => i < 2 ? 0 : i < 4 ? 0xffff : ~i & 1).buffer);
    const machine = await open("loose", { b }, video);
    write(machine.bus, 0xb01000 + 4 * 3, [0x0003, 0x0001]);
    const area = (scale, look = 0) => whitePixels(showSprites(machine, scale << 11, scale << 11, look, 0, 0x0420));
    assertEquals(
      [area(3), area(29), area(3, 0x6000), area(4), area(16)],
      [29, 33, 28, 31, 31].map((side) => side ** 2),
    );
  });
}

Deno.test("loose: the Z80's RAM is open while it runs, and a bus request does not stop it", async () => {
  const { bus, frame } = await open("loose");
  write(bus, 0xc10000, [0x2100, 0x1034, 0x18fd]); // LD HL,1000; INC (HL); JR back
  bus.write16(0xc00008, 0x5050);
  bus.write16(0xc0000a, 0x45d3);
  const counts = new Set();
  frame(() => counts.add(bus.read8(0xc11000)));
  assertEquals(counts.size, 256);
});

Deno.test("the board option counts at the next reset, and a state brings back the board that it was saved on", async () => {
  const { core, bus } = await open("measured");
  const measured = core.serialize();
  core.set_option("board", "loose");
  assertEquals(isLoose(bus), false);
  core.reset();
  assertEquals(isLoose(bus), true);
  bus.write16(0xb01000, 0x5678);
  const loose = core.serialize();
  core.unserialize(measured);
  assertEquals(isLoose(bus), false);

  const other = await open("measured");
  other.core.unserialize(loose);
  assertEquals([other.bus.read16(0xb01000), isLoose(other.bus)], [0x5678, true]);
  other.core.reset();
  assertEquals(isLoose(other.bus), false);
});

Deno.test("a state of the first release goes on on the measured board, whatever the option says", async () => {
  const packed = await Deno.open(new URL("../../../samples/v1/bare/pgm.state.gz", import.meta.url));
  const state = await new Response(packed.readable.pipeThrough(new DecompressionStream("gzip"))).bytes();
  const { core, bus } = await openMachine(standIn(game("pgm")), { options: { board: "loose" } });
  core.unserialize(state);
  assertEquals(isLoose(bus), false);
});
