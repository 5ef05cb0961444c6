/** Sample ROMs that can be told apart by ear: each 256 bytes start with 1 to 13 turns of a square wave. */
import { Dice } from "../../harness/dice.ts";
import { type Filler, fillFromPool, noise } from "../../harness/stand_in.ts";

export const BURST_WORDS = 64;
const SLOT = 256, TURN = [96, 96, 96, 96, -96, -96, -96, -96];
/** Emulators differ on which quarter of a bootleg's 16 MB chip holds the odd bytes, so its quarters are alike. */
const BOOTLEG_CHIP = 0x1000000;

const pool = new Uint8Array(0x40000), dice = new Dice("bursts");
for (let at = 0; at < pool.length; at += SLOT) {
  for (let turn = dice.between(1, 14); turn > 0; turn--) pool.set(TURN, at + turn * TURN.length);
}

/** Bursts in the sample ROMs, and noise in the others. */
export const burstsAndNoise: Filler = (file, data) => {
  if (file.region !== "ics") return noise(file, data);
  const part = file.size === BOOTLEG_CHIP ? file.size / 4 : file.size;
  for (let at = 0; at < file.size; at += part) fillFromPool(data.subarray(at, at + part), file.crc, pool, SLOT);
};

/** How often a signal swings from high to low. One that stays under `quiet` has no turns. */
export function countTurns(signal: Int8Array | Int16Array, quiet: number): number {
  const threshold = signal.reduce((peak, level) => Math.max(peak, level), 2 * quiet) / 2;
  let turns = 0, high = false;
  for (const level of signal) {
    if (level > threshold) high = true;
    else if (high && level < -threshold) high = false, turns++;
  }
  return turns;
}

/** The burst in these words of a sample ROM, as `Memories` gives it. */
export const burstIn = (words: Uint16Array) =>
  Uint16Array.of(countTurns(new Int8Array(words.buffer, words.byteOffset, words.byteLength), 8));
