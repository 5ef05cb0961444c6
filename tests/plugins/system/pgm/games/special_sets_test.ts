/** What single sets need beyond their family's hardware. Their boards are built on ROMs of zeros, with no archive. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { MiB, wordsOf } from "../../../../../core/arena.ts";
import { Options } from "../../../../../core/options.ts";
import { Registry } from "../../../../../core/registry.ts";
import { powerOn } from "../../../../../core/running_game.ts";
import { BUILT_IN_PLUGINS } from "../../../../../plugins/built_in.ts";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";
import { pgm } from "../../../../../plugins/system/pgm/pgm.ts";
import { applyCipher } from "../../../../../plugins/system/pgm/roms/cipher.ts";
import { romWords } from "../../../../support/stand_in.ts";
import { game } from "../roms/rig.ts";

/** `contents` has pieces of files, by name and offset. Graphics are left scrambled, which saves time. */
async function open(name, contents = {}, options = {}) {
  const cpus = {}, set = { ...game(name), scrambles: { program: game(name).scrambles?.program } };
  const read = (file, into) => {
    const data = into ?? new Uint8Array(file.size);
    for (const [at, piece] of Object.entries(contents[file.name] ?? {})) data.set(piece, Number(at));
    return Promise.resolve(data);
  };
  const build = (set, context) =>
    pgm.build(set, { ...context, attachCpu: (cpu) => context.attachCpu(cpus[cpu.architecture] = cpu) });
  const running = await powerOn({
    registry: new Registry(BUILT_IN_PLUGINS),
    info: { name },
    system: { ...pgm, build },
    set,
    roms: { has: () => true, read },
    options: new Options(options),
    calendar: new Date(0),
    warn() {},
  });
  const { bus } = cpus.m68000;
  return { ...running, bus, arm: cpus.arm7?.bus, words: (...addresses) => addresses.map((at) => bus.read16(at)) };
}

/** The program file of a set in which the 68000 finds these words, by their addresses. */
function program(name, pieces) {
  const { program: [file], cipher } = game(name), plain = new Uint8Array(file.size);
  for (const [at, words] of Object.entries(pieces)) wordsOf(plain).set(words, at - 0x100000 >> 1);
  if (cipher) applyCipher(cipher, wordsOf(plain));
  return { [file.name]: { 0: plain } };
}

const bios = (...code) => ({ "pgm_p02s.u20": { 0: romWords([0x82, 0, 0, 8, ...code]) } });

Deno.test("all of FinalBurn Neo's 218 sets are listed, and two of MAME's; these do not work", () => {
  assertEquals(PGM_GAMES.length, 220);
  assertEquals(
    PGM_GAMES.filter(({ status }) => status === "not-working").map(({ name }) => name).filter((name) =>
      /^kov/.test(name)
    )
      .sort(),
    `kovassg203 kovassgp kovassgplus kovgsyx kovlsjb kovlsjba kovlsqh kovlsqh2 kovlsqh2p kovlsqhp kovlsvsjbs kovqhsgs305
    kovzscs`.split(/\s+/),
  );
  assertStringIncludes(game("dwpc").note, "one reset");
});

Deno.test("with a cartridge, zeros follow the BIOS", async () => {
  const { words } = await open("kovplus", bios());
  assertEquals(words(0x000006, 0x020006, 0x0e0006), [8, 0, 0]);
});

Deno.test("the IGS028's RAM repeats, unless a hack has its program there", async () => {
  for (const [name, seen] of [["olds", [7, 7]], ["oldsdsgl", [1, 2]], ["zerofxz", [1, 2]], ["oldsmx", [1, 2]]]) {
    const { bus, words } = await open(name, name === "olds" ? {} : program(name, { 0x404000: [1], 0x4fc000: [2] }));
    bus.write16(0x400000, 7);
    assertEquals(words(0x400000, 0x404000, 0x4fc000), [7, ...seen], name);
  }
});

Deno.test("hacks of Knights of Valour have program above the chip's RAM, and the originals do not", async () => {
  for (const name of ["kovplus20tx", "kovshmg", "kovytzyce", "oldsplusok", "kovplus"]) {
    const { words } = await open(name, program(name, { 0x4f0400: [1], 0x4ffffe: [2] }));
    assertEquals(words(0x4f0400, 0x4ffffe), name === "kovplus" ? [0, 0] : [1, 2], name);
  }
});

Deno.test("four hacks see their fourth megabyte again at 600000", async () => {
  for (const name of ["kovlsyx", "kov2pfwll", "kov2dzxx", "kovp12em"]) {
    const { words } = await open(name, program(name, { 0x400000: [1], 0x4ffffe: [2] }));
    assertEquals(words(0x600000, 0x6ffffe, 0x700000), [1, 2, 0], name);
  }
});

for (const cpu of ["interpreter", "jit"]) {
  Deno.test(`kovshpqszltw runs the code that lies under its latch and beyond: ${cpu}`, async () => {
    // MOVEQ #5,D0; ADD.W $500000,D0, which reads the latch; JMP to the last ten bytes, which store D0 and stay.
    const code = {
      0x500000: [0x7005, 0xd079, 0x50, 0, 0x4ef9, 0x50, 0x06ee],
      0x5006ee: [0x33c0, 0x80, 0, 0x4e71, 0x60fe],
    };
    const contents = { ...bios(0x4ef9, 0x50, 0), ...program("kovshpqszltw", code) };
    const { machine, words } = await open("kovshpqszltw", contents, { cpu });
    machine.runFrame();
    assertEquals(words(0x800000), [5]);
  });

  Deno.test(`kovfyzq4in1 switches its program's bank under the running code, and a state keeps it: ${cpu}`, async () => {
    // Every bank has the same loop, which selects the next bank and then adds a number that is its own: 1, 2, 3, 4.
    const loop = (n) => [0x5241, 0x33c1, 0x50, 8, 0x5040 | n + 1 << 9, 0x51ca, -12, 0x33c0, 0x80, 0, 0x60fe];
    const banks = Object.fromEntries([0, 1, 2, 3].map((n) => [n * 4 * MiB, romWords(loop(n))]));
    const contents = { ...bios(0x343c, 4001, 0x4ef9, 0x10, 0), "u4.bin": banks };
    const { machine, states, words } = await open("kovfyzq4in1", contents, { cpu });
    for (let frame = 0; frame < 2; frame++) machine.runFrame();
    assertEquals(words(0x800000, 0x100008), [1000 * 10 + 2 + 3, 0x5640]);
    const state = new Uint8Array(states.size);
    states.save(state);
    machine.reset();
    assertEquals(words(0x100008), [0x5240]);
    states.load(state);
    machine.restored();
    assertEquals(words(0x100008), [0x5640]);
  });
}

Deno.test("kovytzy, the IKD versions of Ketsui and two hacks of Nine Dragons are patched", async () => {
  const ytzy = await open("kovytzy");
  assertEquals(ytzy.words(0x190faa, 0x1f6eea, 0x1f6eec, 0x1f6fb4), [0x4e75, 0x4e71, 0x4e71, 0x4e71]);
  assertEquals(ytzy.arm.read16(0x2892), 0x0101);
  for (const name of ["ketikd", "ketmatsuri"]) {
    assertEquals((await open(name)).words(0xad0ec, 0xad166), [0x6600, 0x6600]);
  }
  for (const [name, stored, patched] of [["kov2pfwll", 0x0a, 0xea], ["kov2pshjz", 0x0a, 0xea], ["kov2pshjz", 1, 1]]) {
    const { arm } = await open(name, { [game(name).armInternal[0].name]: { 0x26f: [stored] } });
    assertEquals(arm.read8(0x26f), patched, name);
  }
});

Deno.test("Demon Front finds its region in the shared RAM", async () => {
  const cases = [["dmnfrnt", 5], ["dmnfrnt", 2, "japan"], ["dmnfrnt", 0, "china"], ["dmnfrntpcb", 3], [
    "dmnfrntpcba",
    0,
  ]];
  for (const [name, number, region] of cases) {
    const { words, arm } = await open(name, {}, region && { region });
    assertEquals([...words(0x500158), arm.read16(0x3800_0158)], [number, number], name);
  }
  assertEquals([game("dmnfrntpcb").regions.values, game("drgw3103").regions.default], [{ Korea: 3 }, "Japan"]);
});

Deno.test("kovbl has its program high byte first, a word for the region, and RAM at 4F8000", async () => {
  const contents = { "prg1.29f1610ml": { 0: [0x12, 0x34] }, "prg2.am27c4096": { 0x7fffe: [0x56, 0x78] } };
  const { bus, words } = await open("kovbl", contents);
  bus.write16(0x4ffffe, 9);
  assertEquals(words(0x100000, 0x37fffe, 0x4f0000, 0x4ffffe), [0x1234, 0x5678, 4, 9]);
});

Deno.test("a later bootleg's latch also answers at 600000", async () => {
  const { bus, arm, words } = await open("kovlsqho");
  bus.write16(0x600002, 0x0038);
  assertEquals(arm.read32(0x4000_0000), 0x00ad_0000);
  arm.write32(0x4000_0000, 0x0001_0002);
  assertEquals(words(0x600000, 0x600002, 0x500000), [2, 1, 2]);
});

Deno.test("kovassge's program has inverted lines, and a second scramble on 300000 to 3EFFFF", async () => {
  // A word's offset in the file and its value there; its address and the value that the 68000 reads.
  const moves = [
    [0x1f2, 0x1234, 0x100000, 0x49be],
    [0x134754, 0xbeef, 0x23456a, 0xaf46],
    [0x2ffe0c, 0x0f0f, 0x3ffffe, 0xe214],
    [0x30029e, 0x1234, 0x400000, 0x3672],
    [0x3ef400, 0xbeef, 0x4ef5b6, 0xcb7f],
    [0x3f03f0, 0x8001, 0x4f0402, 0xd43f],
  ];
  const file = Object.fromEntries(moves.map(([offset, stored]) => [offset, romWords([stored])]));
  const { bus } = await open("kovassge", { "aoshisango.bin": file });
  for (const [, , address, word] of moves) assertEquals(bus.read16(address), word, address.toString(16));
});

Deno.test("a hack's own BIOS program, tiles and samples take the motherboard's place", () => {
  const names = (name) => game(name).files.filter(({ keptIn }) => keptIn).map((file) => file.name.slice(4, 7));
  assertEquals(["kov2dzxx", "kov2pshjz", "kovlsyx"].map(names), [["m01"], ["p02", "p01", "m01"], [
    "p02",
    "p01",
    "t01",
  ]]);
});

Deno.test("a sprite reaches masks above 16 MB on the loose board, and on kov2pshjz's measured one", async () => {
  for (
    const [name, board, drawn] of [["kov2pshpd", "loose", 256], ["kov2pshjz", "measured", 256], [
      "kov2pshpd",
      "measured",
      0,
    ]]
  ) {
    // The lower mask is transparent, and so is the tile that both layers show.
    const [lower] = game(name).spriteMasks, tiles = game(name).biosTiles?.name ?? "pgm_t01s.rom";
    const clear = new Uint8Array(640).fill(0xff);
    const contents = { ...bios(0x60fe), [lower.name]: { 4: clear }, [tiles]: { 0: clear } };
    const { bus, machine } = await open(name, contents, { board });
    [0x8000, 0x8000, 0x8000, 0, 0x0210].forEach((word, i) => bus.write16(0x800000 + 2 * i, word));
    bus.write16(0xa00000, 0x7fff);
    bus.write16(0xb0e000, 1);
    for (let frame = 0; frame < 2; frame++) machine.runFrame();
    assertEquals(machine.pixels.filter(Boolean).length, drawn, `${name} ${board}`);
  }
});
