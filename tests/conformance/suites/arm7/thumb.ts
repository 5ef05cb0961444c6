/** Trials of Thumb instructions. Left out, as MAME 0.251 has them wrong: C after ROR by 32 n, and an odd ADD to PC. */
import { range } from "../../harness/bytes.ts";
import { ALL, CONDITIONS, Flag, type Kind, listed, LOW, REGION_WORD, type Trial, WINDOW } from "./trial.ts";

const ALU = "ands eors lsls lsrs asrs adcs sbcs rors tst negs cmp cmn orrs muls bics mvns".split(" ");
const BRANCH_CONDITIONS = CONDITIONS.slice(0, 14);

function withImmediate(t: Trial, pool = LOW): string {
  const rd = t.pick(pool), rs = t.pick(pool), rn = t.pick(pool), add = t.pick(["adds", "subs"]), byte = t.field(8);
  t.nearACarry(rs, rn);
  if (t.chance(0.3)) t.r[rd] = t.pick([byte, -byte, 2 ** 31 - byte, 2 ** 31 + byte]) - t.pick([1, 0, 0]);
  return t.pick([
    `lsls r${rd}, r${rs}, #${t.field(5)}`,
    `lsrs r${rd}, r${rs}, #${t.field(5) || 32}`,
    `asrs r${rd}, r${rs}, #${t.field(5) || 32}`,
    `${add} r${rd}, r${rs}, r${rn}`,
    `${add} r${rd}, r${rs}, #${t.field(3)}`,
    `${add} r${rd}, #${byte}`,
    `movs r${rd}, #${byte}`,
    `cmp r${rd}, #${byte}`,
  ]);
}

function alu(t: Trial, operation: string, pool = LOW): string {
  const [rd, other] = t.some(pool, 2), rs = operation !== "muls" && t.chance(0.1) ? rd : other;
  if (/lsl|lsr|asr|ror/.test(operation)) t.r[other] = t.shiftAmount();
  if (/adc|sbc|cmp|cmn/.test(operation)) t.nearACarry(rd, other);
  if (operation === "muls" || operation === "rors" && t.r[rs] % 32 === 0) t.ignored = Flag.C;
  return `${operation} r${rd}, r${rs}`;
}

function highAndAddress(t: Trial): void {
  const [rd, rs] = t.some([t.between(8, 15), t.pick(ALL)]), low = t.pick(LOW), word = 4 * t.bits(8);
  t.nearACarry(rd, rs);
  t.emit(
    t.turn([
      ...["add", "cmp", "mov"].map((operation) => () => `${operation} r${rd}, r${rs}`),
      () => `${t.pick(["add", "mov"])} r${rd}, pc`,
      () => (t.r[rs] = t.landing(0x4000) - t.at - 4, `add pc, r${rs}`),
      () => (t.r[rs] = t.landing(0x4000) + t.bits(1), `mov pc, r${rs}`),
      () => `ldr r${low}, [pc, #${(t.at + 4 & ~3) + word === REGION_WORD ? word ^ 4 : word}]`,
      () => `${t.pick(["add", "sub"])} sp, #${4 * t.field(7)}`,
      () => `add r${low}, ${t.pick(["pc", "sp"])}, #${4 * t.field(8)}`,
    ])(),
  );
}

function loadStore(t: Trial): void {
  const form = t.turn(["register", "register", "register", "immediate", "immediate", "sp"]);
  const operation = t.pick([
    "ldr",
    "str",
    "ldrb",
    "strb",
    "ldrh",
    "strh",
    ...form === "register" ? ["ldrsb", "ldrsh"] : [],
  ]);
  const size = { b: 1, h: 2, r: 4 }[operation.at(-1)], address = t.place(size === 4 ? t.pick([1, 4]) : size);
  const rd = t.pick(LOW), [rb, ro] = t.some(LOW, 2), offset = form === "sp" ? 4 * t.field(8) : size * t.field(5);
  if (form === "register") t.r[rb] = address - t.r[ro], t.emit(`${operation} r${rd}, [r${rb}, r${ro}]`);
  if (form === "immediate") t.r[rb] = address - offset, t.emit(`${operation} r${rd}, [r${rb}, #${offset}]`);
  if (form === "sp") t.r[13] = t.place(4) - offset, t.emit(`${operation.slice(0, 3)} r${rd}, [sp, #${offset}]`);
}

function blockTransfer(t: Trial): void {
  const operation = t.turn(["ldmia", "stmia", "push", "pop"]), rb = t.pick(LOW), low = t.some(LOW, t.between(2, 9));
  if (operation.endsWith("ia")) {
    const registers = low.filter((r) => r !== rb || operation === "stmia" && rb === Math.min(...low));
    t.aimBlock(rb, "ia", registers.length);
    return t.emit(`${operation} r${rb}!, ${listed(registers)}`);
  }
  const extra = operation === "push" ? 14 : 15, registers = t.pick([low, [...low, extra], [...low, extra], [extra]]);
  const lowest = t.aimBlock(13, operation === "push" ? "db" : "ia", registers.length);
  // POP {pc} drops bit 0, and the state stays Thumb.
  if (registers.includes(15)) t.memory[lowest + registers.length - 1] = t.landing(0x4000) + t.bits(1);
  t.emit(`${operation} ${listed(registers)}`);
}

/** The first 224 are every condition under every set of flags. */
function branch(t: Trial): void {
  if (t.number >= 224) return t.emit(t.turn([`b rom + ${t.landing(0x800)}`, `bl rom + ${t.landing(0x4000)}`]));
  t.flags = t.number / BRANCH_CONDITIONS.length << 28;
  t.emit(`b${t.turn(BRANCH_CONDITIONS)} rom + ${t.landing(0x100)}`);
}

/** Runs of instructions that depend on each other, half of them loops. r7 and sp point into the window; r6 counts. */
function sequences(t: Trial): void {
  const pool = range(0, t.pick([3, 6]));
  const anyInstruction = () => {
    const [rd, rm] = t.some(pool, 2), offset = 4 * t.bits(2);
    return t.pick([
      () => withImmediate(t, pool),
      () => withImmediate(t, pool),
      () => alu(t, t.pick(ALU.filter((name) => !/mul|adc|ror/.test(name))), pool),
      () => t.pick([`adcs r${rd}, r${rm}; cmp r${rm}, r${rd}`, `b${t.pick(BRANCH_CONDITIONS)} 2f`]),
      () => t.pick([`mov r8, r${rd}`, `add r${rd}, r8`, `cmp r8, r${rd}`]),
      () => `${t.pick(["ldr", "str"])}${t.pick(["", "b", "h"])} r${rd}, [r7, #${offset}]`,
      () => `${t.pick(["ldr", "str"])} r${rd}, [sp, #${offset}]`,
    ])();
  };
  t.emit("1:", ...range(0, t.between(6, 13)).map(anyInstruction), ...t.turn([["2:"], ["2: subs r6, #1", "bne 1b"]]));
  t.r[6] = t.between(2, 6), t.r[7] = WINDOW, t.r[13] = WINDOW + 4;
}

export const THUMB_KINDS: Record<string, Kind> = {
  "thumb-immediate": { thumb: true, draw: (t) => t.emit(withImmediate(t)) },
  "thumb-alu": { thumb: true, draw: (t) => t.emit(alu(t, t.turn(ALU))) },
  "thumb-high-and-address": { thumb: true, draw: highAndAddress, limit: 450 },
  "thumb-load-store": { thumb: true, draw: loadStore, memory: true, limit: 360 },
  "thumb-block-transfer": { thumb: true, draw: blockTransfer, memory: true, limit: 200 },
  "thumb-branch": { thumb: true, draw: branch, limit: 400 },
  "thumb-sequences": { thumb: true, draw: sequences, memory: true },
};
