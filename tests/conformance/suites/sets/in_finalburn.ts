/**
 * The ROM spaces of a set that MAME lacks. Its files are laid out as `recorded/finalburn.json` says, which was copied
 * from FinalBurn Neo's list. Where it has the cipher or scramble of one of MAME's sets, MAME undoes that.
 */
import { swapWords } from "../../../support/assemble.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { isPaired } from "./blocks.ts";
import { burstIn } from "./bursts.ts";
import { memoriesInMame } from "./in_mame.ts";
import { type Memories, SPACES } from "./spaces.ts";

/** In the order of a word-wide dump: each word's low byte first. */
function layOut(standIn: StandIn, region: string): Uint8Array {
  const { set } = standIn, files = standIn.files(region);
  const memory = new Uint8Array(Math.max(0, ...files.map(({ offset, size }) => (offset & ~1) + 2 * size)));
  for (const file of files) {
    const data = standIn.contents(file), isProgram = region === "maincpu" && file.offset > 0;
    if (isPaired(set, file)) data.forEach((byte, i) => memory[(file.offset ^ 1) + 2 * i] = byte);
    else memory.set(isProgram && set.highByteFirst ? swapWords(data) : data, file.offset);
  }
  return memory;
}

export async function memoriesByFinalBurn(standIn: StandIn): Promise<Memories> {
  const { wiredLike = {}, patches = {} } = standIn.set;
  const images = Object.fromEntries(SPACES.map(({ region }) => [region, layOut(standIn, region)]));
  const inMame: Record<string, Memories> = {};
  for (const name of new Set(Object.values(wiredLike))) {
    const model = new StandIn(name);
    for (const region of Object.keys(wiredLike)) model.plant(region, 0, images[region]);
    inMame[name] = await memoriesInMame(model.set, model.zip(false));
  }
  const memories: Memories = (space, start) => {
    const { region, bus, blockSize, spots } = space, words = new Uint16Array(images[region].buffer);
    if (wiredLike[region]) return inMame[wiredLike[region]](space, start);
    if (bus) return words.subarray(start / 2, (start + blockSize) / 2);
    const found = Uint16Array.from(spots(start), (at) => words[at / 2]);
    return region === "ics" ? burstIn(found) : found;
  };
  for (const [address, word] of Object.entries(patches)) {
    const [program] = SPACES, at = parseInt(address, 16), offset = at % program.blockSize;
    memories(program, at - offset)[offset / 2] = parseInt(word, 16);
  }
  return memories;
}
