/** Cases in which a program of ours runs in a stand-in set, and leaves its findings in RAM, picture or sound. */
import wavefile from "wavefile";
import { Core } from "../../../mod.ts";
import { mameVersion, type Outcome, type Run, runMame } from "../../support/mame.ts";
import { checksum } from "./bytes.ts";
import { type Case, type CaseContext, Fault, RECORD_AGAIN, type Recording } from "./case.ts";
import { BACKENDS, runCoindoor } from "./coindoor.ts";
import { Dice } from "./dice.ts";
import { pngOf } from "./picture.ts";
import { judge, type Reading, recordedValue } from "./reading.ts";
import type { StandIn } from "./stand_in.ts";
import type { Supplies } from "./supplies.ts";

export interface Probe extends Run {
  readonly standIn: StandIn;
  /** Coindoor's options. */
  readonly options?: Readonly<Record<string, string>>;
  /** Throws a `Fault` if the program did not run to its end. */
  read(outcome: Outcome): Reading[];
}

export type ProbeMaker = (dice: Dice, supplies: Supplies) => Promise<Probe>;

/** A case whose right values are MAME's. `besides` names the source of any that it states itself. */
export function recordedCase(name: string, make: ProbeMaker, besides?: string): Case {
  const prepare = (supplies: Supplies) => make(new Dice(name), supplies);
  return {
    name,
    prepare,
    async record({ supplies, keep }) {
      const probe = await prepare(supplies);
      const outcome = await runMame([probe.standIn.zip()], probe);
      if (keep) keepFiles(keep, "mame", probe, outcome);
      const source = await mameVersion() + (besides ? `; ${besides}` : "");
      return { source, probe: fingerprint(probe), values: probe.read(outcome).map(recordedValue) };
    },
    async check(context, recording) {
      const probe = await prepare(context.supplies);
      if (recording?.probe !== fingerprint(probe)) throw new Fault(`it is new or has changed: ${RECORD_AGAIN}`);
      return await faults(probe, context, recording);
    },
  };
}

/** A case that MAME cannot judge. Each of its readings has a `within`, taken from `source`. */
export function statedCase(name: string, source: string, make: ProbeMaker): Case {
  const prepare = (supplies: Supplies) => make(new Dice(name), supplies);
  return { name, source, prepare, check: async (context) => faults(await prepare(context.supplies), context) };
}

const fingerprint = ({ standIn, frames, inputs }: Probe) =>
  checksum(standIn.checksum, JSON.stringify([frames, inputs]));

async function faults(probe: Probe, { keep }: CaseContext, recording?: Recording): Promise<string[]> {
  const core = new Core();
  await core.load_game(probe.standIn.zip(), { options: probe.options });
  const powerOn = core.serialize();
  for (const { cpu, video } of BACKENDS) {
    core.set_option("cpu", cpu);
    core.set_option("video", video);
    core.unserialize(powerOn);
    const outcome = runCoindoor(core, probe);
    if (keep) keepFiles(keep, cpu, probe, outcome);
    const readings = probe.read(outcome), count = recording?.values.length ?? readings.length;
    const found = readings.slice(0, count).flatMap((reading, i) => judge(reading, recording?.values[i]) ?? []);
    if (readings.length !== count || !count) found.push(`the probe gave ${readings.length} readings of ${count}`);
    if (found.length) return found.map((fault) => `${fault} (${cpu}, ${video})`);
  }
  return [];
}

function keepFiles(folder: string, emulator: string, { standIn }: Probe, { memory, picture, sound }: Outcome): void {
  Deno.mkdirSync(folder, { recursive: true });
  const write = (name: string, data: Uint8Array) => Deno.writeFileSync(`${folder}/${name}`, data);
  const { name, data } = standIn.zip();
  write(name, data);
  for (const [region, bytes] of Object.entries(memory)) write(`${emulator}.${region}`, bytes);
  if (picture) write(`${emulator}.png`, pngOf(picture));
  if (sound) {
    const wav = new wavefile.WaveFile();
    wav.fromScratch(2, 48000, "16", sound);
    write(`${emulator}.wav`, wav.toBuffer());
  }
}
