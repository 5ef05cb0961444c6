/** The PGM's motherboard: memories, inputs, interrupts, clocks, the calendar, the Z80's link, and compiled code. */
import { swapWords } from "../../../support/assemble.ts";
import { bigEndianWords, checksum, hex, image, range } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import type { Dice } from "../../harness/dice.ts";
import { recordedCase } from "../../harness/probe_case.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf } from "../../harness/supplies.ts";
import { compile, readLog } from "./compile.ts";

interface Plan {
  readonly file: string;
  readonly frames: number;
  /** Regions that are compared whole. */
  readonly dumps?: readonly string[];
  readonly cartridge?: boolean;
  /** What to hold in turn, for `each` frames and with as long a pause. */
  readonly inputs?: { steps(dice: Dice): string[][]; each: number };
  /** The source of the ranges that the probe states itself. */
  readonly besides?: string;
}

const PLAYERS = [1, 2, 3, 4].flatMap((n) => "start up down left right a b c d".split(" ").map((id) => `p${n}.${id}`));
const UNOPPOSED = PLAYERS.filter((id) => !/down|left/.test(id));
const SYSTEM = ["p1.coin", "p2.coin", "p3.coin", "p4.coin", "test", "service"];
const FIRST_PRESS = 10, DUMP_PAGE = 0x1000, Z80_PROGRAM_SIZE = 0x100;
const CRYSTALS = "rates from the board's crystals";

const singly = (ids: string[]) => ids.map((id) => [id]);
const playerSteps = (dice: Dice) => [...singly(dice.some(PLAYERS)), ...range(0, 3).map(() => dice.some(UNOPPOSED, 8))];

const PLANS: Record<string, Plan> = {
  "ram-main": { file: "memory.c", frames: 6 },
  "ram-video": { file: "memory.c", frames: 8, dumps: ["video_ram", "palette_ram"] },
  "cartridge-rom": { file: "memory.c", frames: 6, cartridge: true },
  "inputs-players": { file: "io.c", frames: 250, inputs: { steps: playerSteps, each: 3 } },
  "inputs-system": { file: "io.c", frames: 134, inputs: { steps: () => singly(SYSTEM), each: 10 } },
  "irq-vblank": { file: "io.c", frames: 40, besides: CRYSTALS },
  "irq-timer": { file: "io.c", frames: 42, besides: "IRQ4's rate as the MiSTer core's authors measured it" },
  "clock-68000": { file: "io.c", frames: 24, besides: CRYSTALS },
  "calendar": { file: "io.c", frames: 6, besides: "any valid date will do" },
  "z80-upload": { file: "sound.c", frames: 28, dumps: ["sound_ram"] },
  "z80-latches": { file: "sound.c", frames: 12 },
  "z80-latches-both-ways": { file: "sound.c", frames: 10 },
  "z80-clock": { file: "sound.c", frames: 26, besides: CRYSTALS },
  "cpu-work": { file: "cpu.c", frames: 50 },
  "cpu-exceptions": { file: "cpu.c", frames: 6 },
};

/** A header, and an init routine that triples its argument. */
function plantHeader(standIn: StandIn): void {
  const INIT = 0x123456, TRIPLE = [0x202f, 0x0004, 0xd080, 0xd0af, 0x0004, 0x4e75];
  standIn.plant("maincpu", 0x100200, swapWords(new TextEncoder().encode("IGS PGM PLATFORM GAMES")));
  standIn.plant("maincpu", 0x10023a, swapWords(bigEndianWords([INIT >> 16, INIT])));
  standIn.plant("maincpu", INIT, swapWords(bigEndianWords(TRIPLE)));
}

const pages = (region: string, bytes: Uint8Array) =>
  range(0, bytes.length, DUMP_PAGE).map((at) => ({
    what: `the checksum of ${region} from ${hex(at)}`,
    value: checksum(bytes.subarray(at, at + DUMP_PAGE)),
  }));

function boardCase(name: string, { file, frames, dumps = [], cartridge, inputs, besides }: Plan): Case {
  return recordedCase(`board/${name}`, async (dice, supplies) => {
    const program = await compile(supplies, name, file, inputs ? "inputs" : name.replaceAll("-", "_"), {
      SEED: dice.bits(31) | 1,
      FRAMES: frames,
    });
    const z80 = await supplies.assemble("board-z80", "z80", sourceOf("sound.asm", import.meta));
    const appended = image({ 0: z80, [Z80_PROGRAM_SIZE]: new Uint8Array() });
    const standIn = new StandIn(cartridge ? "orlegend" : "pgm");
    standIn.plant("maincpu", 0, swapWords(image({ 0: program, [program.length]: appended })));
    if (cartridge) plantHeader(standIn);
    const held = inputs?.steps(dice) ?? [];
    const changes = held.flatMap((ids) => [ids, []]).map((ids, i) => [FIRST_PRESS + i * inputs.each, ids]);
    return {
      standIn,
      frames,
      inputs: Object.fromEntries(changes),
      memory: ["main_ram", ...dumps],
      read: (
        { memory },
      ) => [...readLog(memory.main_ram, program, held), ...dumps.flatMap((region) => pages(region, memory[region]))],
    };
  }, besides);
}

export const boardCases = (): Case[] => Object.entries(PLANS).map(([name, plan]) => boardCase(name, plan));
