/** Plays a run on Coindoor, as `runMame` does on MAME. */
import type { Core } from "../../../mod.ts";
import type { Outcome, Run } from "../../support/mame.ts";
import { upright } from "./picture.ts";

/** A probe must give the right values under each pair. */
export const BACKENDS = [{ cpu: "jit", video: "fast" }, { cpu: "interpreter", video: "accurate" }] as const;

/** `core` is as it was at power-on. */
export function runCoindoor(core: Core, { frames, inputs = {}, memory = [], picture, sound }: Run): Outcome {
  const { fps, sampleRate, rotation } = core.get_system_av_info();
  const samples = new Int16Array(sound ? 2 * Math.ceil((frames + 1) / fps * sampleRate) : 0);
  let held: readonly string[] = [], heard = 0, frame;
  const hold = (ids: readonly string[]) => {
    for (const id of held) core.set_input(id, false);
    for (const id of held = ids) core.set_input(id, true);
  };
  for (let number = 0; number < frames; number++) {
    if (inputs[number]) hold(inputs[number]);
    // Every frame is drawn, so that whatever a renderer wrongly keeps from an earlier one shows.
    frame = core.run_frame(Boolean(picture));
    if (sound) samples.set(frame.audio, heard), heard += frame.audio.length;
  }
  hold([]);
  return {
    memory: Object.fromEntries(memory.map((region) => [region, core.get_memory(region).slice()])),
    picture: picture ? upright(frame, rotation) : undefined,
    sound: sound ? samples.subarray(0, heard) : undefined,
  };
}
