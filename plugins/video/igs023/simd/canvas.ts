/**
 * All layers are drawn into one picture of 16-bit pixels, which is then turned into colours. A pixel's high byte is its
 * layer plus its palette, and its low byte its pen times four. So the greater of two pixels is the one in front, and a
 * pixel is also the offset of its colour in a table.
 */
import { type Arena, u16, u8 } from "../../../../core/arena.ts";
import { type I32, type Int, int, type V128 } from "../../../../core/wasm/expression.ts";
import type { Kernel, KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i16x8, i32x4, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { BACKDROP, BACKGROUND, HEIGHT, PALETTE_ENTRIES, TEXT, WIDTH } from "../layout.ts";

/** What each layer adds to a pixel. None is below `BACK`, which the sprite kernels rely on. */
export const Layer = { BACK: 0x1000, BACKGROUND: 0x3000, FRONT: 0x5000, TEXT: 0x7000 } as const;
/** What one palette and one pen add. */
export const PALETTE = 0x100;
export const PEN = 4;

/** Margins take what overhangs the screen, so no kernel clips within a tile or a mask word. */
const MARGIN = 32;
/** Bytes from one line to the next. It is no power of two, so that a column does not fall into one cache set. */
export const STRIDE = 2 * (WIDTH + MARGIN);

const EMPTY = Layer.BACK + (BACKDROP >> 5) * PALETTE + (BACKDROP & 31) * PEN;
/** Palette RAM is checked for changes in blocks of this many bytes. */
const BLOCK = 256;

export class Canvas {
  /** The address of the screen's top left pixel. */
  readonly origin: number;
  /** `()`: brings the table of colours up to date with palette RAM. */
  readonly updateColors: Procedure;
  /** `(first, end)`: gives those lines' colours to the chip's pixels, and wipes the lines. */
  readonly present: Procedure;
  /** The address that the colour of pixel 0 would have. */
  readonly #colors: number;

  constructor(module: KernelModule, arena: Arena, { paletteRam, pixels }: Igs023) {
    this.origin = arena.allocate(u16(STRIDE / 2 * HEIGHT + MARGIN)).fill(EMPTY).byteOffset + 2 * MARGIN;
    this.#colors = arena.allocate(u8(Layer.TEXT + 32 * PALETTE - Layer.BACK)).byteOffset - Layer.BACK;
    const converted = arena.allocate(u16(PALETTE_ENTRIES)).byteOffset;
    this.updateColors = module.procedure((k) => this.#updateColors(k, paletteRam.byteOffset, converted));
    this.present = module.procedure((k, first, end) => this.#present(k, first, end, pixels.byteOffset));
  }

  /** The address of a line's first pixel. */
  line(y: Int): I32 {
    return int.add(int.mul(y, STRIDE), this.origin);
  }

  /** `converted` is palette RAM as the table has it. Comparing the two costs less than hearing of every write. */
  #updateColors(k: Kernel, paletteRam: number, converted: number): void {
    k.for(0, 2 * PALETTE_ENTRIES, BLOCK, (block) => {
      const differences = Array.from(
        { length: BLOCK / 16 },
        (_, i) => v128.xor(v128.load(block, paletteRam + 16 * i), v128.load(block, converted + 16 * i)),
      );
      k.if(v128.anyTrue(differences.reduce((a, b) => v128.or(a, b))), () => {
        k.for(block, int.add(block, BLOCK), 8, (at) => {
          k.do(v128.store64Lane(at, v128.load64Zero(at, paletteRam), 0, converted));
          this.#storeColors(k, k.let(int.shrU(at, 1)), k.let(widen(k, k.let(v128.load16x4U(at, paletteRam)))));
        });
      });
    });
  }

  /** Puts the colours of four palette entries where each layer that uses them looks. */
  #storeColors(k: Kernel, entry: I32, colors: V128): void {
    const store = (layer: number, first: number, bits: number): void => {
      const n = int.sub(entry, first);
      const pixel = int.add(int.mul(int.shrU(n, bits), PALETTE), int.mul(int.and(n, (1 << bits) - 1), PEN));
      k.do(v128.store(pixel, colors, this.#colors + layer));
    };
    k.if(int.geU(entry, TEXT.palette), () => store(Layer.TEXT, TEXT.palette, TEXT.bits), () => {
      k.if(
        int.geU(entry, BACKGROUND.palette),
        () => store(Layer.BACKGROUND, BACKGROUND.palette, BACKGROUND.bits),
        () => {
          for (const layer of [Layer.BACK, Layer.FRONT]) store(layer, 0, 5);
        },
      );
    });
  }

  /** Deno checks the bounds of every access, so pixels are read two at a time and colours stored four at a time. */
  #present(k: Kernel, first: I32, end: I32, pixels: number): void {
    const RUN = 32;
    const empty = k.let(i16x8.splat(EMPTY));
    const out = k.let(int.add(int.mul(first, 4 * WIDTH), pixels));
    k.for(this.line(first), k.let(this.line(end)), STRIDE, (line) => {
      const at = k.let(line);
      const lineEnd = k.let(int.add(line, 2 * WIDTH));
      k.doWhile(() => {
        for (let i = 0; i < RUN; i += 4) {
          const [a, b] = [0, 4].map((offset) => k.let(int.load(at, 2 * i + offset)));
          const colors = [int.shrU(a, 16), int.and(b, 0xffff), int.shrU(b, 16)].reduce(
            (all, pixel, lane) => v128.load32Lane(pixel, all, lane + 1, this.#colors),
            v128.load32Zero(int.and(a, 0xffff), this.#colors),
          );
          k.do(v128.store(out, colors, 4 * i));
        }
        for (let i = 0; i < RUN; i += 8) k.do(v128.store(at, empty, 2 * i));
        out.set(int.add(out, 4 * RUN));
        at.set(int.add(at, 2 * RUN));
        return int.ltU(at, lineEnd);
      });
    });
  }
}

/** Four palette words, `xRRRRRGGGGGBBBBB`, as `0xRRGGBB`. */
function widen(k: Kernel, words: V128): V128 {
  const level = (shift: number, mask: number): V128 => v128.and(i32x4.shl(words, shift), i32x4.splat(mask));
  const spread = k.let(v128.or(v128.or(level(9, 0xf8_0000), level(6, 0xf800)), level(3, 0xf8)));
  return v128.or(spread, v128.and(i32x4.shrU(spread, 5), i32x4.splat(0x07_0707)));
}
