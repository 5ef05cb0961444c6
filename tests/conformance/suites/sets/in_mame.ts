/** A set's ROM spaces as MAME has loaded them. */
import type { GameFile } from "../../../../mod.ts";
import { scriptMame } from "../../../support/mame.ts";
import { tempFolder } from "../../../support/tools.ts";
import { viewOf } from "../../harness/bytes.ts";
import type { ListedSet } from "../../harness/catalogue.ts";
import { sourceOf } from "../../harness/supplies.ts";
import { blocksOf } from "./blocks.ts";
import { burstIn } from "./bursts.ts";
import { isDisputed } from "./disputed.ts";
import { type Memories, SPACES } from "./spaces.ts";

/** A block is left out if MAME loaded nothing there, or if its CPU sees something other than the ROM. */
export async function memoriesInMame(set: ListedSet, archive: GameFile): Promise<Memories> {
  const blocks = SPACES.flatMap((space) => [...blocksOf(set, space).keys()].map((start) => ({ space, start })))
    .filter(({ space, start }) => !isDisputed(set, space, start));
  const requests = blocks.map(({ space: { region, bus, blockSize, spots }, start }) => {
    const first = bus?.base + start;
    const onBus = bus ? `cpu = "${bus.cpu}", first = ${first}, last = ${first + blockSize - 1}` : "";
    return `{ region = "${region}", spots = { ${spots(start)} }, ${onBus} }`;
  });
  using folder = tempFolder();
  await Deno.writeTextFile(folder.file("requests.lua"), `return { ${requests.join(",\n")} }`);
  const answers = await scriptMame(folder, [archive], sourceOf("read_roms.lua", import.meta), "answers");

  let at = 0;
  const nextAnswer = () => {
    const end = at + 4 + 2 * viewOf(answers).getUint32(at, true);
    return new Uint16Array(answers.slice(at + 4, at = end).buffer);
  };
  const found = new Map<string, Uint16Array>();
  for (const { space, start } of blocks) {
    const spots = nextAnswer(), seen = nextAnswer();
    if (spots.every((word) => word === 0)) continue;
    if (space.bus && space.spots(start).some((spot, i) => seen[spot - start >> 1] !== spots[i])) continue;
    found.set(`${space.region} ${start}`, space.bus ? seen : space.region === "ics" ? burstIn(spots) : spots);
  }
  return ({ region }, start) => found.get(`${region} ${start}`);
}
