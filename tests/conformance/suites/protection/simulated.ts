/** The commands of each simulated IGS027A but Puzzli 2's. */
import { hex, range } from "../../harness/bytes.ts";
import { keys, regionInOverlay, reset, send, sweep } from "./commands.ts";
import type { Script } from "./script.ts";

/** The last value under `end`, and five others. */
const some = (s: Script, end: number) => [end - 1, ...s.dice.some(range(0, end - 1), 5)];

function palettes(s: Script, commands: Record<string, number> = { sprite: 0xe0, background: 0xdc, text: 0xd0 }): void {
  for (const [layer, command] of Object.entries(commands)) sweep(s, `${layer} palette address`, command, some(s, 32));
}

function maps(s: Script, text: number[], background: number[]): void {
  for (const [layer, [column, row], rows] of [["text", text, 32], ["background", background, 16]]) {
    for (const y of some(s, rows)) {
      send(s, `${layer} column`, column, s.bits(6));
      send(s, `${layer} map address of a row`, row, y);
    }
  }
}

function slots(s: Script): void {
  const select = (slot: number) => send(s, "select a slot and set its bits 16 to 23", 0xe7, slot << 12 | s.bits(8));
  for (const _ of range(0, 2)) {
    for (const slot of s.dice.some(range(0, 16))) select(slot), send(s, "set the slot's low bits", 0xe5, s.bits(16));
    s.dice.some(range(0, 16), 4).forEach(select);
    sweep(s, "read a slot", 0xf8, range(0, 16));
  }
}

/** Every entry of each command's table, given its length. */
function tables(s: Script, lengths: Record<number, number>): void {
  for (const [command, length] of Object.entries(lengths)) sweep(s, "table", Number(command), range(0, length));
}

export function knightsOfValour(s: Script): void {
  reset(s, 0x99);
  regionInOverlay(s);
  palettes(s);
  palettes(s, { sprite: 0x9d });
  maps(s, [0xc0, 0xc3], [0xcb, 0xcc]);
  slots(s);
  tables(s, { 0xb0: 5 });
  // MAME 0.251 lacks three entries that were measured later.
  sweep(s, "table", 0xba, range(0, 0x30).filter((index) => index < 0x12 || index > 0x14));
  for (const _ of range(0, 12)) {
    send(s, "damage factor", 0xfe, s.bits(8));
    send(s, "argument times factor / 64", 0xfc, s.bits(14));
  }
  for (const command of [0x67, 0x8e, 0xa3, 0xf0]) send(s, "constant reply", command);
  keys(s, 0x99, 0xc0);
}

export const caveShooter = (latch: number) => (s: Script): void => {
  reset(s, 0x99, latch);
  for (const _ of range(0, 2)) {
    for (const slot of s.dice.some(range(0, 32))) {
      send(s, "select a slot and set its bits 16 to 23", 0x67, slot << 8 | s.bits(8));
      send(s, "set the slot's low bits", 0xe5, s.bits(16));
    }
    sweep(s, "read a slot", 0x8e, range(0, 32));
    for (const target of range(0, 24).map(() => s.bits(5))) {
      send(s, "add two slots into a third", 0x40, target << 10 | s.bits(10));
      send(s, "read the sum of command 40", 0x8e, target);
    }
  }
  keys(s, 0x99, 0x67);
};

export function orientalLegend2(s: Script): void {
  reset(s, 0x88);
  regionInOverlay(s);
  palettes(s, { sprite: 0xc0, background: 0xc3, text: 0xd0 });
  maps(s, [0xe0, 0xdc], [0xf0, 0xed]);
  send(s, "constant reply", 0xcb);
  for (const round of range(0, 6)) {
    const [store, add, fetch] = round % 2 ? [0x33, 0x37, 0x38] : [0x36, 0x35, 0x34];
    send(s, "set an accumulator", store, s.bits(14));
    for (const _ of range(0, 3)) send(s, "add to it", add, s.bits(13)), send(s, "read the accumulator", fetch);
  }
  const used = [0xb, 0xc, 0xd, 0xf];
  for (const _ of range(0, 3)) {
    for (const slot of s.dice.some(used)) {
      send(s, "select a slot", 0xe7, slot << 12);
      send(s, "set it; setting b clears c", 0xe5, 1 + s.bits(15));
    }
    sweep(s, "read a slot", 0xf8, used);
    for (const [meaning, command, slot] of [["increment", 0xd6, 0xb], ["decrement", 0xc5, 0xd], ["clear", 0x3a, 0xf]]) {
      send(s, meaning, command, slot);
      send(s, `read a slot after command ${hex(command)}`, 0xf8, slot);
    }
  }
  tables(s, { 0x5e: 32, 0x80: 5, 0x8c: 32, 0x90: 7, 0x9d: 0x111, 0xa0: 32, 0xae: 0xe0, 0xb0: 0xe0, 0xba: 4, 0xfc: 32 });
  keys(s, 0x88, 0xe0);
}

export function puzzleStar(s: Script): void {
  reset(s, 0x99);
  regionInOverlay(s);
  palettes(s);
  slots(s);
  for (const _ of range(0, 8)) send(s, "set the factor", 0xb1, s.bits(10)), send(s, "multiply", 0xbf, s.bits(14));
  for (const timer of range(0, 3)) send(s, "select a timer", 0xce, timer), send(s, "load it", 0xcf, 16 + s.bits(10));
  s.step("a timer counts down as it is read");
  for (const timer of [0, 1, 2, 1, 0, 0]) s.do("read", 0x4f0020 + 2 * timer, 0xffff);
  send(s, "constant reply", 0xc1);
  tables(s, { 0x80: 0x1a3, 0x8c: 0x23, 0x90: 4, 0x9d: 2, 0xa0: 12, 0xae: 12, 0xb0: 12, 0xba: 0x1e });
}

export function photoY2k2(s: Script): void {
  reset(s, 0x99);
  regionInOverlay(s);
  palettes(s);
  const pictures = range(0, 0x680, 0x40).flatMap((block) => range(0, 3).map(() => block + s.bits(6)));
  for (const picture of [...pictures, 0x673, 0x674, 0x677, 0x678, 0x67b, 0x67c]) {
    send(s, "a picture's first piece", 0x32, picture);
    for (const piece of range(1, 16)) send(s, `piece ${piece} of picture ${hex(picture)}`, 0x30);
  }
  keys(s, 0x99, 0xc0);
}
