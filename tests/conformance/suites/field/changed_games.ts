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

type Files = Record<string, Uint8Array>;

/** Given the program's name, its changed contents and the set's other files: a hack's files, or a patch's. */
type Arrange = (name: string, changed: Uint8Array, rest: Files) => { hack?: Files; patch?: Files };

function prepare(supplies: Supplies): Promise<StandIn> {
  return booting({ name: "field-changed", supplies }, "drgw2", { main: `move.w ${PROGRAM}, ${RESULTS}` });
}

async function firstWord(game: GameFile, how = {}): Promise<number> {
  const core = new Core();
  await core.load_game(game, how);
  core.run_frame();
  return viewOf(core.get_memory("main_ram")).getUint16(RESULTS - 0x800000);
}

async function check(standIn: StandIn, arrange: Arrange): Promise<string[]> {
  const original = standIn.zip(), program = standIn.files("maincpu").at(-1).name;
  const files = standIn.set.files.map((file) => [file.name, standIn.contents(file).slice()]);
  const { [program]: contents, ...rest } = Object.fromEntries(files);
  const { hack, patch } = arrange(program, contents.map((byte, i) => i < 2 ? byte ^ CHANGED : byte), rest);
  const changed = hack
    ? await firstWord(zipOf("myhack.zip", hack), { files: [original] })
    : await firstWord(original, { patches: [zipOf("change.zip", patch)] });
  const value = changed ^ await firstWord(original);
  const fault = judge({ what: "the change to the program's first word", value, ...exactly(CHANGED * 0x101) });
  return fault ? [fault] : [];
}

const ARRANGEMENTS: Record<string, Arrange> = {
  whole: (name, changed, rest) => ({ hack: { [name]: changed, ...rest } }),
  renamed: (_, changed, rest) => ({ hack: { "my_program.rom": changed, ...rest } }),
  split: (name, changed) => ({ hack: { [name]: changed } }),
  patch: (name, changed) => ({ patch: { [`${name}.ips`]: ips([0, changed.subarray(0, 2)]) } }),
};

export const changedGameCases = (): Case[] =>
  Object.entries(ARRANGEMENTS).map(([name, arrange]) => ({
    name: `field/changed-${name}`,
    source: SOURCE,
    prepare,
    check: async ({ supplies }) => check(await prepare(supplies), arrange),
  }));
