/** Puzzli 2's simulated IGS027A, which decodes the game's levels. */
import { Buffer } from "node:buffer";
import { range } from "../../harness/bytes.ts";
import { regionInOverlay, reset, send, sweep } from "./commands.ts";
import type { Script } from "./script.ts";

/** What level streams are XORed with, as MAME has it. Only a well-formed stream has a defined result. */
const LEVEL_KEY = Buffer.from(
  "323eb2373122d60d355c8d3c7a5fd7ac53ffeb44e8116977d9343645a6e91cc63bbdad2e18dfa1abdd5257c2e50a006d" +
    "67641570b639277882d271b913f59392fae75eb0f6af958a7c73f96386cb1a56f13aae61012997238e5d9a6574212040" +
    "d305a2e1bc9e1e10140c889cec38b59d2df7170e84c77dce941648a8816e7bd8a77f42e6a02aefee24bab87ec92b90cc" +
    "5bd1f3e26fed9ff04b548c08f85168c8030bbbc1e34d04c58f090fbf624976591d80de6007e01b66a5becd87dcc36b4e" +
    "d0fdd43f98962f4cb3ea2c75e4c06c6a9bb7438b414702db993da379504fb4555a25f4ca5830c412a946da91a4aafc85" +
    "fb8906cffe33d5281f194ab183f27226",
  "hex",
);
const OBJECTS = [...range(0, 0x44), 0xd0, ...range(0xe0, 0xe5)];
const ROWS = 10;

function level(s: Script, keyOffset: number): void {
  const columns = s.dice.between(6, 9), stream = [s.dice.pick([5, 7, 8]) << 4 | columns - 1];
  for (const _ of range(0, columns)) {
    const rows = s.bits(3) ? s.bits(ROWS) : 0, filled = range(0, ROWS).filter((row) => rows >> row & 1);
    stream.push(filled.length << 4 | rows >> 8, rows & 0xff, ...filled.map(() => s.dice.pick(OBJECTS)));
  }
  send(s, "begin a level", 0x54);
  send(s, "the key's offset", 0x31, keyOffset);
  stream.forEach((byte, i) => send(s, `a level's byte ${i}`, 0x31, byte ^ LEVEL_KEY[keyOffset + i % 16 & 0xff]));
  send(s, "the level's depth", 0x13);
  for (const cell of range(0, ROWS * columns)) send(s, `column ${cell / ROWS | 0}, row ${cell % ROWS}`, 0x13);
  send(s, "the level's end", 0x13);
}

export function puzzli2(s: Script): void {
  reset(s, 0x38);
  regionInOverlay(s);
  send(s, "begin the start-up upload", 0x61, 0x0202);
  for (const _ of range(0, 14)) send(s, "start-up upload", 0x31, s.bits(16));
  send(s, "end the start-up upload", 0x41, s.bits(16));
  sweep(s, "address of sound data", 0x63, range(0, 5));
  sweep(s, "address of the sound program", 0x67, range(0, 5));
  for (const turn of range(0, 11)) {
    send(s, "a picture's first part", 0x47, s.bits(3) << 8 | s.bits(3));
    send(s, "the picture's number", 0x52, turn && s.bits(3));
  }
  for (const keyOffset of range(s.bits(4), 0x100, 0x10)) level(s, keyOffset);
}
