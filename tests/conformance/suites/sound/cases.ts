/** The ICS2115, driven by a Z80 program that the 68000 uploads. Gain, polarity and latency do not count. */
import { swapWords } from "../../../support/assemble.ts";
import { image } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { type ProbeMaker, recordedCase } from "../../harness/probe_case.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf } from "../../harness/supplies.ts";
import { assemblePlayer, Player } from "./player.ts";
import { interruptLine, rampInterrupts, readBack, sampleInterrupts, timer0, timer1 } from "./registers.ts";
import { Take } from "./take.ts";
import { Tune } from "./tune.ts";
import { activeVoices, allVoices, banks, formats, loops, oneShots, pitches, ramps, volumeAndPan } from "./voices.ts";

/** Where `upload.s` finds the Z80's memory, and how much of it. */
const IMAGE = 0x1000, IMAGE_SIZE = 0x4000;
const FRAME_MS = 16.896;
const MEASURED = "as the MiSTer core's authors measured it";

export const playing = (write: (t: Tune) => void, set = "pgm"): ProbeMaker => async (dice, supplies) => {
  const standIn = new StandIn(set), tune = new Tune(dice, standIn);
  write(tune);
  const z80 = new Uint8Array(IMAGE_SIZE);
  z80.set(await assemblePlayer(supplies));
  z80.set(tune.bytes, Player.SCRIPT);
  const uploader = await supplies.assemble("z80-upload", "m68k", sourceOf("upload.s", import.meta));
  standIn.plant("maincpu", 0, swapWords(image({ 0: uploader, [IMAGE]: z80 })));
  return {
    standIn,
    frames: Math.ceil((tune.now * 1.06 + 250) / FRAME_MS),
    memory: ["sound_ram"],
    sound: true,
    read: (outcome) => tune.readings(new Take(outcome, tune.bytes.length)),
  };
};

export const soundCases = (): Case[] => [
  recordedCase("sound/formats", playing(formats)),
  recordedCase("sound/pitches", playing(pitches)),
  recordedCase("sound/active-voices", playing(activeVoices)),
  recordedCase("sound/one-shots", playing(oneShots)),
  recordedCase("sound/loops", playing(loops)),
  recordedCase("sound/volume-and-pan", playing(volumeAndPan), "any mix of left and right will do"),
  recordedCase("sound/ramps", playing(ramps), `the linear ramp's speed ${MEASURED}`),
  recordedCase("sound/banks", playing(banks, "orlegend")),
  recordedCase("sound/all-voices", playing(allVoices)),
  recordedCase("sound/timer-0", playing(timer0)),
  recordedCase("sound/timer-1", playing(timer1), `timer 1's rate ${MEASURED}`),
  recordedCase("sound/sample-interrupts", playing(sampleInterrupts)),
  recordedCase("sound/ramp-interrupts", playing(rampInterrupts)),
  recordedCase("sound/interrupt-line", playing(interruptLine)),
  recordedCase("sound/read-back", playing(readBack)),
];
