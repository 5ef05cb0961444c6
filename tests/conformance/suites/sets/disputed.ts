/** Where MAME 0.251 is no judge, mostly as Coindoor means to differ. The blocks that these touch are not compared. */
import type { ListedSet } from "../../harness/catalogue.ts";
import type { Space } from "./spaces.ts";

/** By set, or else by family. */
const DISPUTED: Record<string, string[]> = {
  // MAME leaves the first two encrypted and omits a rule of the third's cipher. FinalBurn Neo decrypts them.
  puzzli2: ["maincpu 200000-2fffff"],
  martmast: ["user1 200000-3fffff"],
  // FinalBurn Neo also loads its second sample ROM again at 800000.
  pgm3in1: ["maincpu 200000-2fffff", "ics 800000-dfffff"],
  // These borrow kovsh's internal ROM, which FinalBurn Neo mends for them. `field/` has the program's patches.
  kovshp: ["prot 2892-2e47"],
  kovytzy: ["prot 2892-2e47", "maincpu 190faa-190fab", "maincpu 1f6eea-1f6fb5"],
  // MAME writes the region as a word, and Coindoor as a byte.
  happy6: ["prot 3587-3587"],
  svghk: ["prot 3a8f-3a8f"],
  svgtw: ["prot 3a8f-3a8f"],
  // Reading the chip's RAM in this set crashes MAME.
  ddpdojblkbl: ["maincpu 4f0000-4fffff"],
};

export function isDisputed({ name, family, notCompared }: ListedSet, { region, blockSize }: Space, start: number) {
  return [...notCompared ?? [], ...DISPUTED[name] ?? DISPUTED[family] ?? []].some((text) => {
    const [space, first, last] = text.split(/[ -]/);
    return space === region && start <= parseInt(last, 16) && parseInt(first, 16) < start + blockSize;
  });
}
