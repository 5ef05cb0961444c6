/** A set's program ROMs, summed, and a picture of tiles and sprites from all over its graphics ROMs. */
import { hex, range } from "../../harness/bytes.ts";
import type { Dice } from "../../harness/dice.ts";
import { pictureReadings } from "../../harness/picture.ts";
import { FLIP, type Rig } from "./rig.ts";

/** The scene's data lie in the main CPU's second ROM at the latest, clear of the probe and of forged CRCs. */
const DATA = 0x1000;
const SPRITE_BYTES_A_QUARTER = 128, SPRITE_RAM = 0xf000;

/** At most 12 sprites a line: the board has time for about 15. */
function spritePlaces(dice: Dice): number[][] {
  const even = (first: number, end: number) => dice.between(first, end, 2);
  const cutByTheTop = range(24, 480, 96).map((x) => [x + even(0, 32), -even(4, 28)]);
  const alone = [40, 100, 164, 212, 264].flatMap((y) =>
    range(12, 500, 62).map((x) => [x + even(0, 16), y + even(0, 10)])
  );
  const overlapping = [324, 370].flatMap((y) =>
    range(24, 480, 120).flatMap((x) => [0, 10, 20].map((step) => [x + step + even(0, 6), y + even(0, 12)]))
  );
  const leaving = [[-even(6, 24), 420], ...range(64, 480, 104).map((x) => [x + even(0, 32), even(454, 474)])];
  return [...cutByTheTop, ...alone, ...overlapping, ...leaving];
}

function spriteTable({ dice, standIn }: Rig): Uint8Array {
  const table = new Uint8Array(512), places = spritePlaces(dice);
  const slots = dice.some([0, 127, ...dice.some(range(1, 127), places.length - 2)]);
  places.forEach(([x, y], i) => {
    const entry = standIn.set.family === "journey"
      ? [241 - y / 2, i % 4 << 4 | dice.bits(2), dice.between(1, 128), x / 2 + 3]
      : [240 - y / 2, i % 4 << 6 | dice.between(1, 64), x / 2 + 4, dice.bits(8)];
    table.set(entry, 4 * slots[i]);
  });
  return table;
}

/** Noise, but sprite 0 is empty and a third of all pixels are clear. On the MCR-I, sources disagree about pen 8. */
function plantSprites({ dice, standIn, isMcr1 }: Rig): void {
  const size = standIn.files("gfx2").reduce((sum, { size }) => sum + size, 0);
  const pen = (bits: number) => isMcr1 && bits === 8 || dice.chance(0.3) ? 0 : bits;
  const pixels = dice.bytes(size).map((byte, at) =>
    at % (size / 4) < SPRITE_BYTES_A_QUARTER ? 0 : pen(byte >> 4) << 4 | pen(byte & 15)
  );
  standIn.plant("gfx2", 0, pixels);
}

function draw(rig: Rig, flipped: boolean): void {
  const { dice, main, standIn } = rig;
  let next = DATA;
  const copy = (address: number, bytes: Uint8Array) => {
    standIn.plant("maincpu", next, bytes);
    main.do(`ld hl,${next} / ld de,${address} / ld bc,${bytes.length} / ldir`);
    next += bytes.length;
  };
  main.out(0, dice.bits(8) & 0x37 | (flipped ? FLIP : 0));
  if (rig.isMcr1) {
    for (const [address, length] of [[0xfc00, 960], [0xf400, 32], [0xf800, 32]]) copy(address, dice.bytes(length));
  } else {
    const isTwoTigers = standIn.set.name === "twotiger";
    for (const address of isTwoTigers ? [0xf800, 0xfc00] : [0xf800, 0xfbc0]) copy(address, dice.bytes(960));
    for (const entry of range(0, 64)) {
      // The address gives red's top bit, and the later of an entry's two addresses decides.
      const address = (isTwoTigers && entry < 32 ? 0xfbc0 : 0xff80) + 2 * entry + dice.bits(1);
      for (const each of [address ^ 1, address]) main.poke(each, dice.bits(8));
    }
  }
  copy(SPRITE_RAM, spriteTable(rig));
  plantSprites(rig);
  rig.see = ({ picture }) => pictureReadings(picture, flipped ? "tiles and sprites, flipped" : "tiles and sprites");
}

export function flippedScene(rig: Rig): void {
  rig.frames = 6;
  draw(rig, true);
}

export function romsAndScene(rig: Rig): void {
  rig.frames = 36;
  // Solar Fox's cabinet has a mirror, and the game flips its picture for it.
  draw(rig, rig.standIn.set.family === "solarfox");
  for (const [program, region] of [[rig.main, "maincpu"], [rig.sound, "ssio:cpu"]]) {
    for (const { name, offset, size } of rig.standIn.files(region)) {
      program.count(
        `the sum of ${name} at ${hex(offset)}`,
        `ld hl,${offset} / ld c,${size / 256} / call sum / ex de,hl`,
        {},
      );
    }
  }
}
