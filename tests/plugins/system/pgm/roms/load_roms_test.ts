import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Arena, MiB, wordsOf } from "../../../../../core/arena.ts";
import type { MachineContext } from "../../../../../core/contracts.ts";
import { RomError } from "../../../../../core/errors.ts";
import { Options } from "../../../../../core/options.ts";
import type { RomFile } from "../../../../../core/roms/rom_set.ts";
import type { PgmGame } from "../../../../../plugins/system/pgm/games/game.ts";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";
import { applyCipher } from "../../../../../plugins/system/pgm/roms/cipher.ts";
import { loadRoms } from "../../../../../plugins/system/pgm/roms/load_roms.ts";
import { type Contents, standIn, standInFile, standInFiles, zipOf } from "../../../../support/stand_in.ts";
import { game, loadPgm } from "./rig.ts";

/** Loads files of zeros with `contents` in them, quickly: no archive, no CRC. Also gives the names that were read. */
async function load(set: PgmGame, contents: Record<string, Record<number, number[]>> = {}) {
  const names = new Set<string>();
  const read = (file: RomFile, into?: Uint8Array) => {
    names.add(file.name);
    // A new arena is zero already, and stays unmapped if it is left alone.
    const data = into && into.buffer === arena.buffer && !into[0] ? into : new Uint8Array(file.size);
    for (const [at, piece] of Object.entries(contents[file.name] ?? {})) data.set(piece, Number(at));
    return Promise.resolve(data);
  };
  const arena = new Arena(256 * MiB);
  const context = { arena, options: new Options(), roms: { has: () => true, read } } as unknown as MachineContext;
  return { ...await loadRoms(set, context), names };
}

const at = (
  memory: Uint8Array | undefined,
  address: number,
  length = 1,
) => [...memory!.subarray(address, address + length)];

for (const parent of PGM_GAMES.filter(({ parent }) => !parent)) {
  Deno.test(`${parent.name} reads every file that it requires and no other, and its program decrypts`, async () => {
    const plain = Uint16Array.of(0x1234, 0x5678), [first] = parent.armCipher ? parent.armExternal! : parent.program;
    const stored = plain.slice(), cipher = parent.armCipher ?? parent.cipher;
    if (cipher) applyCipher(cipher, stored);
    const bytes = [...new Uint8Array(stored.buffer)];
    const contents = first?.lanes
      ? Object.fromEntries(
        parent.program.slice(0, 2).map(({ name, lanes }) => [name, {
          0: bytes.filter((_, i) => i % 2 === +(lanes === "high")),
        }]),
      )
      : { [first?.name]: { 0: bytes } };
    const roms = await load(parent, contents);
    assertEquals([...roms.names].sort(), parent.files.map(({ name }) => name).sort());
    if (first) assertEquals(wordsOf(parent.armCipher ? roms.armExternal! : roms.program).slice(0, 2), plain);
    for (const { length } of [roms.spriteColors, roms.spriteMasks]) assertEquals(length & length - 1, 0);
    assert(roms.programStart + roms.program.length <= parent.programEnd + 1);
  });
}

Deno.test("a cartridge's tiles cover the BIOS's last 512 KB, and its samples follow at 4 MB", async () => {
  const set = game("orlegend");
  const { tiles, samples } = await loadPgm(standIn(set, {
    "pgm_t01s.rom": { 0x17ffff: [1, 2] },
    "pgm_m01s.rom": [3],
    [set.tiles[0].name]: [4],
    [set.samples[0].name]: [5],
  }));
  assertEquals([at(tiles, 0x17ffff, 2), samples[0], samples[0x400000], samples.length], [[1, 4], 3, 5, 16 * MiB]);
});

Deno.test("pairs of byte-wide chips are interleaved, and a word-wide chip follows them", async () => {
  const set = { ...game("kov111"), cipher: undefined };
  const { program } = await load(
    set,
    Object.fromEntries(set.program.map(({ name }, i) => [name, { 0: [i + 1, i + 11] }])),
  );
  assertEquals([at(program, 0, 4), at(program, MiB, 4), at(program, 2 * MiB, 2)], [[1, 2, 11, 12], [3, 4, 13, 14], [
    5,
    15,
  ]]);
});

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

Deno.test("a scramble covers the cartridge's part of a space and not the BIOS's", async () => {
  const set = game("happy6");
  const { tiles } = await load(set, { "pgm_t01s.rom": { 0x200: [1] }, [set.tiles[0].name]: { 0x200: [2] } });
  assertEquals([tiles[0x200], tiles[0x180200], tiles[0x180000 + 2 * MiB]], [1, 0, 2]);
});

Deno.test("a single board boots from its own BIOS or program, with its factory RAM", async () => {
  const doj = await load(game("ddp3"), { "ddp3_bios.u37": { 0x7fffe: [1] }, "ddp3_defaults.nv": { 0: [2, 3] } });
  assertEquals([doj.bios![0x7fffe], doj.programStart, at(doj.factoryRam, 0, 2)], [1, 0x100000, [2, 3]]);
  const bootleg = await load(game("ketbl"), { [game("ketbl").program[0].name]: { [2 * MiB]: [4] } });
  assertEquals([bootleg.bios, bootleg.programStart, bootleg.program[0], bootleg.program.length], [
    undefined,
    0,
    4,
    2 * MiB,
  ]);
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
