/** Small programs with known addresses, for a 68000 and an ARM7 that talk to each other. */
import { Core } from "../../../mod.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { romWords, standIn } from "../../support/stand_in.ts";

export const Main = { LOOP: 0x40c, STORE: 0x40e, LOAD: 0x414, VBLANK: 0x600, NOTE_INPUTS: 0x616, FAULT: 0x700 };
export const Ram = { ROUNDS: 0x801000, FRAMES: 0x801002, INPUTS: 0x801004 };
export const Arm = { FIQ: 0x1c, LOOP: 0x38, STORE: 0x3c, ROUNDS: 0x1000_0000 };
const long = (value) => [value >>> 16, value & 0xffff];
const store = (value, address) => [0x33fc, value, ...long(address)];

// deno-fmt-ignore
const BUSY_LOOP = [
  0x5280,                        // LOOP: ADDQ.L #1,D0
  0x33c0, ...long(Ram.ROUNDS),   // STORE: MOVE.W D0,ROUNDS
  0x3239, ...long(0xd00000),     // LOAD: MOVE.W shared,D1
  0x4a00, 0x66ee,                // TST.B D0; BNE LOOP
  0x33c0, ...long(0xd10000),     // MOVE.W D0,latch, which gives the ARM an FIQ
  0x60e6,                        // BRA LOOP
];
/** STOP #$2000; BRA back */
export const SLEEP = [0x4e72, 0x2000, 0x60fa];
// deno-fmt-ignore
const VBLANK = [
  ...store(0, 0xb0e000), ...store(8, 0xb0e000),
  0x5279, ...long(Ram.FRAMES),                                 // ADDQ.W #1,FRAMES
  0x33f9, ...long(0xc08000), ...long(Ram.INPUTS + 0x20000),    // NOTE_INPUTS: MOVE.W inputs,a mirror of INPUTS
  0x4e73,
];
// deno-fmt-ignore
const ARM_PROGRAM = [
  0xea00_0008, 0, 0, 0, 0, 0, 0,            // B start
  0xe594_8000, 0xe289_9001, 0xe25e_f004,    // FIQ: LDR R8,[R4]; ADD R9,R9,#1; SUBS PC,LR,#4
  0xe3a0_430e, 0xe3a0_6201,                 // start: MOV R4,#latch; MOV R6,#ROUNDS
  0xe3a0_0000, 0xe321_f013,                 // MOV R0,#0; MSR CPSR_c,#supervisor
  0xe280_0001, 0xe586_0000, 0xeaff_fffc,    // LOOP: ADD R0,R0,#1; STORE: STR R0,[R6]; B LOOP
];

/** A stand-in whose BIOS enables the vertical blank's interrupt, and then runs `code` from `Main.LOOP`. */
export function twoCpuGame(code = BUSY_LOOP, arm = ARM_PROGRAM) {
  return standIn(PGM_GAMES.find(({ name }) => name === "dw2001"), {
    "pgm_p02s.u20": {
      0: romWords([0x81ff00, 0x400, ...Array(62).fill(Main.FAULT).with(28, Main.VBLANK)].flatMap(long)),
      0x400: romWords([...store(8, 0xb0e000), 0x46fc, 0x2000, ...code]),
      [Main.VBLANK]: romWords(VBLANK),
      [Main.FAULT]: romWords([0x60fe]),
    },
    "dw2001_igs027a_japan.bin": new Uint8Array(Uint32Array.from(arm).buffer),
  });
}

export async function debugged(game, cpu) {
  const core = new Core();
  await core.load_game(game);
  const debug = await core.attach_debugger(cpu);
  return {
    core,
    debug,
    pc: () => debug.readRegisters().pc,
    word: (address) => new DataView(debug.readMemory(address, 2).buffer).getUint16(0),
    trap: (kind, address, length = 1) => debug.traps = [{ kind, address, length }],
    /** Goes forwards for at most so many frames, and gives the stop. */
    go(how = "continue", frames = 20) {
      debug.resume(how);
      for (let i = 0; i < frames && !debug.stop; i++) core.run_frame();
      if (!debug.stop) debug.halt();
      return debug.stop;
    },
    back(how = "continue") {
      debug.reverse(how);
      return debug.stop;
    },
  };
}
