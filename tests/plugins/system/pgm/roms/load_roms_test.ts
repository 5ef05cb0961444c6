import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Arena, MiB } from "../../../../../core/arena.ts";
import type { MachineContext } from "../../../../../core/contracts.ts";
import { RomError } from "../../../../../core/errors.ts";
import { Options } from "../../../../../core/options.ts";
import type { RomFile } from "../../../../../core/roms/rom_set.ts";
import type { PgmGame } from "../../../../../plugins/system/pgm/games/game.ts";
import { loadRoms } from "../../../../../plugins/system/pgm/roms/load_roms.ts";
import { type Contents, standInFile, standInFiles, zipOf } from "../../../../support/stand_in.ts";
import { game, loadPgm } from "./rig.ts";

/** Loads files of zeros with `contents` in them, quickly: no archive, no CRC. */
async function load(set: PgmGame, contents: Record<string, Record<number, number[]>> = {}) {
  const read = (file: RomFile, into?: Uint8Array) => {
    // A new arena is zero already, and stays unmapped if it is left alone.
    const data = into && into.buffer === arena.buffer && !into[0] ? into : new Uint8Array(file.size);
    for (const [at, piece] of Object.entries(contents[file.name] ?? {})) data.set(piece, Number(at));
    return Promise.resolve(data);
  };
  const arena = new Arena(256 * MiB);
  const context = { arena, options: new Options(), roms: { has: () => true, read } } as unknown as MachineContext;
  return await loadRoms(set, context);
}

const at = (
  memory: Uint8Array | undefined,
  address: number,
  length = 1,
) => [...memory!.subarray(address, address + length)];

Deno.test("samples lie where each cartridge wires them", async () => {
  for (const [name, index, addresses] of [["kov2", 0, [8]], ["dw2001", 0, [2]], ["pgm3in1", 1, [6, 8]]] as const) {
    const { samples } = await load(game(name), { [game(name).samples[index].name]: { 0: [7] } });
    assertEquals([2, 4, 6, 8].filter((megabytes) => samples[megabytes * MiB] === 7), [...addresses], name);
  }
});

Deno.test("the bootlegs' sample ROM gives odd bytes from its second half, and repeats at 8 MB", async () => {
  const set = { ...game("kovqhsgs"), scrambles: undefined };
  const { samples } = await load(set, { [set.samples[0].name]: { 0: [1, 2], [8 * MiB]: [3, 4] } });
  assertEquals([at(samples, 4 * MiB, 2), at(samples, 8 * MiB, 2)], [[1, 4], [1, 4]]);
});

Deno.test("a partial dump of the ARM's ROM goes at 188, and patches come after decryption", async () => {
  const patches = {
    program: [{ at: 0x100002, words: [0xabcd] }],
    armInternal: [{ at: 0x189, bytes: [9] }],
    armExternal: [{ at: 4, words: [0x0102] }],
  };
  const set = { ...game("theglad"), patches };
  const { armInternal, armExternal, program } = await load(set, { [set.armInternal![0].name]: { 0: [8] } });
  assertEquals([at(armInternal, 0x187, 3), at(armExternal, 4, 2), at(program, 2, 2)], [[0, 8, 9], [2, 1], [
    0xcd,
    0xab,
  ]]);
});

const VERSIONS: Record<string, Contents> = { "pgm_p02s.u20": [2], "pgm_p01s.u20": [1] };
const biosWithout = (name: string) => {
  const files = standInFiles(game("pgm"), VERSIONS);
  delete files[name];
  return zipOf("pgm.zip", files);
};

Deno.test("the bios option changes the boot ROM when it is next selected", async () => {
  const { bios, options, selectBios } = await loadPgm(biosWithout(""));
  assertEquals([bios![0], selectBios()], [2, false]);
  options.set("bios", "v1");
  assertEquals([bios![0], selectBios(), bios![0]], [2, true, 1]);
  assertEquals((await loadPgm(biosWithout(""), [], { bios: "v1" })).bios![0], 1);
});

Deno.test("either BIOS version will do, and asking for the absent one gives a warning that names it", async () => {
  const old = await loadPgm(biosWithout("pgm_p02s.u20"));
  assertEquals([old.bios![0], old.warnings], [1, []]);
  const { bios, warnings } = await loadPgm(biosWithout("pgm_p01s.u20"), [], { bios: "v1" });
  assertEquals([bios![0], warnings.length], [2, 1]);
  assertStringIncludes(warnings[0], "pgm_p01s.u20");
});

Deno.test("listed homebrew runs with no BIOS, and a commercial game does not", async () => {
  const alone = (name: string) =>
    zipOf(
      `${name}.zip`,
      Object.fromEntries(
        game(name).files.filter(({ keptIn }) => !keptIn).map((file) => [file.name, standInFile(file)]),
      ),
    );
  const free = await loadPgm(alone("pgmfrog"));
  assert(free.bios!.some(Boolean) && free.tiles.subarray(0, MiB).some(Boolean));
  assertEquals((await loadPgm(alone("pgmfrog"), [biosWithout("")])).bios![0], 2);
  await assertRejects(() => loadPgm(alone("drgw2")), RomError, "pgm.zip");
});
