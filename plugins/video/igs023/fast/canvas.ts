import { type Arena, u16, u32 } from "../../../../core/arena.ts";
import { int } from "../../../../core/wasm/expression.ts";
import type { KernelFunction, KernelModule } from "../../../../core/wasm/kernel.ts";
import type { Type } from "../../../../core/wasm/code.ts";
import { i16x8, i32x4, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { BACKDROP, HEIGHT, PALETTE_ENTRIES, WIDTH } from "../layout.ts";

export type Procedure = KernelFunction<typeof Type.none>;

/** A canvas pixel is a palette entry times this: the offset of its colour in a table of 32-bit colours. */
export const ENTRY = 4;
/** Added to the entry of a sprite in front of the background. The table of colours repeats there. */
export const IN_FRONT = 0x1000;
const SPRITE_ENTRIES = 0x400;

/** Margins take what overhangs the screen, so no kernel clips within a tile or a mask word. */
const MARGIN_X = 40;
const MARGIN_Y = 8;
/** Bytes from one line to the next. It is no power of two, so that a column does not fall into one cache set. */
export const STRIDE = 2 * (WIDTH + 2 * MARGIN_X);

/** All layers are drawn over one another in one picture of 16-bit palette entries, which is then turned into colours. */
export class Canvas {
  /** The address of the screen's top left pixel. */
  readonly origin: number;
  readonly #colors: number;

  constructor(arena: Arena) {
    const pixels = arena.allocate(u16(STRIDE / 2 * (HEIGHT + 2 * MARGIN_Y))).fill(BACKDROP * ENTRY);
    this.origin = pixels.byteOffset + MARGIN_Y * STRIDE + 2 * MARGIN_X;
    this.#colors = arena.allocate(u32(IN_FRONT + SPRITE_ENTRIES)).byteOffset;
  }

  /** Widens the palette to `0xRRGGBB`, four entries at a time. */
  convertPalette(module: KernelModule, { paletteRam }: Igs023): Procedure {
    return module.procedure((k) => {
      k.for(0, PALETTE_ENTRIES * 2, 8, (at) => {
        const words = k.let(v128.load16x4U(at, paletteRam.byteOffset));
        const level = (shift: number, mask: number) => v128.and(i32x4.shl(words, shift), i32x4.splat(mask));
        const spread = k.let(v128.or(v128.or(level(9, 0xf8_0000), level(6, 0xf800)), level(3, 0xf8)));
        const colors = k.let(v128.or(spread, v128.and(i32x4.shrU(spread, 5), i32x4.splat(0x07_0707))));
        k.do(v128.store(int.shl(at, 1), colors, this.#colors));
        k.if(
          int.ltU(at, SPRITE_ENTRIES * 2),
          () => k.do(v128.store(int.shl(at, 1), colors, this.#colors + IN_FRONT * ENTRY)),
        );
      });
    });
  }

  /** Looks every pixel's colour up, and wipes the canvas behind itself while the line is in the cache. */
  present(module: KernelModule, { pixels }: Igs023): Procedure {
    const RUN = 16;
    return module.procedure((k) => {
      const backdrop = k.let(i16x8.splat(BACKDROP * ENTRY));
      const out = k.let(pixels.byteOffset);
      k.for(this.origin, this.origin + HEIGHT * STRIDE, STRIDE, (line) => {
        const at = k.let(line);
        const end = k.let(int.add(line, 2 * WIDTH));
        k.doWhile(() => {
          for (let i = 0; i < RUN; i++) k.do(int.store(out, int.load(int.load16U(at, 2 * i), this.#colors), 4 * i));
          for (let i = 0; i < RUN; i += 8) k.do(v128.store(at, backdrop, 2 * i));
          out.set(int.add(out, 4 * RUN));
          at.set(int.add(at, 2 * RUN));
          return int.ltU(at, end);
        });
      });
    });
  }
}
