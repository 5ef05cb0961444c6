/** The ARM7's instructions, run as the internal ROM of a type 2 cartridge. Cycles, aborts and IRQ are not tried. */
import { swapWords } from "../../../support/assemble.ts";
import { hex, image, littleEndianLongs } from "../../harness/bytes.ts";
import { type Case, Fault } from "../../harness/case.ts";
import { recordedCase } from "../../harness/probe_case.ts";
import type { Reading } from "../../harness/reading.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf } from "../../harness/supplies.ts";
import { changes, describe } from "./changes.ts";
import { KINDS, Shared, trialsAndRom } from "./layout.ts";
import type { Trial } from "./trial.ts";

/** `courier.s` fills shared RAM from its own ROM, and copies it to main RAM. */
const IN_BOOT_ROM = 0x1000, IN_MAIN_RAM = 0x10000, GO = 0x374d5241;
const PASSES = 24, FRAMES = 40;

function read(trials: readonly Trial[], mainRam: Uint8Array): Reading[] {
  const shared = new Uint32Array(swapWords(mainRam.subarray(IN_MAIN_RAM)).buffer), size = trials[0].state.length;
  const status = shared[Shared.STATUS], stuck = trials[shared[Shared.FINISHED]];
  if (!status) throw new Fault("the ARM did not start, or shared RAM does not reach it");
  if (stuck) {
    throw new Fault(`${describe(stuck)}: ${status === 1 ? "it did not end" : `it went to vector ${hex(status)}`}`);
  }
  return trials.map((trial, i) => changes(trial, shared.subarray(Shared.RECORDS + i * size).slice(0, size)));
}

export const arm7Cases = (): Case[] =>
  Object.entries(KINDS).map(([name, kind]) =>
    recordedCase(`arm7/${name}`, async (_, supplies) => {
      const { trials, rom } = await trialsAndRom(name, supplies), shared = new Uint8Array(4 * Shared.SIZE);
      const header = [GO, trials.length, trials[0].state.length, kind.passes ?? PASSES, 0, 0, 0, 0];
      shared.set(littleEndianLongs([...header, ...trials.flatMap(({ state }) => state)]));
      const courier = await supplies.assemble("arm7-courier", "m68k", sourceOf("courier.s", import.meta));
      // A 68000's word is an ARM's halfword, so the ARM's byte order is that of the ROM's file.
      const standIn = new StandIn("kov2")
        .plant("maincpu", 0, image({ 0: swapWords(courier), [IN_BOOT_ROM]: shared }))
        .plant("prot", 0, rom);
      return { standIn, frames: FRAMES, memory: ["main_ram"], read: ({ memory }) => read(trials, memory.main_ram) };
    })
  );
