/** Trials of the ARM7's modes, banks and exceptions, of changing state, and of code that is rewritten. */
import { range } from "../../harness/bytes.ts";
import {
  ALL,
  BANKED_MODES,
  BLOCK_MODES,
  CONDITIONS,
  Flag,
  type Kind,
  listed,
  LOW,
  Mode,
  type Trial,
  WINDOW,
} from "./trial.ts";

/** As `harness.s` and `courier.s` have them: the two handlers' hooks, the latch, and the last request answered. */
const HOOKS = 0x18000000, LATCH = 0x38000000, ANSWERED = 0x48000018;
const ANY_MODE = [...BANKED_MODES, Mode.SYSTEM, Mode.USER];

const enter = (mode: number) => `msr cpsr_c, #${Flag.MASKED | mode}`;

function statusRegisters(t: Trial): void {
  const [rd, rm, rs] = t.some(LOW, 3),
    fields = t.pick(["f", "c", "fc", "fsxc"]),
    form = t.turn(["flags", "cpsr", "user", "spsr"]);
  t.r[rm] = t.psr(t.pick(ANY_MODE)), t.r[rs] = t.psr(t.pick(ANY_MODE));
  if (form === "flags") {
    t.emit(`msr cpsr_f, #${t.bits(4) * 2 ** 28}`, `mrs r${t.pick(ALL)}, cpsr`);
  } else if (form === "spsr") {
    t.r[rm] |= t.pick([0, Flag.THUMB]);
    t.emit(enter(t.pick(BANKED_MODES)), `msr spsr_fsxc, r${rs}`, `msr spsr_${fields}, r${rm}`, `mrs r${rd}, spsr`);
  } else {
    t.control = t.psr(form === "user" ? Mode.USER : Mode.SYSTEM) & 0xff;
    t.emit(`msr cpsr_${fields}, r${rm}`, `mrs r${rd}, cpsr`);
  }
}

function banks(t: Trial): void {
  const first = enter(t.pick([Mode.FIQ, ...BANKED_MODES])),
    form = t.turn(["registers", "spsr", "stm", "ldm", "return", "pop"]);
  const high = [...t.some(range(8, 13), 2), t.pick([13, 14])];
  const fill = high.map((r, i) => `mov r${r}, r${i}`), read = high.map((r, i) => `mov r${i + 3}, r${r}`);
  for (const r of LOW) t.r[r] = t.bits(32);
  if (form === "registers") {
    const spoil = high.map((r, i) => `mvn r${r}, r${i + 3}`);
    t.emit(first, ...fill, enter(t.pick([...BANKED_MODES, Mode.SYSTEM])), ...spoil, first, ...read);
  } else if (form === "spsr") {
    t.r[0] = t.psr(Mode.USER), t.r[1] = t.psr(Mode.SYSTEM);
    t.emit(first, "msr spsr_fsxc, r0", enter(t.pick(BANKED_MODES)), "msr spsr_fsxc, r1", first, "mrs r2, spsr");
  } else if (form === "stm" || form === "ldm") {
    const mode = t.pick(BLOCK_MODES);
    t.aimBlock(7, mode, 4);
    t.emit(first, ...fill, `${form}${mode} r7, ${listed([6, ...high])}^`, "nop", ...read);
  } else {
    const thumb = t.pick([0, Flag.THUMB]), back = t.pick([0, 4]);
    t.r[0] = t.psr(t.pick(ANY_MODE)) | thumb, t.r[1] = t.at + 20 + back;
    t.memory[t.aimBlock(7, "ia", 3) + 2] = t.at + 20;
    const leave = form === "pop" ? `ldmia r7${t.maybe("!")}, {r2, r3, pc}^` : back ? "subs pc, lr, #4" : "movs pc, lr";
    t.emit(first, "msr spsr_fsxc, r0", "mov lr, r1", leave, "mvn r4, r4", thumb ? ".thumb" : ".arm", "mov r5, pc");
  }
}

function interworking(t: Trial): void {
  const [rm, rn] = t.some(ALL, 2), rd = t.pick(LOW.filter((r) => r !== rm && r !== rn)), skew = t.pick([0, 2]);
  const spoil = `mvns r${rd}, r${rd}`, toThumb = [`bx r${rm}`, spoil, ".thumb"];
  const inArm = [".arm", `add r${rd}, r${rd}, pc`], inThumb = `add r${rd}, pc`;
  // Where rm and rn point, from the trial's start, and its lines.
  const [first, second, lines] = t.turn([
    [8, 0, [`bx${t.pick(CONDITIONS)} r${rm}`, spoil, ...inArm]],
    [9 + skew, 0, [...toThumb, spoil, inThumb]],
    [9, 12, [...toThumb, `bx r${rn}`, spoil, ...inArm]],
    [9, 13 + skew, [...toThumb, `bx r${rn}`, spoil, spoil, inThumb]],
    [9, 0, [...toThumb, "bx pc", spoil, ...inArm]],
    [9, 0, [...toThumb, "bl 1f", "b 2f", spoil, "1: bx pc", spoil, ...inArm, "bx lr", ".thumb", "2:"]],
  ]);
  t.r[rm] = t.at + first, t.r[rn] = t.at + second;
  t.emit(...lines);
}

/** The handler notes CPSR, SPSR, LR and the SWI itself, gives the vector back and returns. */
function softwareInterrupt(t: Trial): void {
  const thumb = t.turn([false, true]);
  t.control = t.psr(t.pick([Mode.USER, Mode.SYSTEM])) & 0xff;
  t.r[0] = HOOKS, t.r[1] = t.at + 12;
  t.emit("ldr r2, [r0]", "str r1, [r0]", "b 1f", "mrs r3, cpsr", "mrs r4, spsr", "mov r5, lr");
  t.emit(thumb ? "ldrh r6, [lr, #-2]" : "ldr r6, [lr, #-4]", "str r2, [r0]", "cmp r0, r1", "movs pc, lr");
  t.emit("1: add r7, pc, #1", ...thumb ? ["bx r7", ".thumb"] : [], `swi ${t.field(thumb ? 8 : 24)}`, "mov r7, pc");
}

/** A byte latched by the ARM makes the 68000 latch its complement, which holds FIQ until the ARM reads it. */
function fastInterrupt(t: Trial): void {
  const form = t.turn(["idle", "masked", "busy"]), thumb = t.number % 6 >= 3;
  const start = ["1: add r7, pc, #1", ...thumb ? ["bx r7", ".thumb"] : [], "strb r3, [r2]"];
  t.r.splice(0, 8, HOOKS, t.at + 8, LATCH, t.number + 1 | t.bits(3) << 5, 0, 0, 3000, ANSWERED);
  t.control = t.pick([0, Flag.NO_IRQ]) | (form === "masked" ? Flag.NO_FIQ : 0) | Mode.SYSTEM;
  t.emit("str r1, [r0, #4]", "b 1f", "ldrb r4, [r2]");
  if (form === "busy") {
    // Wherever it is interrupted, the loop keeps its flags and its high registers.
    t.emit(
      "movs r8, #0",
      "subs pc, lr, #4",
      ...start,
      "2: add r5, r8",
      "subs r6, #1",
      "bne 2b",
      "3: cmp r4, #0",
      "beq 3b",
    );
    return;
  }
  // This handler returns past the endless loop.
  t.emit("mrs r5, cpsr", "mrs r6, spsr", "mov r1, lr", "mvn r8, r1", "movs pc, lr");
  if (form === "idle") return t.emit(...start, "b .", ...thumb ? ["nop"] : []);
  t.emit("1: strb r3, [r2]", "2: ldrh r4, [r7]", "cmp r4, r3", "bne 2b", "mov r9, r5");
  t.emit(`msr cpsr_c, #${t.control & ~Flag.NO_FIQ}`, "b .");
}

/** The window holds `add r0, r0, #n` over and over, then a return. A loop calls it and rewrites one n. */
function selfModifying(t: Trial): void {
  const thumb = t.turn([0, 1]), word = t.between(5, 15);
  const store = t.pick(["str r3, [r2]", "strh r3, [r2]", "strb r3, [r2]", "stmia r2, {r3}", "swp r5, r3, [r2]", "nop"]);
  t.memory = range(0, 15).map(() => thumb ? 0x30003000 | t.bits(32) & 0x00ff00ff : 0xe2800000 | t.bits(8));
  t.memory.push(thumb ? 0x47704770 : 0xe12fff1e);
  t.r.splice(1, 4, WINDOW + thumb, WINDOW + 4 * word, t.memory[word] & ~0xff, t.between(2, 7));
  // With no store here, the routine's first instruction rewrites a later one, beyond the prefetch queue.
  if (store === "nop") t.memory[0] = thumb ? 0x30016013 : 0xe5823000;
  t.emit(
    "1: mov lr, pc",
    "bx r1",
    `add r3, r3, #${t.between(1, 41)}`,
    store,
    "mov r0, r0, ror #9",
    "subs r4, r4, #1",
    "bne 1b",
  );
}

export const MODE_KINDS: Record<string, Kind> = {
  "status-registers": { draw: statusRegisters, limit: 300 },
  "banks": { draw: banks, memory: true },
  "interworking": { draw: interworking, limit: 240 },
  "swi": { draw: softwareInterrupt, limit: 96 },
  "fiq": { draw: fastInterrupt, limit: 18, passes: 1 },
  "self-modifying": { draw: selfModifying, memory: true, limit: 96 },
};
