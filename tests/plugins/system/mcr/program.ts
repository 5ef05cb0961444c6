/** A busy little program for the MCR-II, for tests and the benchmark. */
import { MCR_GAMES } from "../../../../plugins/system/mcr/games/index.ts";
import { standInFiles, zipOf } from "../../../support/stand_in.ts";

export const mcrGame = (name) => MCR_GAMES.find((game) => game.name === name);
const bytes = (listing) => listing.replace(/;.*/g, "").match(/\w\w/g).map((byte) => parseInt(byte, 16));

const MAIN = bytes(`
  31 00 c8  ed 5e              ; LD SP,C800; IM 2
  3e 70 d3 f0                  ; the CTC's vector
  3e c5 d3 f3  3e 01 d3 f3     ; channel 3 interrupts once a frame
  21 00 10  11 00 f8  01 00 08  ed b0   ; tiles and palette from the ROM's noise
  11 00 f0  0e a0  ed b0       ; and 40 sprites
  fb
  21 00 c1                     ; for ever: stir 256 bytes of RAM
  86 07 77 2c 20 fa  18 f5`);
const FRAME = bytes(`
  f5 c5 e5  d3 e0              ; feed the watchdog
  21 00 f0  06 28              ; move each sprite
  34 2c 2c 35 2c 2c 10 f8
  2a 00 c0  23  22 00 c0       ; count the frame
  26 f9  34                    ; change a tile
  7d d3 1c  db 01  32 02 c0    ; tell the sound board; note the dial
  e1 c1 f1 fb ed 4d`);
const SOUND = bytes(`
  31 00 84  ed 56  21 00 a0  cd 80 00  26 b0  cd 80 00  fb  18 fe`);
const SOUND_TICK = bytes(`
  3a 00 e0  3a 00 90           ; acknowledge; take latch 0
  32 02 a0  2f  32 02 b0       ; as both chips' pitch
  fb c9`);
const SET_UP_CHIP = bytes(`
  11 07 f0  cd a0 00  11 08 0c  cd a0 00  11 09 0a  cd a0 00  11 02 90  cd a0 00  11 00 40  18 03`);
const SET_REGISTER = bytes("73 2e 02 72 2e 00 c9");

/** A stand-in for an MCR-II set, with noise for graphics, which runs that program. */
export function busySet(name) {
  const game = mcrGame(name);
  const files = standInFiles(game, {
    [game.program[0].name]: { 0: MAIN, 0x76: [0x00, 0x01], 0x100: FRAME },
    [game.soundProgram[0].name]: { 0: SOUND, 0x38: SOUND_TICK, 0x80: SET_UP_CHIP, 0xa0: SET_REGISTER },
  }, true);
  return zipOf(`${name}.zip`, files);
}
