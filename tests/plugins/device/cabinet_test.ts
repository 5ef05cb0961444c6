import { assertEquals } from "@std/assert";
import { MCR_GAMES } from "../../../plugins/system/mcr/games/index.ts";
import { cartridgeOf } from "../../support/cartridge.ts";
import { openMachine } from "../../support/opened_machine.ts";
import { standIn } from "../../support/stand_in.ts";

const CABINET = { options: { panel: "cabinet" } };

/** `play` runs a frame for each set of held keys, and gives which of the `port`'s bits were low after each. */
async function open(name, how = CABINET) {
  const set = MCR_GAMES.find((game) => game.name === name);
  const { core, main, bus, frame } = await openMachine(set ? standIn(set) : cartridgeOf([0x60fe]), how);
  const play = (port, frames) =>
    frames.map((held) => {
      for (const { id, kind } of core.list_controls()) if (kind === "button") core.set_input(id, held.includes(id));
      frame();
      return ~(set ? main.datapath.pins.read(port) : bus.read16(port)) & 0xff;
    });
  return { core, play };
}

/** A frame for each character: `#` holds the key. */
const pressing = (id, pattern) => [...pattern].map((mark) => mark === "#" ? [id] : []);
const drawn = (levels) => levels.map((level) => level ? "#" : ".").join("");

Deno.test("each press of a coin key, short or long, gives one pulse of five frames on both boards", async () => {
  for (const [name, port, id] of [["pgm", 0xc08004, "p1.coin"], ["pgm", 0xc08004, "p4.coin"], ["tron", 0, "p2.coin"]]) {
    const { play } = await open(name), pulses = (pattern) => drawn(play(port, pressing(id, pattern)));
    assertEquals(pulses("#..........."), "#####.......");
    assertEquals(pulses("#".repeat(40) + ".."), "#####" + ".".repeat(37));
    assertEquals(pulses("#.#.#......................"), "#####....#####....#####....");
  }
});

Deno.test("the API's default is the raw panel, where a key is the switch", async () => {
  const { play } = await open("domino", {});
  assertEquals(drawn(play(0, pressing("p1.coin", "#.########."))), "#.########.");
  assertEquals(drawn(play(0, pressing("test", "##.."))), "##..");
  assertEquals(play(1, [["p1.up", "p1.left"]]), [0x05]);
});

Deno.test("a four-way stick closes the switch pressed last, and goes back to the one still held", async () => {
  // A port, and the bits of left and up.
  const sticks = [["domino", 1, "p1", 1, 4], ["journey", 2, "p2", 1, 4], ["wacko", 4, "p2", 0x20, 0x80], [
    "solarfox",
    1,
    "p2",
    2,
    8,
  ]];
  for (const [name, port, player, left, up] of sticks) {
    const { play } = await open(name), [LEFT, UP] = [`${player}.left`, `${player}.up`];
    const frames = [[UP], [UP, LEFT], [UP, LEFT], [UP], [LEFT], [LEFT, UP], [], [LEFT, UP]];
    assertEquals(play(port, frames), [up, left, left, up, left, up, 0, left], name);
  }
});

Deno.test("an eight-way stick keeps its diagonals, and the PGM's test button does not latch", async () => {
  assertEquals((await open("tron")).play(2, [["p1.up", "p1.left"]]), [0x05]);
  assertEquals(drawn((await open("pgm")).play(0xc08004, pressing("test", "##.."))), "##..");
});

Deno.test("the MCR's test switch moves at each press, and stays through a reset", async () => {
  const { core, play } = await open("tron");
  assertEquals(drawn(play(0, pressing("test", ".##..#..#."))), ".####...##");
  core.reset();
  assertEquals(play(0, [[]]), [0x80]);
});

Deno.test("a falling coin, the test switch and a stick's last direction are in the save state", async () => {
  const [first, second] = [await open("domino"), await open("domino")], held = ["p1.coin", "p1.left", "p1.up"];
  first.play(0, [["test", "p1.coin", "p1.left"], held]);
  second.core.unserialize(first.core.serialize());
  assertEquals(second.play(1, [held]), [0x04]);
  assertEquals(second.play(0, [held, held, held]), [0x81, 0x81, 0x80]);
});
