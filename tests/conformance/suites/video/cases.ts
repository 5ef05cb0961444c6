/** The IGS023's pictures match MAME's to the pixel. */
import { swapWords } from "../../../support/assemble.ts";
import { image, range } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { pictureReadings } from "../../harness/picture.ts";
import { recordedCase } from "../../harness/probe_case.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf } from "../../harness/supplies.ts";
import { At, FLIP_X, FLIP_Y, FULL_SIZE, Scene, SCROLLS, Step, TEXT_PALETTES } from "./scene.ts";

const SCRIPT = 0x400, FRAMES = 16;
/** The tiles on both sides of where a cartridge's ROM takes over from the BIOS's. */
const TEXT_AT_THE_SEAM = range(0xbffc, 0xc004), BACKGROUND_AT_THE_SEAM = [0x998, 0x999, 0x99a];

function scene(name: string, about: string, paint: (s: Scene) => void, set = "drgw2"): Case {
  return recordedCase(`video/${name}`, async (dice, supplies) => {
    const standIn = new StandIn(set), s = new Scene(dice, standIn);
    paint(s);
    const player = await supplies.assemble("scene", "m68k", sourceOf("scene.s", import.meta));
    standIn.plant("maincpu", 0, swapWords(image({ 0: player, [SCRIPT]: s.script })));
    // An ARM that ran noise could do anything, so it is given `b .`.
    standIn.plant("prot", 0, Uint8Array.of(0xfe, 0xff, 0xff, 0xea));
    return { standIn, frames: FRAMES, picture: true, read: ({ picture }) => pictureReadings(picture, about) };
  });
}

const anyShape = (s: Scene) => s.shape(s.dice.pick([16, 32, 48]), s.dice.between(9, 49));

/** One unflipped sprite at each pair of scales. */
function zoomed(s: Scene, scales: number[][], cell: [number, number]): void {
  const shape = s.shape(48, 37), places = s.grid(...cell);
  s.sprites(scales.map(([scaleX, scaleY], i) => s.sprite(shape, ...places[i], { scaleX, scaleY })));
}

function everything(s: Scene, mirrored = false): void {
  const { dice } = s, start = dice.bits(16), slope = dice.between(-8, 8) || 8;
  s.background(0.7, [], At.BACKGROUND + +mirrored * 0x2b000);
  s.text(0.12, [], At.TEXT + +mirrored * 0x48000);
  s.write(At.ROWS + +mirrored * 0x80000, range(0, 224).map((line) => start + (line * slope >> 3)));
  for (const register of Object.values(SCROLLS)) s.write(register, [dice.bits(16)]);
  const shapes = range(0, 40).map(() => anyShape(s));
  const anywhere = () =>
    s.sprite(dice.pick(shapes), dice.between(-40, 448), dice.between(-40, 224), {
      flip: dice.bits(2),
      behind: dice.chance(0.3),
    });
  s.sprites(range(0, dice.between(80, 160)).map(anywhere), At.SPRITES + +mirrored * 0x40000);
}

export const videoCases = (): Case[] => [
  scene("palette", "every level of each colour, and the backdrop", (s) => {
    const ramps = [0x400, 0x20, 1, 0x421].flatMap((unit) => range(0, 32).map((level) => level * unit));
    s.write(
      At.PALETTE + 0x1000,
      range(0, 16 * TEXT_PALETTES).map((i) => i % 16 === 15 ? 0 : ramps.pop() ?? s.dice.bits(16)),
    );
    s.text(0.3);
  }, "pgm"),
  scene("text", "text tiles of the BIOS alone: pens, palettes and flips", (s) => s.text(0.9), "pgm"),
  scene("text-scroll", "text tiles of a cartridge, scrolled so that they wrap", (s) => {
    s.text(0.9, TEXT_AT_THE_SEAM);
    s.write(SCROLLS.textX, [-s.dice.between(65, 400, 2)]);
    s.write(SCROLLS.textY, [s.dice.between(0x141, 0x1e0, 2)]);
  }),
  scene("background", "background tiles of the BIOS alone: pens, palettes and flips", (s) => s.background(1), "pgm"),
  scene("background-scroll", "background tiles of a cartridge, scrolled so that they wrap", (s) => {
    s.background(1, BACKGROUND_AT_THE_SEAM);
    s.write(SCROLLS.backgroundX, [-s.dice.between(65, 400, 2)]);
    s.write(SCROLLS.backgroundY, [s.dice.between(0x341, 0x3e0, 2)]);
  }),
  scene("row-scroll", "row scroll goes by the screen's line, whatever the Y scroll", (s) => {
    s.background(1);
    s.write(SCROLLS.backgroundX, [s.dice.bits(11)]);
    s.write(SCROLLS.backgroundY, [s.dice.between(33, 480)]);
    const bands = range(0, 8).map(() => s.dice.bits(16));
    s.write(At.ROWS, range(0, 512).map((line) => line < 128 ? Math.abs(line % 64 - 32) - 16 : bands[line / 24 & 7]));
  }),
  scene("sprite-masks", "masks from empty to solid, in every palette, with a row for each flip", (s) => {
    const shapes = [...[0, 0.1, 0.5, 0.9, 1].map((share) => s.shape(48, 40, share)), s.shape(48, 1), anyShape(s)];
    s.sprites(
      s.grid(56, 56).map(([x, y], i) => s.sprite(shapes[i % shapes.length], x, y, { palette: i, flip: i >> 3 })),
    );
  }),
  scene("priority", "text, front sprites, background, back sprites; a later sprite covers an earlier one", (s) => {
    s.background(0.5);
    s.text(0.1);
    const shapes = [s.shape(48, 40, 1), s.shape(48, 48, 0.5), s.shape(32, 32)];
    s.sprites(
      s.grid(74, 74).flatMap(([x, y], cell) =>
        shapes.map((shape, i) => s.sprite(shape, x + 14 * i, y + 12 * i, { behind: Boolean(cell >> i & 1) }))
      ),
    );
  }),
  scene("sprite-clipping", "signed X and Y, clipping at all four edges, and no wrap at 512 or 256", (s) => {
    const { dice } = s, solid = s.shape(48, 40, 1);
    const across = range(-20, 448, 55).flatMap((x) => [[x, -dice.between(1, 30)], [x, dice.between(196, 224)]]);
    const down = range(30, 170, 45).flatMap((y) => [[-dice.between(1, 30), y], [dice.between(420, 448), y]]);
    const cut = [...across, ...down].map(([x, y]) => s.sprite(s.shape(48, 37), x, y, { flip: dice.bits(2) }));
    // This bit is not part of Y.
    for (const i of range(0, cut.length, 3)) cut[i][1] ^= 0x400;
    const unseen = [
      ...[-48, 448, 612, -412, -924].map((x) => [x, 80]),
      ...[-40, 224, 336, -176, -432].map((y) => [200, y]),
    ];
    const onePixelIn = [[-47, 100], [447, 100], [150, -39], [150, 223]];
    s.sprites([...cut, ...[...unseen, ...onePixelIn].map(([x, y]) => s.sprite(solid, x, y))]);
  }),
  scene("sprite-list-end", "the list ends at a size of 0; an entry with no width or no height is skipped", (s) => {
    const entries = s.grid(56, 56).map(([x, y]) => s.sprite(anyShape(s), x, y));
    for (const [entry, mask] of [[3, 0x01ff], [9, 0x7e00], [20, 0]]) entries[entry][4] &= mask;
    s.sprites(entries);
  }),
  scene("sprite-full-list", "a list with no end stops after 256 entries", (s) => {
    const shapes = [9, 11, 13, 16].map((height) => s.shape(16, height));
    const entries = s.grid(18, 18).map(([x, y]) => s.sprite(s.dice.pick(shapes), x, y, { flip: s.dice.bits(2) }));
    // The sources disagree on whether the 256th is drawn.
    entries[255] = s.sprite(shapes[0], 500, 0);
    s.sprites(entries);
  }),
  scene("sprite-large", "sprites up to 1008 pixels wide and 511 high", (s) => {
    const big = s.shape(320, 260), wide = s.shape(1008, 24), tall = s.shape(48, 511);
    const places = [[big, 61, -17, FLIP_X], [wide, -9, 40, 0], [wide, -571, 150, FLIP_X | FLIP_Y], [tall, 2, -301, 0], [
      tall,
      396,
      -55,
      FLIP_Y,
    ]];
    s.sprites(places.map(([shape, x, y, flip]) => s.sprite(shape, x, y, { flip })));
  }),
  scene("sprite-shrink-x", "a set bit of the zoom pattern drops its column", (s) => {
    zoomed(s, range(0, 15).map((scale) => [scale, FULL_SIZE]), [88, 56]);
  }),
  scene("sprite-shrink-y", "a set bit of the zoom pattern drops the next row", (s) => {
    s.zoomTable(range(0, 15), 1);
    zoomed(s, range(0, 15).map((scale) => [FULL_SIZE, scale]), [56, 74]);
  }),
  scene("sprite-grow", "a set bit of the zoom pattern doubles its column or row", (s) => {
    const scales = range(18, 32);
    s.zoomTable(scales);
    zoomed(s, s.dice.some(scales).map((scale, i) => [scales[i], scale]), [88, 74]);
  }),
  scene("zoomed-places", "zoomed sprites at the edges, beyond them, and on both sides of the background", (s) => {
    const { dice } = s, scales = range(18, 32), shape = s.shape(48, 37);
    s.zoomTable(scales);
    s.background(0.3);
    const edges = [[-31, 70], [425, 130], [90, -23], [300, 201], [-17, -11], [430, 210]];
    const unseen = [[612, 80], [-412, 80], [-924, 80], [200, 336], [200, -176], [200, -432]];
    const inside = range(0, 12).map(() => [dice.between(40, 360), dice.between(30, 150)]);
    s.sprites(
      [...inside, ...edges, ...unseen].map(([x, y], i) =>
        s.sprite(shape, x, y, { scaleX: dice.pick(scales), scaleY: dice.pick(scales), behind: i % 3 === 0 })
      ),
    );
  }),
  scene("sprite-delay", "sprites written in one vertical blank appear with the colours written in the next", (s) => {
    const placed = s.grid(112, 112).slice(0, 3).map((place) => [anyShape(s), ...place]);
    s.step(Step.MARK);
    for (const frame of range(0, 3)) {
      s.step(Step.WAIT);
      s.sprites(placed.map((each) => s.sprite(...each, { palette: frame })));
      for (const age of range(0, 3)) {
        s.write(At.PALETTE + (frame + 2 - age) % 3 * 64, s.palette.slice(32 * age, 32 * age + 32));
      }
    }
    s.step(Step.REPEAT);
  }),
  scene("everything", "all layers at once, from all over the largest ROMs", everything, "kov2"),
  scene("everything-upright", "all layers at once, in a cabinet whose tube is turned", everything, "ddp2"),
  scene("rewritten", "a scene replaced through mirrors, its palette by bytes, leaves nothing behind", (s) => {
    s.write(At.PALETTE, s.palette.toReversed());
    everything(s);
    for (const _ of range(0, 3)) s.step(Step.WAIT);
    s.write(At.PALETTE, s.palette, Step.BYTES);
    everything(s, true);
  }, "orlegend"),
];
