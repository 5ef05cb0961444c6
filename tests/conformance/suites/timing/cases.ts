/** Video RAM's wait states: how many accesses of each kind the 68000 makes in a frame. */
import { swapWords } from "../../../support/assemble.ts";
import { range, viewOf } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { type ProbeMaker, recordedCase, statedCase } from "../../harness/probe_case.ts";
import type { Tolerance } from "../../harness/reading.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf } from "../../harness/supplies.ts";

const SOURCE = "a real board, measured by the MiSTer core's authors (Arcade-IGSPGM_MiSTer, util/vram_bench)";
const TOLERANCE = 0.03, FRAMES = 8, ACCESSES_A_ROUND = 16, COUNTS = 0x1010;

const IRQ6 = 0x0008, NO_SCHEDULE = 0x0400;
/** A name, an address and the video chip's control word. */
const TARGETS = [["work RAM", 0x802000, IRQ6], ["video RAM", 0x900f00, IRQ6], [
  "video RAM with bit 10",
  0x900f00,
  IRQ6 | NO_SCHEDULE,
]];

/** An instruction, the offsets at which a round repeats it, and the board's accesses a frame for each target. */
const LOOPS = [
  ["move.w @(%a0), %d2", range(0, 32, 2), [23064.8, 14505.6, 20466.9]],
  ["move.w %d3, @(%a0)", range(0, 32, 2), [23064.8, 14307.2, 20290.1]],
  ["move.l %d3, @(%a0)", range(0, 32, 4), [31748.0, 18336.0, 26718.4]],
  ["movem.l %d4-%d7/%a2-%a5, (%a0)", [0], [45738.4, 23831.7, 35980.8]],
  ["addq.w #1, @(%a0)", range(0, 16, 2), [31748.0, 15647.5, 26828.3]],
  ["move.b @(%a0), %d2", range(1, 32, 2), [22677.1, 13968.0, 20104.0]],
];

const TRIALS = LOOPS.flatMap(([instruction, offsets, figures]) =>
  TARGETS.map(([name, address, control], i) => ({
    what: `accesses a frame by \`${instruction.replace("@", "d")}\` in ${name}`,
    lines: [`loop_begin ${address}, ${control}`, ...offsets.map((at) => instruction.replace("@", at)), "loop_end"],
    board: figures[i],
  }))
);

const probe = (judged: (board: number) => Tolerance, options = {}): ProbeMaker => async (_, supplies) => {
  const source = [
    `.equ FRAMES, ${FRAMES}`,
    sourceOf("loops.s", import.meta),
    ...TRIALS.flatMap(({ lines }) => lines),
    "stop #0x2700",
  ];
  const program = await supplies.assemble("timing", "m68k", source.join("\n"));
  return {
    standIn: new StandIn("drgw2").plant("maincpu", 0, swapWords(program)),
    frames: TRIALS.length * (FRAMES + 1) + 3,
    options,
    memory: ["main_ram"],
    read: ({ memory }) =>
      TRIALS.map(({ what, board }, i) => {
        const rounds = viewOf(memory.main_ram).getUint32(COUNTS + 4 * i);
        return { what, value: ACCESSES_A_ROUND * rounds / FRAMES, ...judged(board) };
      }),
  };
};

export const timingCases = (): Case[] => [
  statedCase(
    "timing/wait-states",
    SOURCE,
    probe((board) => ({ within: [board * (1 - TOLERANCE), board * (1 + TOLERANCE)] })),
  ),
  recordedCase("timing/no-wait-states", probe(() => ({ share: 0.005 }), { wait_states: "off" })),
];
