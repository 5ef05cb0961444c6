import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { Arena, bytesOf, MiB, u16, u8, wordsOf } from "../../../../core/arena.ts";
import { Clock } from "../../../../core/clock.ts";
import { KernelModule } from "../../../../core/wasm/kernel.ts";
import { Igs023 } from "../../../../plugins/video/igs023/igs023.ts";
import { ReferenceRenderer } from "../../../../plugins/video/igs023/reference.ts";
import { SimdRenderer } from "../../../../plugins/video/igs023/simd/renderer.ts";

export function assertSamePixels(pixels, expected, context = "") {
  if (Buffer.compare(bytesOf(pixels), bytesOf(expected)) === 0) return;
  const at = expected.findIndex((pixel, i) => pixel !== pixels[i]);
  assertEquals(pixels[at], expected[at], `${context} at ${at % 448}, ${Math.floor(at / 448)}`);
}

/** A chip whose tiles are all transparent, and whose palette shows each entry's number. */
export function videoRig({ relaxed, romSizes = [0x20000, 0x40000, 0x20000] } = {}) {
  const arena = new Arena(16 * MiB);
  const [tiles, spriteColors, spriteMasks] = romSizes.map((size) => arena.allocate(u8(size)));
  const wiring = { clock: new Clock(arena, "clock", 20e6), tiles: tiles.fill(0xff), spriteColors, spriteMasks };
  const chip = new Igs023({ arena, attachVideo() {} }, {
    ...wiring,
    spriteList: arena.allocate(u16(0x500)),
    interrupt() {},
  });
  const reference = new ReferenceRenderer(chip), simd = new SimdRenderer(chip, arena, true, new KernelModule(relaxed));
  chip.reset();
  chip.paletteRam.forEach((_, entry) => chip.paletteRam[entry] = entry);
  return {
    chip,
    tiles,
    masks: wordsOf(spriteMasks),
    colors: wordsOf(spriteColors),
    /** Draws lines with both renderers, which must agree. Gives a function from a place to the palette entry there. */
    draw(context = "", first = 0, end = 224) {
      const [expected, pixels] = [reference, simd].map((each) => {
        chip.pixels.fill(1);
        each.draw(first, end);
        return chip.pixels.slice();
      });
      assertSamePixels(pixels, expected, context);
      return (x, y) =>
        (pixels[448 * y + x] >> 9 & 0x7c00) | (pixels[448 * y + x] >> 6 & 0x3e0) | pixels[448 * y + x] >> 3 & 31;
    },
  };
}
