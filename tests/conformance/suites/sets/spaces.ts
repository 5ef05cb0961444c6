/** The PGM's ROM spaces, and what is looked at in each block of them. */
import { range } from "../../harness/bytes.ts";
import { BURST_WORDS } from "./bursts.ts";

export interface Space {
  /** MAME's name for it. */
  readonly region: string;
  readonly blockSize: number;
  /** For a space that is read in full, through a CPU's bus: MAME's name for that CPU, and the address there. */
  readonly bus?: { readonly cpu: "maincpu" | "prot"; readonly base: number };
  /** The addresses of the words that are read in the block at `start`. */
  spots(start: number): number[];
}

const BLOCK = 0x10000;

/** One word of each KB, in a place that changes from one to the next, so that every address line is used. */
const scattered = (start: number) =>
  range(0, 64).map((i) => start + 1024 * i + (i * 101 + start / BLOCK * 37) % 512 * 2);

/** Samples can only be heard, which takes a frame for each burst, so two blocks in three are passed over. */
function burst(start: number): number[] {
  const block = start / BLOCK, at = start + block * 43 % 256 * 256;
  return block % 3 ? [] : range(at, at + 2 * BURST_WORDS, 2);
}

function onBus(region: string, cpu: "maincpu" | "prot", base: number, blockSize = BLOCK): Space {
  return { region, blockSize, bus: { cpu, base }, spots: (start) => [start, start + 8, start + blockSize - 2] };
}

export const SPACES: readonly Space[] = [
  onBus("maincpu", "maincpu", 0),
  onBus("sram", "maincpu", 0x800000),
  onBus("prot", "prot", 0, 0x400),
  onBus("user1", "prot", 0x8000000),
  ...["tiles", "sprcol", "sprmask"].map((region) => ({ region, blockSize: BLOCK, spots: scattered })),
  { region: "ics", blockSize: BLOCK, spots: burst },
];

/** What an emulator has in the block at `start`: all of its words, its spots' words, or its burst's number of turns. */
export type Memories = (space: Space, start: number) => Uint16Array | undefined;
