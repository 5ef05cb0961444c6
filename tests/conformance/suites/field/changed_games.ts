/** A changed program lies beside the whole original. It must run, and the original must never run in its place. */
import { Core, type GameFile } from "../../../../mod.ts";
import { ips } from "../../../support/ips.ts";
import { zipOf } from "../../../support/stand_in.ts";
import { viewOf } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { exactly, judge } from "../../harness/reading.ts";
import type { StandIn } from "../../harness/stand_in.ts";
import type { Supplies } from "../../harness/supplies.ts";
import { booting, RESULTS } from "./probes.ts";

const SOURCE = "Coindoor's own promise that the archive which the user names wins";
const PROGRAM = 0x100000, CHANGED = 0x22;

const prepare = async (
  supplies: Supplies,
) => (await booting({ name: "field-changed", supplies }, "drgw2", { main: `move.w ${PROGRAM}, ${RESULTS}` }));

/** `arrange` is given the program's name, its changed contents and the set's other files. */
function changedGame(
  name: string,
  arrange: (name: string, changed: Uint8Array, rest: object) => { hack?: object; patch?: GameFile },
): Case {
  const firstWord = async (game: GameFile, how = {}) => {
    const core = new Core();
    await core.load_game(game, how);
    core.run_frame();
    return viewOf(core.get_memory("main_ram")).getUint16(RESULTS - 0x800000);
  };
  return {
    name: `field/changed-${name}`,
    source: SOURCE,
    prepare,
    async check({ supplies }) {
      const standIn: StandIn = await prepare(supplies), original = standIn.zip();
      const program = standIn.files("maincpu").at(-1).name;
      const { [program]: contents, ...rest } = Object.fromEntries(
        standIn.set.files.map((file) => [file.name, standIn.contents(file).slice()]),
      );
      const changed = contents.map((byte, i) => i < 2 ? byte ^ CHANGED : byte);
      const { hack, patch } = arrange(program, changed, rest);
      const before = await firstWord(original);
      const after =
        await (hack
          ? firstWord(zipOf("myhack.zip", hack), { files: [original] })
          : firstWord(original, { patches: [patch] }));
      return [
        judge({ what: "the change to the program's first word", value: before ^ after, ...exactly(CHANGED * 0x101) }) ??
          [],
      ].flat();
    },
  };
}

export const changedGameCases = (): Case[] => [
  changedGame("whole", (name, changed, rest) => ({ hack: { [name]: changed, ...rest } })),
  changedGame("renamed", (_, changed, rest) => ({ hack: { "my_program.rom": changed, ...rest } })),
  changedGame("split", (name, changed) => ({ hack: { [name]: changed } })),
  changedGame(
    "patch",
    (name, changed) => ({
      patch: zipOf("change.zip", { [name.replace(/\.\w+$/, ".ips")]: ips([0, changed.subarray(0, 2)]) }),
    }),
  ),
];
