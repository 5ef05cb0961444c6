/** Faults that real games and players meet, and that MAME 0.251 cannot judge: each case names its source. */
import { bigEndianWords, range } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { type Probe, statedCase } from "../../harness/probe_case.ts";
import { exactly } from "../../harness/reading.ts";
import { playing } from "../sound/cases.ts";
import { IRQ, Register } from "../sound/player.ts";
import type { Tune } from "../sound/tune.ts";
import { changedGameCases } from "./changed_games.ts";
import {
  type Bench,
  booting,
  mcrReads,
  reads,
  RESULTS,
  results,
  showsProgram,
  unacknowledged,
  whitePixels,
} from "./probes.ts";

const FINALBURN = "FinalBurn Neo's source", MISTER = "the MiSTer core's source", PGMTECH = "PGMTech's measurements";
const MAME = "MAME's source";
const CABINET = { panel: "cabinet" }, ONCE_A_FRAME = { within: [28, 31] };

function field(name: string, source: string, make: (bench: Bench) => Promise<Probe>, options = {}): Case {
  const probe = async (_, supplies) => ({ ...await make({ name: `field-${name}`, supplies }), options });
  return statedCase(`field/${name}`, source, probe);
}

const TAKE = "move.w #0x45d3, 0xc0000a; nop; nop;", GIVE = "move.w #0x0a0a, 0xc0000a;";
const HOLD = "move.w #0xa659, 0xc00008;", START = "move.w #0x5050, 0xc00008;";
const PAUSE = "move.w #4000, %d0; 1: dbra %d0, 1b;";
const BETWEEN_REGISTERS = "move.w #0x1234, 0xb00a00";

/** The 68000's code to upload a Z80 program that keeps 44 at 200, and counts its NMIs at 202. */
async function upload({ supplies }: Bench): Promise<string> {
  const source = `di / ld sp,1000h / keep: ld a,44h / ld (200h),a / jr keep / ds 66h - $ / ` +
    `ld bc,8200h / in a,(c) / ld hl,202h / inc (hl) / retn`;
  const code = await supplies.assemble("field-z80", "z80", source.replaceAll("/", "\n"));
  const words = range(0, code.length, 2).map((at) => `move.w #${code[at] << 8 | code[at + 1]}, ${0xc10000 + at};`);
  return `${words.join("")} clr.l 0xc10200;`;
}

/** Dai-Ou-Jou credits a coin only if it is down for 6 to 76 IRQ4s. The key is held for 50 frames. */
async function longCoin(bench: Bench): Promise<Probe> {
  const irq4 = `clr.w 0xb0e000; move.w #4, 0xb0e000; btst #0, 0xc08005; bne.s 1f; addq.w #1, ${RESULTS}; 1: rte`;
  const standIn = await booting(bench, "drgw2", { main: "move.w #4, 0xb0e000; move.w #0x2000, %sr", irq4 });
  return {
    ...results(standIn, 80, [["IRQ4s with the coin down", { within: [12, 39] }]]),
    inputs: { 5: ["p1.coin"], 55: [] },
  };
}

function soundChipReads(t: Tune): void {
  t.play(0, { speed: 1024, start: 0, end: 16, volume: 0 });
  t.wait(60);
  t.stop(0);
  t.high(Register.CONFIG, IRQ);
  t.wait(60);
  t.read("port", 0, "the status, when a voice's IRQ is enabled after it has ended", exactly(0));
  t.read("high", Register.KEY, "the key register after key-off", exactly(0xff));
  t.read("low", 0x44, "a register that does not exist", exactly(0x78));
}

async function looseZ80Ram(bench: Bench): Promise<Probe> {
  return await reads(bench, "oldsmx", { 0xc10200: 0x4400 }, HOLD + await upload(bench) + START + PAUSE + TAKE);
}

/** A write to the latch while the Z80 is in reset must not block the three commands that follow. */
async function nmiAfterReset(bench: Bench): Promise<Probe> {
  const start = `${TAKE}${HOLD}${await upload(bench)} clr.w 0xc00002; ${GIVE}${START}${PAUSE}`;
  const commands = `move.w #1, 0xc00002; ${PAUSE}`.repeat(3);
  return await reads(bench, "drgw2", { 0xc10202: 0x0300 }, start + commands + TAKE);
}

/** Masks 16 pixels wide, after their pointer to the colours. */
const solidMask = (rows: number) => new Uint8Array(4 + 2 * rows);
const clearMask = (rows: number) => bigEndianWords([0, 0, ...Array(rows).fill(0xffff)]);

/** Bit 15 of the third word takes a sprite's mask from 16 MB on. */
function upperMasks(bench: Bench): Promise<Probe> {
  const masks = { 0: clearMask(16), 0x1000000: solidMask(16) };
  return whitePixels(bench, "kov2pshpd", [0x8040, 0x8040, 0x8000, 0, 0x0210], masks, 16 * 16);
}

/** 32 rows at scale 0 give 16 lines, and not 17, when they are flipped. */
function flippedHalfHeight(bench: Bench): Promise<Probe> {
  return whitePixels(bench, "drgw2", [0x8040, 0x0040, 0x4000, 0, 0x0220], { 0: solidMask(34) }, 16 * 16);
}

const inPlace = (...addresses: number[]) => Object.fromEntries(addresses.map((at) => [at, at]));
const MIRRORED = { 0x100400: 0x100400, 0x612340: 0x412340 };
const MUSIC_PATCH = { 0x190faa: 0x4e75, 0x1f6eea: 0x4e71, 0x1f6eec: 0x4e71, 0x1f6fb4: 0x4e71 };
const DIAGONAL = { 2: ["p1.up"], 5: ["p1.up", "p1.left"] };

export const fieldCases = (): Case[] => [
  field("loose-interrupts", FINALBURN, (b) => unacknowledged(b, "pgmfrog", ONCE_A_FRAME)),
  field("loose-by-option", FINALBURN, (b) => unacknowledged(b, "drgw2", ONCE_A_FRAME), { board: "loose" }),
  field("loose-registers", FINALBURN, (b) => reads(b, "kovptstd", { 0xb00a00: 0x1234 }, BETWEEN_REGISTERS)),
  field("loose-z80-ram", FINALBURN, looseZ80Ram),
  field("loose-masks", FINALBURN, upperMasks),
  field("measured-interrupts", MISTER, (b) => unacknowledged(b, "drgw2", exactly(1000))),
  field("measured-registers", MISTER, (b) => reads(b, "drgw2", { 0xb00a00: 0 }, BETWEEN_REGISTERS)),
  field("no-bios-mirror", MISTER, (b) => reads(b, "kovplus", { 0x020006: 0 })),
  field("nmi-after-reset", FINALBURN, nmiAfterReset),
  field("flipped-half-height", PGMTECH, flippedHalfHeight),
  field("program-above-igs028", FINALBURN, (b) => showsProgram(b, "oldsdsgl", inPlace(0x404000, 0x4ff000))),
  field("program-above-igs027a", FINALBURN, (b) => showsProgram(b, "kovplus20tx", inPlace(0x4f0400, 0x4ff000), "kov")),
  field("program-mirror", FINALBURN, (b) => showsProgram(b, "kovp12em", MIRRORED, "kov")),
  field("music-patch", FINALBURN, (b) => reads(b, "kovytzy", MUSIC_PATCH)),
  field("region-fixed", FINALBURN, (b) => reads(b, "dmnfrntpcb", { 0x500158: 3 })),
  field("region-chosen", FINALBURN, (b) => reads(b, "dmnfrnt", { 0x500158: 0 }), { region: "china" }),
  statedCase("field/sound-chip-reads", MISTER, playing(soundChipReads)),
  field("long-coin", MISTER, longCoin, CABINET),
  field("four-way-stick", MAME, (b) => mcrReads(b, "in a,(1)", 0xfe, DIAGONAL), CABINET),
  field("raw-stick", MAME, (b) => mcrReads(b, "in a,(1)", 0xfa, DIAGONAL)),
  field("test-switch-latches", MAME, (b) => mcrReads(b, "in a,(0)", 0x7f, { 2: ["test"], 5: [] }), CABINET),
  field("empty-socket", MAME, (b) => mcrReads(b, "ld a,(8000h)", 0)),
  ...changedGameCases(),
];
