/** A tiny game that moves, hums and answers its controls; and the same with one thing wrong. */
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { romWords, standInFiles, zipOf } from "../../support/stand_in.ts";

const [MAIN, VBLANK, FAULT, DRIVER] = [0x400, 0x600, 0x700, 0x800];
const long = (value) => [value >>> 16, value & 0xffff];
/** MOVE.W #value,address */
const store = (value, address) => [0x33fc, value, ...long(address)];

/** An ICS2115 register and its word: a loop of the sample ROM's first 64 bytes. */
const VOICE = [[0x4d, 5], [0x01, 0x400], [0x04, 4], [0x09, 0xe000], [0x00, 0x0800], [0x10, 0]];
// deno-fmt-ignore
const Z80_DRIVER = [
  0x21, 0x20, 0x00,                     // LD HL,table
  0x01, 0x01, 0x80,                     // register: LD BC,8001
  0x7e, 0x23, 0xed, 0x79, 0x0c,         // byte: LD A,(HL); INC HL; OUT (C),A; INC C
  0xcb, 0x51, 0x28, 0xf7,               // BIT 2,C; JR Z,byte
  0x7d, 0xfe, 0x20 + 3 * VOICE.length,  // LD A,L; CP end
  0x20, 0xef, 0x76,                     // JR NZ,register; HALT
];

/**
 * As a BIOS for the set `name`. It takes `bootSeconds` to show anything. `eachFrame` is more code for its main loop, which
 * has the frame's number in D7.
 */
export function toyGame(name, { moves = true, hums = true, listens = true, bootSeconds = 0, eachFrame = [] } = {}) {
  const driver = new Uint8Array(0x40);
  driver.set(Z80_DRIVER);
  driver.set(VOICE.flatMap(([register, word]) => [register, word & 0xff, word >> 8]), 0x20);
  const waitForFrame = [...store(8, 0xb0e000), 0x4e72, 0x2500, 0x5247]; // STOP #$2500; ADDQ.W #1,D7
  // deno-fmt-ignore
  const loop = [
    ...waitForFrame,
    ...moves ? [0x33c7, ...long(0xa01000)] : [],                        // MOVE.W D7,colour
    ...listens ? [0x33f9, ...long(0xc08000), ...long(0xa01020)] : [],   // MOVE.W inputs,other colour
    ...eachFrame,
  ];
  // deno-fmt-ignore
  const main = [
    ...waitForFrame, 0x0c47, 60 * bootSeconds, 0x65ec,                  // CMPI.W #frames,D7; BCS back
    ...store(0x45d3, 0xc0000a),
    0x41f8, DRIVER, 0x43f9, ...long(0xc10000), 0x703f,                  // LEA DRIVER,A0; LEA Z80,A1; MOVEQ #63,D0
    0x12d8, 0x51c8, 0xfffc,                                             // MOVE.B (A0)+,(A1)+; DBRA D0,back
    ...store(0x0a0a, 0xc0000a), ...hums ? store(0x5050, 0xc00008) : [],
    ...store(0x03e0, 0xa01020), ...store(2, 0x904002),                  // One cell of text has the other colour.
    ...loop, 0x6000, -2 * loop.length - 2,                              // BRA loop
  ];
  const vectors = [0x81ff00, MAIN, ...Array(62).fill(FAULT).with(28, VBLANK)].flatMap(long);
  const bios = {
    0: romWords(vectors),
    [MAIN]: romWords(main),
    [VBLANK]: romWords([...store(0, 0xb0e000), 0x4e73]),
    [FAULT]: romWords([0x60fe]),
    [DRIVER]: driver.map((_, i) => driver[i ^ 1]),
  };
  const square = Array.from({ length: 80 }, (_, i) => i & 32 ? 0x40 : 0xc0);
  const files = standInFiles(PGM_GAMES.find((set) => set.name === name), {
    "pgm_p02s.u20": bios,
    "pgm_m01s.rom": square,
  });
  return zipOf(`${name}.zip`, files);
}

/** CMPI.W #frame,D7; BNE past; then `code`. */
export const atFrame = (frame, code) => [0x0c47, frame, 0x6600 | 2 * code.length, ...code];
export const ILLEGAL = [0x4afc];
/** Command 21, under the master key, for a simulated IGS027A. */
export const UNKNOWN_COMMAND = store(0xff00 | 0x21 ^ 0xff, 0x500002);
export const STRAY_WRITE = store(0, 0xe00000);
