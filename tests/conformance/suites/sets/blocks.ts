/** Which of a set's files each block of a ROM space comes from. */
import { range } from "../../harness/bytes.ts";
import type { ListedFile, ListedSet } from "../../harness/catalogue.ts";
import type { Space } from "./spaces.ts";

/** True for one of two 8-bit chips that lie side by side on a 16-bit bus. */
export const isPaired = (set: ListedSet, file: ListedFile) =>
  set.files.some(({ region, offset }) => region === file.region && offset === (file.offset ^ 1));

/** By each block's start, in order: the last file to be loaded there. */
export function blocksOf(set: ListedSet, { region, blockSize }: Space): Map<number, ListedFile> {
  const blocks = set.files.filter((file) => file.region === region).flatMap((file) => {
    const start = file.offset & ~1, end = start + file.size * (isPaired(set, file) ? 2 : 1);
    const whole = range(Math.ceil(start / blockSize), Math.floor(end / blockSize));
    return whole.map((block) => [block * blockSize, file] as const);
  });
  return new Map(blocks.sort(([a], [b]) => a - b));
}
