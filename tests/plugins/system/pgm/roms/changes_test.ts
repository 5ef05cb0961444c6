import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { KiB, MiB, wordsOf } from "../../../../../core/arena.ts";
import { Core, RomError } from "../../../../../mod.ts";
import { applyCipher } from "../../../../../plugins/system/pgm/roms/cipher.ts";
import { ips } from "../../../../support/ips.ts";
import { romWords, standInFile, standInFiles, zipOf } from "../../../../support/stand_in.ts";
import { game, loadPgm } from "./rig.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const HEADER = { 0x200: utf8("IGS PGM PLATFORM GAMES").map((_, i, text) => text[i ^ 1]) };

/** The smallest set with a cipher: its program is 512 KB. */
const DRAGON = game("drgw2"), [PROGRAM] = DRAGON.program, [TILES] = DRAGON.tiles, [MASKS] = DRAGON.spriteMasks;
/** Copies the words at 100000, 17fff0 and 600000 to the start of RAM. */
const PROBE = romWords([
  ...[0x0082, 0x0000, 0x0000, 0x0008],
  ...[0x10_0000, 0x17_fff0, 0x60_0000].flatMap((at, i) => [0x33f9, at >> 16, at & 0xffff, 0x0080, 2 * i]),
  0x60fe,
]);
const ORIGINAL = standInFiles(DRAGON, { "pgm_p02s.u20": PROBE }, true), original = zipOf("drgw2.zip", ORIGINAL);
const { [PROGRAM.name]: _, ...REST } = ORIGINAL;

/** The program, grown to `size`, with plain words at some offsets. */
function changedProgram(words, size = PROGRAM.size) {
  const program = new Uint8Array(size);
  program.set(ORIGINAL[PROGRAM.name]);
  applyCipher(DRAGON.cipher, wordsOf(program));
  for (const [offset, word] of Object.entries(words)) wordsOf(program)[offset / 2] = word;
  applyCipher(DRAGON.cipher, wordsOf(program));
  return program;
}

async function play(archive, how = {}) {
  const core = new Core(), warnings = [];
  const info = await core.load_game(archive, { files: [original], onWarning: (text) => warnings.push(text), ...how });
  core.run_frame(false);
  const ram = new DataView(core.get_memory("main_ram").slice(0, 6).buffer);
  const board = core.list_options().find(({ key }) => key === "board").value;
  return { core, info, warnings, board, words: [0, 2, 4].map((at) => ram.getUint16(at)) };
}

for (const size of [PROGRAM.size, 5 * MiB + 0x6f8]) {
  Deno.test(`a changed program of ${size} bytes runs on the loose board, whole or alone, under any name`, async () => {
    const program = changedProgram({ 0: 0x2222, ...size > 5 * MiB && { [5 * MiB]: 0x3333 } }, size), names = new Set();
    for (const files of [{ [PROGRAM.name]: program }, { "1": program }, { ...REST, "1": program }]) {
      const { info, words, board, warnings } = await play(zipOf("mine.zip", files));
      assertEquals([info.original, board, warnings.length], ["drgw2", "loose", 1]);
      assertEquals([words[0], words[2]], [0x2222, size > 5 * MiB ? 0x3333 : 0]);
      names.add(info.name);
    }
    assertEquals(names.size, 1);
  });
}

Deno.test("the list knows a hack by its contents alone", async () => {
  const files = [zipOf("mine.zip", { "1": changedProgram({ 0: 1 }) }, 1), original];
  assertEquals((await new Core().audit_games({ files })).map(({ game }) => game.original), ["drgw2", undefined]);
});

Deno.test("a changed program runs although the archive has the original too", async () => {
  const files = { ...REST, [PROGRAM.name]: changedProgram({ 0: 0x2222 }), "backup": ORIGINAL[PROGRAM.name] };
  assertEquals((await play(zipOf("drgw2.zip", files))).words[0], 0x2222);
});

Deno.test("changed graphics are told apart by their contents, and keep the measured board", async () => {
  const archive = zipOf("mine.zip", { "1": ORIGINAL[MASKS.name].with(0, 1), "2": ORIGINAL[TILES.name].with(0, 2) });
  const { set, spriteMasks, tiles } = await loadPgm(archive, [original]);
  assertEquals([spriteMasks[0], tiles[0x180000], set.board], [1, 2, "measured"]);
});

Deno.test("a further chip follows the last of its kind", async () => {
  const archive = zipOf("mine.zip", {
    ...ORIGINAL,
    [MASKS.name]: new Uint8Array(MASKS.size),
    "x_b0299.u9": Uint8Array.of(5, 6),
  });
  const { spriteMasks, warnings } = await loadPgm(archive);
  assertEquals([...spriteMasks.subarray(MASKS.size, MASKS.size + 3)], [5, 6, 0]);
  assertStringIncludes(warnings[0], "x_b0299.u9 as a further chip");
});

Deno.test("a program that was left decrypted is not decrypted again", async () => {
  const program = standInFile({ ...PROGRAM, crc: 1 }, { 0: romWords([0x2222]), ...HEADER });
  assertEquals((await play(zipOf("mine.zip", { ...REST, [PROGRAM.name]: program }))).words.slice(0, 2), [0x2222, 0]);
});

Deno.test("homebrew that borrows a listed set's file names stays homebrew, on the measured board", async () => {
  const program = standInFile({ ...PROGRAM, size: 2 * MiB }, HEADER);
  const { set } = await loadPgm(zipOf("mine.zip", { "p0103.rom": program, "pgm_t0200.u7": new Uint8Array(4 * MiB) }), [
    original,
  ]);
  assertEquals([set.name, set.board], ["cart-mine", "measured"]);
});

Deno.test("a program that is too long for the board is refused", async () => {
  const archive = zipOf("mine.zip", { [PROGRAM.name]: new Uint8Array(7 * MiB + 2) });
  await assertRejects(() => play(archive), RomError, `has ${7 * MiB + 2} bytes in mine.zip`);
  const patches = [{ name: `${PROGRAM.name}.ips`, data: ips([7 * MiB, [1]]) }];
  await assertRejects(() => play(original, { patches }), RomError, `there is room for ${7 * MiB}`);
});

Deno.test("a patch list lengthens the program, and repeats its fourth megabyte if it says so", async () => {
  const program = changedProgram({ 0: 0x2222, [3 * MiB]: 0x4444 }, 4 * MiB);
  const patch = ips([0, program.subarray(0, 2)], [3 * MiB, program.subarray(3 * MiB, 3 * MiB + 2)]);
  for (const [define, word] of [["", 0], ["#define IPS_PGM_MAPHACK", 0x4444]]) {
    const patches = [zipOf("p.zip", { "a.dat": utf8(`${define}\n${PROGRAM.name} a`), "a.ips": patch })];
    const { words, board } = await play(original, { patches });
    assertEquals([words[0], words[2], board], [0x2222, word, "loose"]);
  }
});

Deno.test("a patch list reaches past 16 MB, changes the BIOS and moves the samples, by FinalBurn Neo's names", async () => {
  const orlegend = zipOf("orlegend.zip", standInFiles(game("orlegend"), { "pgm_m0100.u1": [9] }));
  const lines = ["#define IPS_PGM_SNDOFFS", "pgm_p0103.u2 a", "pgm_b0102.u15 a IPS_OFFSET_016", "pgm_p02s.u20 far"];
  const patch = zipOf("p.zip", {
    "a.dat": utf8(lines.join("\n")),
    "a.ips": ips([2, [7]]),
    "far.ips": ips([500 * KiB, [8]]),
  });
  const { program, spriteMasks, bios, samples } = await loadPgm(orlegend, [], {}, [patch]);
  assertEquals([program[2], spriteMasks[24 * MiB + 2], bios[500 * KiB], samples[0x200000]], [7, 7, 8, 9]);
});

Deno.test("a changed game's states and its original's do not load in each other", async () => {
  const [hack, plain] = [
    await play(zipOf("x.zip", { ...REST, [PROGRAM.name]: changedProgram({ 0: 1 }) })),
    await play(original),
  ];
  for (const [from, to] of [[hack, plain], [plain, hack]]) {
    const error = await Promise.try(() => to.core.unserialize(from.core.serialize())).catch((error) => error);
    assert(error.message.includes(hack.info.name));
  }
});
