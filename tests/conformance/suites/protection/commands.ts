/** Talking to an IGS027A whose internal ROM is not dumped, and whose commands are simulated. */
import { hex, range } from "../../harness/bytes.ts";
import type { Script } from "./script.ts";

export function send(s: Script, meaning: string, command: number, argument = 0): void {
  s.step(`command ${hex(command, 2)} (${meaning})`);
  s.do("command", s.latch, command, argument);
}

/** Sends a command with each of `values`, shuffled. */
export function sweep(s: Script, meaning: string, command: number, values: number[]): void {
  for (const value of s.dice.some(values)) send(s, meaning, command, value);
}

export function reset(s: Script, command: number, latch = 0x500000): void {
  s.latch = latch;
  s.do("rekey");
  send(s, "reset, which gives status and region", command);
}

export function regionInOverlay(s: Script): void {
  s.step("the region in the chip's RAM");
  s.do("read", 0x4f0008, 0xffff);
  s.do("readb", 0x4f0009);
}

export function keys(s: Script, resetCommand: number, harmless: number): void {
  reset(s, resetCommand, s.latch);
  s.do("key");
  s.step("the key counts from 01 to fe and starts again");
  for (const _ of range(0, 0x100)) s.do("command", s.latch, harmless, 0), s.do("key");
}
