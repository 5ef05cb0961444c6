/**
 * Every PGM set's layout, cipher and scrambles. Its files hold noise, and both emulators are asked what their chips
 * then see: programs in full, graphics at a word in every KB, and samples at a burst in every 192 KB. Nothing is
 * encrypted or laid out beforehand, so no fault of Coindoor's can cancel itself.
 */
import { mameVersion } from "../../../support/mame.ts";
import { checksum, hex, range } from "../../harness/bytes.ts";
import { type Case, Fault, RECORD_AGAIN } from "../../harness/case.ts";
import { finalBurnNames, listedNames, type ListedSet, listedSet } from "../../harness/catalogue.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { assemblePlayer } from "../sound/player.ts";
import { blocksOf } from "./blocks.ts";
import { burstsAndNoise } from "./bursts.ts";
import { isDisputed } from "./disputed.ts";
import { memoriesInCoindoor } from "./in_coindoor.ts";
import { memoriesByFinalBurn } from "./in_finalburn.ts";
import { memoriesInMame } from "./in_mame.ts";
import { type Memories, type Space, SPACES } from "./spaces.ts";

function digest(memories: Memories, space: Space, start: number, end: number): string {
  const blocks = range(start, end, space.blockSize).filter((at) => space.spots(at).length);
  return checksum(...blocks.map((at) => memories(space, at)));
}

/** One line for each run of blocks from one file: `region first-last checksum file`. */
function describe(set: ListedSet, memories: Memories): string[] {
  return SPACES.flatMap((space) => {
    const runs = [];
    let run;
    for (const [start, { name }] of blocksOf(set, space)) {
      if (space.spots(start).length === 0) continue;
      if (!memories(space, start) || isDisputed(set, space, start)) {
        run = undefined;
        continue;
      }
      if (run?.name !== name) runs.push(run = { name, start });
      run.end = start + space.blockSize;
    }
    return runs.map(({ name, start, end }) =>
      `${space.region} ${hex(start)}-${hex(end - 1)} ${digest(memories, space, start, end)} ${name}`
    );
  });
}

function setCase(
  set: ListedSet,
  reference: (standIn: StandIn) => Promise<{ source: string; memories: Memories }>,
): Case {
  const standIn = new StandIn(set, burstsAndNoise);
  const probe = checksum(JSON.stringify(set.files));
  return {
    name: `sets/${set.name}`,
    prepare: assemblePlayer,
    async record({ supplies }) {
      await assemblePlayer(supplies);
      const { source, memories } = await reference(standIn);
      return { source, probe, values: describe(set, memories) };
    },
    async check({ supplies }, recording) {
      if (recording?.probe !== probe) throw new Fault(`it is new or has changed: ${RECORD_AGAIN}`);
      const { core, memories } = await memoriesInCoindoor(standIn.zip(), await assemblePlayer(supplies));
      const { rotation } = core.get_system_av_info();
      const faults = recording.values.flatMap((line) => {
        const [, region, first, last, right, file] = line.match(/^(\w+) (\w+)-(\w+) (\w+) (.*)/);
        const space = SPACES.find((each) => each.region === region);
        if (digest(memories, space, parseInt(first, 16), parseInt(last, 16) + 1) === right) return [];
        return `${region} ${first}-${last} differs: the place, cipher, scramble or patches of ${file}`;
      });
      return rotation === set.rotation ? faults : [`its rotation is ${rotation}, expected ${set.rotation}`, ...faults];
    },
  };
}

async function askMameItself(standIn: StandIn) {
  return { source: await mameVersion(), memories: await memoriesInMame(standIn.set, standIn.zip()) };
}

async function followFinalBurn(standIn: StandIn) {
  const models = [...new Set(Object.values(standIn.set.wiredLike ?? {}))].join(" and ");
  const source = `FinalBurn Neo's list${models && `, decoded by ${await mameVersion()} as ${models}`}`;
  return { source, memories: await memoriesByFinalBurn(standIn) };
}

export const setCases = (): Case[] => [
  ...listedNames("pgm").map((name) => setCase(listedSet(name), askMameItself)),
  ...finalBurnNames().map((name) => setCase(listedSet(name), followFinalBurn)),
];
