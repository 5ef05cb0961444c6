/**
 * Trials of ARM instructions that compute, load, store and branch.
 *
 * Left out as unpredictable: r15 with a shift by register, as a written-back base or in a multiply; a written-back base
 * that is also loaded, or stored other than first; empty lists; halfwords at odd addresses; Rd = Rm in a multiply, and
 * C and V after one.
 */
import { range } from "../../harness/bytes.ts";
import { ALL, BLOCK_MODES, CONDITIONS, Flag, type Kind, listed, type Trial, WINDOW } from "./trial.ts";

const OPERATIONS = "and eor sub rsb add adc sbc rsc tst teq cmp cmn orr mov bic mvn".split(" ");
const ARITHMETIC = "sub rsb add adc sbc rsc cmp cmn".split(" ");
const SHIFTS = ["lsl", "lsr", "asr", "ror"];

function operate(
  t: Trial,
  operation: string,
  operand: string,
  { pool = ALL, condition = "", rn = `r${t.pick(pool)}` } = {},
) {
  if (/tst|teq|cmp|cmn/.test(operation)) return `${operation}${condition} ${rn}, ${operand}`;
  const start = `${operation}${t.pick(["s", "s", ""])}${condition} r${t.pick(pool)}`;
  return /mov|mvn/.test(operation) ? `${start}, ${operand}` : `${start}, ${rn}, ${operand}`;
}

const immediate = (t: Trial) => `#${t.field(8)}, ${2 * t.field(4)}`;

/** A register shifted by a constant, and the value of that. */
function shifted(t: Trial, rm: number): [string, number] {
  const kind = t.pick(SHIFTS), amount = t.field(5), word = t.r[rm];
  if (kind === "lsl") return [amount ? `r${rm}, lsl #${amount}` : `r${rm}`, word << amount];
  if (kind === "ror" && !amount) return [`r${rm}, rrx`, (t.flags & Flag.C) << 2 | word >>> 1];
  if (kind === "ror") return [`r${rm}, ror #${amount}`, word >>> amount | word << 32 - amount];
  return [`r${rm}, ${kind} #${amount || 32}`, kind === "asr" ? word >> (amount || 31) : amount && word >>> amount];
}

const byConstant = (t: Trial, pool = ALL) => shifted(t, t.pick(pool))[0];

function byRegister(t: Trial, pool = ALL): string {
  const rs = t.pick(pool);
  t.r[rs] = t.shiftAmount();
  return `r${t.pick(pool)}, ${t.pick(SHIFTS)} r${rs}`;
}

function dataProcessing(t: Trial): void {
  if (t.number & 16) return t.emit(operate(t, t.turn(OPERATIONS), immediate(t)));
  const [rn, rm] = t.some(ALL, 2);
  t.nearACarry(rn, rm);
  t.emit(operate(t, t.turn(ARITHMETIC), `r${rm}`, { rn: `r${rn}` }));
}

/** Every condition under every set of flags, twice. */
function conditions(t: Trial): void {
  const when = t.turn(CONDITIONS), [rd, rn, rm] = t.some(range(0, 14), 3);
  t.flags = t.number / CONDITIONS.length << 28;
  t.r[rn] = t.place(4, 2), t.r[rm] = t.bits(32);
  if (t.number < 240) return t.emit(`adds${when} r${rd}, r${rn}, r${rm}`);
  const instruction = t.pick([
    `ldr${when} r${rd}, [r${rn}], #4`,
    `strh${when} r${rm}, [r${rn}, #2]!`,
    `mul${when} r${rd}, r${rn}, r${rm}`,
    `stmia${when} r${rn}!, ${listed([rd, rm])}`,
    `msr${when} cpsr_f, #${(~t.flags & 0xf0000000) >>> 0}`,
    `bl${when} 1f`,
  ]);
  t.emit(instruction, `mvn r${rm}, r${rm}`, "1:");
}

function multiply(t: Trial): void {
  const operation = t.turn(["mul", "mla", "umull", "umlal", "smull", "smlal"]), s = t.maybe("s");
  const [low, high, rm] = t.some(ALL, 3), rs = t.pick(ALL);
  const registers = { mul: [low, rm, rs], mla: [low, rm, rs, t.pick(ALL)] }[operation] ?? [low, high, rm, rs];
  t.emit(`${operation}${s} r${registers.join(", r")}`);
  if (s) t.ignored = operation.length === 3 ? Flag.C : Flag.C | Flag.V;
}

/** One load or store, by any addressing mode. */
function loadStore(t: Trial): void {
  const operation = t.turn(["ldr", "str", "ldrb", "strb", "ldrh", "strh", "ldrsh", "ldrsb", "swp", "swpb"]);
  const address = t.place({ b: 1, h: 2 }[operation.at(-1)] ?? t.pick([1, 4])), [other, rn, rm] = t.some(ALL, 3);
  if (operation.startsWith("swp")) {
    t.r[rn] = address;
    return t.emit(`${operation} r${other}, r${t.pick([rm, rm, other])}, [r${rn}]`);
  }
  const isWordOrByte = /^(ldr|str)b?$/.test(operation), sign = t.maybe("-"), constant = t.field(isWordOrByte ? 12 : 8);
  const [register, held] = isWordOrByte ? shifted(t, rm) : [`r${rm}`, t.r[rm]];
  const [text, offset, rd] = t.chance(0.5)
    ? [`#${sign}${constant}`, constant, other]
    : [sign + register, held, t.pick([other, other, other, rm])];
  const mode = t.pick(["offset", "before", "after"]);
  t.r[rn] = mode === "after" ? address : sign ? address + offset : address - offset;
  if (mode === "offset") t.emit(`${operation} r${t.pick([rd, rd, rd, rn])}, [r${rn}, ${text}]`);
  else if (mode === "before") t.emit(`${operation} r${rd}, [r${rn}, ${text}]!`);
  else t.emit(`${operation}${isWordOrByte && t.chance(0.2) ? "t" : ""} r${rd}, [r${rn}], ${text}`);
}

function blockTransfer(t: Trial): void {
  const operation = t.turn(["ldm", "stm"]), mode = t.pick(BLOCK_MODES), rn = t.pick(ALL), back = t.maybe("!");
  let registers = t.some(ALL, t.pick([2, 3, 4, t.between(2, 16)]));
  if (back && (operation === "ldm" || rn !== Math.min(...registers))) registers = registers.filter((r) => r !== rn);
  t.aimBlock(rn, mode, registers.length);
  t.r[rn] += t.pick([0, 0, 0, t.bits(2)]);
  t.emit(`${operation}${mode} r${rn}${back}, ${listed(registers)}`);
}

function branchAndPc(t: Trial): void {
  const [rd, rn, rm] = t.some(ALL, 3), target = t.landing(0x4000), mode = t.pick(BLOCK_MODES);
  const [load, reach] = t.pick([["ldr", 0xff8], ["ldrb", 0xff8], ["ldrh", 0xf8], ["ldrsh", 0xf8]]);
  t.emit(
    t.turn([
      () => `${t.pick(["b", "bl"])}${t.maybe(t.pick(CONDITIONS))} rom + ${target}`,
      () => operate(t, t.pick(OPERATIONS), immediate(t), { rn: "pc" }),
      () => operate(t, t.pick(OPERATIONS), `pc, lsl #${t.field(5)}`),
      () => `${load} r${rd}, [pc, #${t.landing(reach) - t.pick([0, 4]) - t.at - 8}]`,
      () => (t.r[rm] = target, `mov pc, r${rm}`),
      () => (t.r[rm] = (target - t.at - 8) / 4, `add pc, pc, r${rm}, lsl #2`),
      () => (t.memory[t.aimBlock(rn, "ia", 1)] = target, `ldr pc, [r${rn}]${t.maybe(", #4")}`),
      () => (t.memory[t.aimBlock(rn, mode, 3) + 2] = target,
        `ldm${mode} r${rn}${t.maybe("!")}, ${listed([rd, rm, 15])}`),
      () => (t.aimBlock(rn, "ia", 2), t.pick([`str pc, [r${rn}]`, `stmia r${rn}, ${listed([rd, 15])}`])),
    ])(),
  );
}

/** Runs of instructions that depend on each other, half of them loops. r12 points at the window and r11 counts. */
function sequences(t: Trial): void {
  const pool = range(0, t.pick([4, 11]));
  const anyInstruction = () => {
    const condition = t.pick(["", "", t.pick(CONDITIONS)]), [rd, rm] = t.some(pool, 2);
    if (t.chance(0.7)) {
      const operand = t.pick([immediate, byConstant, byRegister])(t, pool);
      // MAME 0.251 gets one carry of ADCS wrong, which would spread.
      return operate(t, t.pick(OPERATIONS), operand, { pool, condition }).replace("adcs", "adc");
    }
    return t.pick([
      `mla${condition} r${rd}, r${rm}, r${t.pick(pool)}, r${t.pick(pool)}`,
      `${t.pick(["ldr", "str", "ldrb", "strb", "ldrsb"])}${condition} r${rd}, [r12, #${t.bits(4)}]`,
      `${t.pick(["ldrh", "strh", "ldrsh"])}${condition} r${rd}, [r12, #${2 * t.bits(3)}]`,
      `${t.pick(["ldmia", "stmib"])}${condition} r12, ${listed([rd, rm])}`,
      `mrs${condition} r${rd}, cpsr`,
      `b${condition || "cs"} 2f`,
    ]);
  };
  t.emit(
    "1:",
    ...range(0, t.between(6, 13)).map(anyInstruction),
    ...t.turn([["2:"], ["2: subs r11, r11, #1", "bne 1b"]]),
  );
  t.r[11] = t.between(2, 6), t.r[12] = WINDOW;
}

export const ARM_KINDS: Record<string, Kind> = {
  "data-processing": { draw: dataProcessing },
  "shift-by-constant": { draw: (t) => t.emit(operate(t, t.turn(OPERATIONS), byConstant(t))) },
  "shift-by-register": { draw: (t) => t.emit(operate(t, t.turn(OPERATIONS), byRegister(t))) },
  "conditions": { draw: conditions, memory: true, limit: 480 },
  "multiply": { draw: multiply, limit: 480 },
  "load-store": { draw: loadStore, memory: true },
  "block-transfer": { draw: blockTransfer, memory: true, limit: 320 },
  "branch-and-pc": { draw: branchAndPc, memory: true, limit: 360 },
  "sequences": { draw: sequences, memory: true },
};
