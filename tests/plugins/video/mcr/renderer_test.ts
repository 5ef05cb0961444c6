import { assertEquals } from "@std/assert";
import { Arena, MiB } from "../../../../core/arena.ts";
import { Bus } from "../../../../core/bus.ts";
import { Z80_BUS } from "../../../../plugins/cpu/z80/z80.ts";
import { McrVideo } from "../../../../plugins/video/mcr/mcr_video.ts";
import { mcrRenderer } from "../../../../plugins/video/mcr/renderer.ts";
import { seeded } from "../../cpu/cpu_rig.ts";

/** Tile 1 has pen 3 in its top left corner. Sprite n is solid pen n. A colour's number is in its green and blue. */
function videoRig(kind) {
  const arena = new Arena(4 * MiB), bus = new Bus(arena, Z80_BUS), tileRom = new Uint8Array(0x4000);
  tileRom[16] = 0xc0;
  const chip = new McrVideo(arena, kind, tileRom, new Uint8Array(0x8000).map((_, i) => (i >> 7 & 15) * 0x11));
  const renderer = mcrRenderer.create(chip, { arena });
  bus.map(chip.map);
  for (let color = 0; color < 64; color++) chip.palette.set([0, color & 7, color >> 3], 4 * color);
  const rgb = (x, y) => (renderer.draw(0, 480), chip.pixels[512 * y + x]);
  const level = (byte) => Math.round(byte / (kind.tiles === "codes" ? 17 : kind.sprites === "91464" ? 34 : 36.4));
  return { chip, bus, rgb, at: (x, y) => level(rgb(x, y) >> 8 & 0xff) | level(rgb(x, y) & 0xff) << 3 };
}

const MCR_2 = { tiles: "pairs", sprites: "91399" };

Deno.test("a tile's pens are two pixels square, and follow its bank, its flips and the cocktail flip", () => {
  const { chip, at } = videoRig(MCR_2);
  chip.tileRam.set([1, 0x08, 1, 0x06]);
  assertEquals([at(1, 1), at(2, 0), at(31, 15)], [19, 16, 3]);
  chip.flip[0] = 1;
  assertEquals(at(511, 479), 19);
});

Deno.test("Two Tigers keeps codes and attributes apart, and a mirrored cabinet's lines run backwards", () => {
  const { chip, at } = videoRig({ ...MCR_2, tiles: "planes", mirrored: true });
  chip.tileRam[0] = 1;
  chip.tileRam[0x400] = 0x10;
  assertEquals(at(0, 479), 35);
});

Deno.test("91399 sprites are ORed, take their bank from the tile beneath, and let it show through pen 8", () => {
  const { chip, at } = videoRig(MCR_2);
  chip.tileRam[3] = 0xc0;
  chip.spriteRam.set([240, 1, 4, 0, 240, 4, 16, 0, 240, 8, 24, 0]);
  assertEquals([0, 16, 24, 32, 40, 60].map((x) => at(x, 0)), [1, 49, 53, 4, 12, 0]);
});

Deno.test("91464 sprites stack, have their own inverted bank, and skip the first two lines", () => {
  const { chip, at } = videoRig({ ...MCR_2, sprites: "91464" });
  chip.spriteRam.set([241, 2, 1, 3, 241, 3, 4, 11, 241, 3, 8, 15]);
  assertEquals([at(0, 2), at(16, 2), at(24, 2), at(0, 1)], [17, 4, 0, 0]);
});

Deno.test("a palette write takes red's top bit from the address on MCR-II, and comes in two parts on MCR-I", () => {
  const [second, first] = [videoRig(MCR_2), videoRig({ ...MCR_2, tiles: "codes" })];
  second.bus.write8(0xff81, 0b01_010_111);
  first.bus.write8(0xf400, 0x12);
  first.bus.write8(0xf800, 0x03);
  assertEquals([second.rgb(0, 0), second.bus.read8(0xef81), first.rgb(0, 0)], [0xb6ff49, 0x57, 0x332211]);
});

Deno.test("a renderer that has drawn earlier frames gives the pixels of a new one", () => {
  for (
    const kind of [MCR_2, { tiles: "codes", sprites: "91399", mirrored: true }, { tiles: "planes", sprites: "91464" }]
  ) {
    const { chip } = videoRig(kind), random = seeded(1);
    chip.tileRom.forEach((_, i) => chip.tileRom[i] = random());
    const veteran = mcrRenderer.create(chip, {});
    for (let frame = 0; frame < 12; frame++) {
      for (const memory of [chip.tileRam, chip.spriteRam]) {
        for (let i = 0; i < 60; i++) memory[random(memory.length)] = random();
      }
      if (frame % 3 === 0) chip.palette[random(256)] = random(8);
      chip.flip[0] = frame >> 2 & 1;
      veteran.draw(0, 480);
      const drawn = chip.pixels.slice();
      mcrRenderer.create(chip, {}).draw(0, 480);
      assertEquals(drawn, chip.pixels, `frame ${frame}`);
    }
  }
});
