import { levelDecoder } from "../../cartridges/simulated/level_decoder.ts";
import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

/** What levels are XORed with. */
// deno-fmt-ignore
const LEVEL_KEY = [
  50, 62, 178, 55, 49, 34, 214, 13, 53, 92, 141, 60, 122, 95, 215, 172, 83, 255, 235, 68, 232, 17, 105, 119, 217, 52,
  54, 69, 166, 233, 28, 198, 59, 189, 173, 46, 24, 223, 161, 171, 221, 82, 87, 194, 229, 10, 0, 109, 103, 100, 21,
  112, 182, 57, 39, 120, 130, 210, 113, 185, 19, 245, 147, 146, 250, 231, 94, 176, 246, 175, 149, 138, 124, 115, 249,
  99, 134, 203, 26, 86, 241, 58, 174, 97, 1, 41, 151, 35, 142, 93, 154, 101, 116, 33, 32, 64, 211, 5, 162, 225, 188,
  158, 30, 16, 20, 12, 136, 156, 236, 56, 181, 157, 45, 247, 23, 14, 132, 199, 125, 206, 148, 22, 72, 168, 129, 110,
  123, 216, 167, 127, 66, 230, 160, 42, 239, 238, 36, 186, 184, 126, 201, 43, 144, 204, 91, 209, 243, 226, 111, 237,
  159, 240, 75, 84, 140, 8, 248, 81, 104, 200, 3, 11, 187, 193, 227, 77, 4, 197, 143, 9, 15, 191, 98, 73, 118, 89, 29,
  128, 222, 96, 7, 224, 27, 102, 165, 190, 205, 135, 220, 195, 107, 78, 208, 253, 212, 63, 152, 150, 47, 76, 179, 234,
  44, 117, 228, 192, 108, 106, 155, 183, 67, 139, 65, 71, 2, 219, 153, 61, 163, 121, 80, 79, 180, 85, 90, 37, 244,
  202, 88, 48, 196, 18, 169, 70, 218, 145, 164, 170, 252, 133, 251, 137, 6, 207, 254, 51, 213, 40, 31, 25, 74, 177,
  131, 242, 114, 38,
];

const STATUS = 0x74_0000;
const level = levelDecoder(LEVEL_KEY, { ended: STATUS | 0x61, read: STATUS | 0x54 });

/** Where the first version keeps its sound data and its Z80 programs. Other indexes get an address with nothing at it. */
const SOUND_DATA = [0x1694a8, 0x16cfae, 0x16ebf2, 0x16faa8, 0x174416];
const SOUND_PROGRAMS = [0x166178, 0x166178, 0x166178, 0x166178, 0x166e72];
const NOWHERE = 0x600000;

/** `soundShift` is how much later in its program this version keeps them. */
export function puzzli2(soundShift: number): SimulatedHardware {
  const addresses = (
    first: readonly number[],
  ): number[] => [...first.map((at) => at + soundShift), NOWHERE, NOWHERE, NOWHERE];
  return {
    hardware: "igs027a-simulated",
    latch: 0x500000,
    status: STATUS >> 16,
    reset: { command: 0x38, status: 0x78, key: 2 },
    sharedRam: "signature",
    commands: {
      0x13: level.readCell,
      0x31: level.take,
      0x41: level.endUpload,
      0x47: op.constant(STATUS | 0x47),
      // A picture's number, from three digits in base 5.
      0x52: ({ lastArguments }, n) => {
        const m = lastArguments[0x47];
        return STATUS | 25 * (m >> 8 & 0xf) + (n === 0 ? 0 : 5 * (m & 0xf) + (n & 0xf));
      },
      0x54: level.beginLevel,
      0x61: level.beginUpload,
      0x63: op.table(addresses(SOUND_DATA), 7),
      0x67: op.table(addresses(SOUND_PROGRAMS), 7),
    },
  };
}
