import { assert, assertEquals, assertThrows } from "@std/assert";
import { Core, UsageError } from "../../../mod.ts";
import { toyGame } from "../../frontend/check/stand_ins.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { DEMO } from "../../support/tools.ts";
import { debugged, Main, SLEEP, twoCpuGame } from "./programs.ts";

const TRON = busySet("tron");
const isClear = (pixel) => pixel >>> 24 !== 0;
const isInSight = ({ x, y, width, height }) => x < 440 && y < 220 && x + width > 0 && y + height > 0;

async function inspected(game, frames, options) {
  const core = new Core();
  await core.load_game(game, { options });
  for (let i = 0; i < frames; i++) core.run_frame(false);
  const inspector = await core.inspect(), state = core.serialize();
  /** The next frame's picture with only some layers. The machine is left after that frame. */
  const only = (...shown) => {
    core.unserialize(state);
    inspector.hide(inspector.layers.filter((layer) => !shown.includes(layer)));
    const frame = core.run_frame();
    return { ...frame, pixels: frame.pixels.slice() };
  };
  return { core, inspector, only };
}

Deno.test("the visible part of each of the PGM's maps is what that layer draws, and its cells are its tiles", async () => {
  const { inspector, only } = await inspected(DEMO, 240);
  for (const { layer, side } of inspector.tileSets) {
    const screen = only(layer), map = inspector.map(layer);
    const backdrop = inspector.palettes().find(({ layer }) => layer === "sprites").colors.at(-1);
    const seen = map.visible.flatMap(({ x, y, width }) =>
      Array.from({ length: width }, (_, i) => map.pixels[y * map.width + (x + i) % map.width])
    );
    assert(seen.filter((pixel) => !isClear(pixel)).length > 1000);
    assert(seen.every((pixel, i) => screen.pixels[i] === (isClear(pixel) ? backdrop : pixel)), layer);

    const inked = map.pixels.findIndex((pixel) => !isClear(pixel)), columns = map.width / side;
    const [column, row] = [inked % map.width, inked / map.width].map((place) => Math.floor(place / side));
    const { tile, palette } = map.cells[row * columns + column], [{ pixels }] = inspector.tiles(layer, [tile], palette);
    const inMap = pixels.map((_, i) =>
      map.pixels[(row * side + Math.floor(i / side)) * map.width + column * side + i % side]
    );
    assertEquals(pixels.toSorted(), inMap.toSorted());
  }
});

Deno.test("a listed sprite's picture is what the next frame shows at its place", async () => {
  for (
    const [game, frames, layers] of [[DEMO, 240, ["front_sprites", "back_sprites"]], [busySet("journey"), 3, [
      "sprites",
    ]]]
  ) {
    const { inspector, only } = await inspected(game, frames);
    // The PGM's list is a frame ahead of the picture, and the MCR's is not.
    const before = inspector.sprites(),
      screen = only(...layers),
      sprites = game === DEMO ? before : inspector.sprites();
    const { x, y, width, height, fields, draw } = game === DEMO ? sprites.findLast(isInSight) : sprites.at(-1),
      { pixels } = draw();
    const flipped = (place, size, axis) => fields.flip.includes(axis) ? size - 1 - place : place;
    const pairs = [...pixels].flatMap((pixel, i) => {
      const [left, top] = [x + flipped(i % width, width, "X"), y + flipped(Math.floor(i / width), height, "Y")];
      const isShown = !isClear(pixel) && left >= 0 && left < screen.width && top >= 2 && top < screen.height;
      // One of the MCR's sprite boards shows a bank a little brighter than its tiles do.
      return isShown ? [[pixel | 0x111111, screen.pixels[top * screen.width + left] | 0x111111]] : [];
    });
    assert(pairs.length > 100, `${pairs.length} pixels`);
    assert(pairs.every(([own, shown]) => own === shown));
  }
});

Deno.test("the MCR's map is its picture without sprites", async () => {
  const { inspector, only } = await inspected(TRON, 3), { pixels, width } = only("background");
  const map = inspector.map("background");
  assert(new Set(pixels).size > 20);
  assert(
    pixels.every((pixel, i) =>
      pixel === map.pixels[map.visible[Math.floor(i / width)].y * map.width + (i % width >> 1)]
    ),
  );
});

for (
  const [name, game, frames, video] of [["PGM", DEMO, 240, "fast"], ["PGM", DEMO, 240, "accurate"], [
    "MCR",
    TRON,
    3,
    "fast",
  ]]
) {
  Deno.test(`${name}, ${video}: each layer can be hidden and brought back, and the game cannot tell`, async () => {
    const { core, inspector, only } = await inspected(game, frames, { video }), { layers } = inspector;
    const whole = only(...layers), checksum = core.checksum();
    for (const layer of layers) {
      const { pixels } = only(...layers.filter((other) => other !== layer));
      assert(pixels.some((pixel, i) => pixel !== whole.pixels[i]), layer);
      assertEquals(core.checksum(), checksum);
    }
    assertEquals(new Set(only().pixels).size <= (video === "fast" ? 1 : whole.height), true);
    assert(only(...layers).pixels.every((pixel, i) => pixel === whole.pixels[i]));
    assertThrows(() => inspector.hide(["sky"]), UsageError, 'no layer "sky"');
    assertThrows(() => inspector.map("sky"), UsageError, 'no map "sky"');
  });
}

Deno.test("voices show the pitch and volume that a program gave them", async () => {
  // A step of 0x400 is one sample of the ROM for each of the chip's 33,075; level E00 is a quarter of the most.
  const [hum, ...silent] = (await inspected(toyGame("dw2001"), 5)).inspector.voices();
  assertEquals([hum.hz, hum.volume, hum.fields.loop, silent.length], [33_075, 0.25, "1", 31]);
  assert(silent.every(({ volume }) => volume === 0));
  const voices = (await inspected(TRON, 3)).inspector.voices();
  assertEquals(voices.map(({ name }) => name), ["1A", "1B", "1C", "2A", "2B", "2C"]);
  assertEquals([voices[1].hz, voices[1].fields.tone], [2_000_000 / 16 / 0x90, "1"]);
});

Deno.test("a CPU's load leaves out its sleep and its waits", async () => {
  // MOVE.W #16895,D0; DBRA D0,itself: 168,960 cycles, which are half a frame.
  const work = [0x303c, 16_895, 0x51c8, 0xfffe];
  // MOVE.W FRAMES,D1; CMP.W FRAMES,D1; BEQ back
  const poll = [0x3239, 0x80, 0x1002, 0xb279, 0x80, 0x1002, 0x67f8];
  const forEver = (code) => [...code, 0x6000, -2 * code.length - 2];
  for (
    const [code, percent] of [[SLEEP, 0], [forEver([...work, 0x4e72, 0x2000]), 50], [forEver([...work, ...poll]), 50], [
      forEver(work),
      100,
    ]]
  ) {
    const { core, inspector } = await inspected(twoCpuGame(code), 2), loads = [];
    inspector.measureLoad((load) => loads.push(Math.round(100 * load)));
    core.run_frame();
    inspector.measureLoad();
    core.run_frame();
    assertEquals(loads, [percent]);
  }
});

Deno.test("the views show the moment at which a debugger stands, which counts no frame twice", async () => {
  // ADDQ.W #1,first colour; STOP; BRA back
  const { core, go, back, trap } = await debugged(twoCpuGame([0x5279, 0xa0, 0, 0x4e72, 0x2000, 0x60f4]));
  const inspector = await core.inspect(), blue = () => inspector.palettes()[0].colors[0] >> 3, loads = [];
  inspector.measureLoad((load) => loads.push(load), "arm7");
  go("continue", 4);
  assertEquals(blue(), 4);
  trap("execute", Main.LOOP);
  assertEquals([0, 1].map(() => (back(), blue())), [3, 2]);
  assertEquals([loads.length, inspector.cpus, inspector.mainRam], [4, ["main", "z80", "arm7"], {
    address: 0x800000,
    isBigEndian: true,
  }]);
});
