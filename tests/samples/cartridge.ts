import { cartridgeOf } from "../support/cartridge.ts";

/** The samples were made with this, so it must not change. In each frame it adds the system inputs to a word of RAM. */
// deno-fmt-ignore
export const SAMPLE_CARTRIDGE = cartridgeOf([
  0x33fc, 0x0008, 0x00b0, 0xe000, // loop: MOVE.W #8,$B0E000
  0x4e72, 0x2000,                 //       STOP #$2000
  0x60f2,                         //       BRA loop
], [
  0x3039, 0x00c0, 0x8004,         //       MOVE.W $C08004,D0
  0xd179, 0x0081, 0x0000,         //       ADD.W D0,$810000
  0x4279, 0x00b0, 0xe000,         //       CLR.W $B0E000
  0x4e73,                         //       RTE
]);
