import { type Arena, u32, u8 } from "../../../core/arena.ts";
import type { AddressMap } from "../../../core/bus.ts";
import type { VideoChip } from "../../../core/contracts.ts";

export const WIDTH = 512;
export const HEIGHT = 480;

/** What differs between the video boards, and between cabinets. */
export interface McrVideoKind {
  /**
   * `codes`: MCR-I, with 32 colours of 12 bits. `pairs`: MCR-II, a code and an attribute side by side, with 64 colours
   * of 9 bits written through the end of tile RAM. `planes`: the same, with codes and attributes 1 KB apart.
   */
  readonly tiles: "codes" | "pairs" | "planes";
  /** The 91399 ORs its sprites and colours them by the tile beneath. The 91464 stacks them, with other colour levels. */
  readonly sprites: "91399" | "91464";
  /** The player sees the tube in a mirror. */
  readonly mirrored?: boolean;
  /** Sprites lie 16 pixels further right while the flip bit has this value. */
  readonly shiftedWhenFlipped?: boolean;
}

/** The MCR's tile and sprite boards: their memories, the palette and the flip bit. */
export class McrVideo implements VideoChip {
  readonly model = "mcr";
  readonly pixels: Uint32Array;
  readonly tileRam: Uint8Array;
  readonly spriteRam: Uint8Array;
  /** By colour, its red, green and blue levels and a spare byte. It cannot be worked out from tile RAM. */
  readonly palette: Uint8Array;
  readonly flip: Uint8Array;
  /** The viewers' switches, which are no part of the board. */
  hidesTiles = false;
  hidesSprites = false;

  constructor(arena: Arena, readonly kind: McrVideoKind, readonly tileRom: Uint8Array, readonly spriteRom: Uint8Array) {
    const fields = {
      tileRam: u8(kind.tiles === "codes" ? 0x400 : 0x800),
      spriteRam: u8(0x200),
      palette: u8(64 * 4),
      flip: u8(),
    };
    ({ tileRam: this.tileRam, spriteRam: this.spriteRam, palette: this.palette, flip: this.flip } = arena.declare(
      "video",
      fields,
    ));
    this.pixels = arena.allocate(u32(WIDTH * HEIGHT));
  }

  /** The boards' part of the main CPU's memory map. */
  get map(): AddressMap {
    const { tileRam, spriteRam, palette } = this;
    if (this.kind.tiles === "codes") {
      const greenAndBlue = (n: number, value: number): void => {
        palette[4 * n + 1] = value & 15;
        palette[4 * n + 2] = value >> 4;
      };
      return [
        { from: 0xf000, to: 0xf1ff, mirror: 0x0200, ram: spriteRam },
        { from: 0xf400, to: 0xf41f, mirror: 0x03e0, device: { write: greenAndBlue } },
        {
          from: 0xf800,
          to: 0xf81f,
          mirror: 0x03e0,
          device: { write: (n, value) => void (palette[4 * n] = value & 15) },
        },
        { from: 0xfc00, to: 0xffff, ram: tileRam },
      ];
    }
    // A write sets a whole colour, with the address's lowest bit as red's highest, and reaches tile RAM too.
    const colors = (from: number, first: number, count: number): AddressMap[number] => ({
      from,
      to: from + 2 * count - 1,
      mirror: 0x1000,
      device: {
        write(offset, value): void {
          const at = 4 * (first + (offset >> 1));
          tileRam[from + offset & 0x7ff] = value;
          palette[at] = (offset & 1) << 2 | value >> 6;
          palette[at + 1] = value & 7;
          palette[at + 2] = value >> 3 & 7;
        },
      },
    });
    return [
      { from: 0xe000, to: 0xe1ff, mirror: 0x1600, ram: spriteRam },
      { from: 0xe800, to: 0xefff, mirror: 0x1000, ram: tileRam },
      ...this.kind.tiles === "pairs" ? [colors(0xef80, 0, 64)] : [colors(0xebc0, 0, 32), colors(0xefc0, 32, 32)],
    ];
  }
}
