/** What the recordings cannot show, because MAME guesses there and FinalBurn Neo has the better evidence. */
import { assertEquals } from "@std/assert";
import { knightsOfValour, knightsOfValourBootleg } from "../../../../../../plugins/system/pgm/games/chips/kov.ts";
import { puzzleStar } from "../../../../../../plugins/system/pgm/games/chips/puzlstar.ts";
import { puzzli2 } from "../../../../../../plugins/system/pgm/games/chips/puzzli2.ts";
import { photoY2k2 } from "../../../../../../plugins/system/pgm/games/chips/py2k2.ts";
import { chipRig, keyedLatch } from "../chip_rig.ts";

async function started(spec) {
  const rig = await chipRig(spec, { region: 3 });
  const latch = keyedLatch(() => rig.bus, spec.latch);
  latch.send(spec.reset.command);
  return { ...rig, latch, send: (command, argument) => latch.send(command, argument) };
}

Deno.test("Knights of Valour has the measured tables", async () => {
  const { send } = await started(knightsOfValour);
  assertEquals([5, 6, 7].map((n) => send(0xb0, n)), [7, 5, 6]);
  assertEquals([0x12, 0x13, 0x14, 0x30, 0x31, 0x32].map((n) => send(0xba, n)), [0x82, 0x83, 0x84, 0xd1, 0xd2, 0xd3]);
});

Deno.test("Knights of Valour adds and counts slots, and wraps the background's row", async () => {
  const { send } = await started(knightsOfValour);
  for (const [command, argument] of [[0xe7, 0x1002], [0xe5, 0xffff], [0xd6, 1], [0xc5, 2], [0xb4, 0x312]]) {
    send(command, argument);
  }
  assertEquals([1, 2, 3].map((slot) => send(0xf8, slot)), [0x030000, 0xffffff, 0x02ffff]);
  send(0xcb, 5);
  assertEquals(send(0xcc, 0x7f2), 0x900000 + 4 * (2 * 64 + 5));
});

Deno.test("only the bootleg chip knows the second command numbers", async () => {
  const chips = await Promise.all([knightsOfValour, knightsOfValourBootleg].map(started));
  assertEquals(chips.map(({ send }) => send(0x11, 1)), [
    0x880000,
    0xa00840,
  ]);
});

Deno.test("the shared RAM has the region inside a signature", async () => {
  const { bus } = await started(knightsOfValour);
  const bytes = Array.from({ length: 15 }, (_, i) => bus.read8(0x4f0000 + i));
  assertEquals(String.fromCharCode(...bytes), "IGSPGM\0\0\0\x03CHINA");
});

Deno.test("the key after a reset is 02 for the two puzzle games", async () => {
  const chips = await Promise.all([knightsOfValour, puzzleStar, puzzli2(0)].map(started));
  assertEquals(chips.map(({ latch }) => latch.key), [1, 2, 2]);
});

Deno.test("Photo Y2K 2's chip keeps columns and slots, looks up tables and clamps", async () => {
  const { send } = await started(photoY2k2);
  send(0xc0, 3);
  assertEquals(send(0xc3, 2), 0x904000 + 4 * (2 * 64 + 3));
  send(0xd6, 4);
  assertEquals(send(0xf8, 4), 1);
  send(0x3a, 4);
  assertEquals([send(0xf8, 4), send(0x40, 9), send(0xba, 1), send(0x8c, 4)], [0, 0xa8, 40, 410]);
  send(0xc7, 100);
  send(0xcf, 0xfffd);
  assertEquals(send(0xc1, 8), 0xfffd08);
});
