/** The wiring around an IGS027A whose ARM runs: latches, shared RAM, FIQ, and what stands in for undumped code. */
import { hex, range } from "../../harness/bytes.ts";
import { Arm, type Script } from "./script.ts";

const ALL = 0xffffffff, EXTERNAL = 0x08000000, BANK = 0x40000018;
/** The probe's variables lie between these two. */
const INTERNAL_RAM = [[0x10000000, 0x200], [0x10000240, 0x1c0]];
const BX_LR = 0xe12fff1e, ADD_TO_R0 = 0xe2800000;

function callRoutines(s: Script, base: number): void {
  for (const [name, routine] of Object.entries(Arm.ROUTINES)) {
    s.step(`${name} code runs`);
    s.arm("call", base + routine, s.bits(32));
  }
}

function begin(s: Script, latch: number, base = 0): void {
  s.latch = latch;
  s.step("the ARM starts and answers through the latch");
  s.arm("read32", base + 0x1e8, ALL);
  callRoutines(s, base);
}

/** All ranges are filled before any is read, so that one which mirrors another shows. */
function ram(s: Script, ranges: number[][]): void {
  s.step("the ARM's RAM");
  for (const [base, size] of ranges) s.arm("fill", base, s.bits(32), { count: size / 4 });
  for (const [base, size] of ranges) s.arm("read32", base + size - 4, ALL), s.arm("sum", base, 0, { count: size / 4 });
  s.step("the ARM's RAM: byte and halfword lanes");
  let at;
  for (const [base, size] of ranges) {
    at = s.dice.between(base, base + size - 8, 4);
    s.arm("write8", at + s.bits(1), s.bits(8));
    s.arm("write16", at + 2, s.bits(16));
    s.arm("read32", at, ALL);
    s.arm("read8", at + s.bits(2));
  }
  s.step("code in the ARM's RAM runs, and runs anew once rewritten");
  s.arm("write32", at + 4, BX_LR);
  for (const _ of range(0, 2)) s.arm("write32", at, ADD_TO_R0 | s.bits(8)), s.arm("call", at, s.bits(32));
}

function externalRom(s: Script, size: number): void {
  s.step("the external ROM, decrypted");
  const places = [0x2800, size - 0x500, ...range(0, 8).map(() => s.dice.between(0x2800, size - 0x500, 4))];
  for (const at of places) s.arm("read32", EXTERNAL + at, ALL), s.arm("sum", EXTERNAL + at, 0, { count: 0x100 });
  for (const lane of range(0, 4)) s.arm("read8", EXTERNAL + places[2] + lane);
  s.arm("read16", EXTERNAL + places[2] + 2);
  callRoutines(s, EXTERNAL);
}

/** Both ways through shared RAM. With `bank`, the ARM takes that one in the middle, and gives it back. */
function lanes(s: Script, main: number, arm: number, bank?: number): void {
  const at = 0x200 + 8 * s.bits(12);
  s.step("shared RAM, 68000 to ARM: a word is a halfword at the same offset, so bytes change places");
  s.do("write", main + at, s.bits(16));
  for (const offset of [2, 3]) s.do("writeb", main + at + offset, s.bits(8));
  if (bank !== undefined) s.arm("write8", BANK, bank);
  s.arm("read32", arm + at, ALL);
  s.arm("read8", arm + at + s.bits(2));
  s.step("shared RAM, ARM to 68000: word, halfword and byte");
  for (const [offset, bits] of [[0, 32], [4, 16], [6, 8], [7, 8]]) {
    s.arm(`write${bits}`, arm + at + offset, s.bits(bits));
  }
  if (bank !== undefined) s.arm("write8", BANK, bank ^ 1);
  for (const offset of range(0, 8, 2)) s.do("read", main + at + offset, 0xffff);
  s.do("readb", main + at + 1);
}

function fiqResults(s: Script): void {
  s.do("await", s.latch);
  s.step("the number of FIQs, the handler's address, and the byte that it read from the latch");
  for (const variable of [Arm.FIQ_COUNT, Arm.FIQ_ENTRY, Arm.FIQ_LATCH]) s.arm("read32", variable, ALL);
}

const notARequest = (s: Script) => s.dice.pick(range(1, 0x100).filter((byte) => byte !== 0x5a && byte !== 0xa5));

export function type1(s: Script): void {
  begin(s, 0x500000);
  for (const _ of range(0, 6)) {
    s.step("68000 to ARM: 500000 is the low half of 40000000, 500002 the high half");
    s.do("write", 0x500002, s.bits(16) | 1);
    s.arm("read32", 0x40000000, 0xffffff00, { request: s.bits(8) });
    s.step("the ARM's reply has cleared the 68000's latch");
    s.arm("read32", 0x40000000, 0xffff0000);
    s.step("ARM to 68000: all 32 bits, and reading does not clear them");
    s.arm("upper", 0, s.bits(24) << 8);
    for (const _ of range(0, 2)) s.do("read", 0x500000, 0xff00), s.do("read", 0x500002, 0xffff);
  }
  s.step("the 68000 sees the low halves of the ARM's words at 50800000");
  for (const _ of range(0, 2)) {
    for (const word of s.dice.some(range(0, 16))) s.arm("write16", 0x50800000 + 4 * word, s.bits(16));
    for (const word of range(0, 16)) s.do("read", 0x4f0000 + 2 * word, 0xffff);
  }
  ram(s, INTERNAL_RAM);
}

export function superHeroesPlus(s: Script): void {
  begin(s, 0x500000);
  for (const command of s.dice.some(range(0x30, 0x100))) {
    s.step(`command ${hex(command)}, as translated for the borrowed internal ROM`);
    s.do("write", 0x500002, s.dice.between(1, 0xff) * 0x101 ^ command);
    s.arm("read32", 0x40000000, 0xffff0000);
  }
}

export const type2 = (externalSize: number) => (s: Script): void => {
  begin(s, 0xd10000);
  for (const [write, address] of [["write", 0xd10000], ["writeb", 0xd10001], ["write", 0xd10000]]) {
    s.step("a write to the latch raises FIQ; the ARM's read of it lowers FIQ");
    s.arm("fiq");
    s.do(write, address, notARequest(s));
    fiqResults(s);
  }
  s.step("FIQ stays raised while the ARM masks it");
  s.do("write", 0xd00100, 0);
  s.arm("fiq", 0x48000100);
  s.do("write", 0xd10000, notARequest(s));
  s.do("delay", 1000);
  s.do("write", 0xd00100, 1);
  fiqResults(s);
  s.step("the 68000 reads the latch as a byte");
  s.do("readb", 0xd10001);
  for (const _ of range(0, 3)) lanes(s, 0xd00000, 0x48000000);
  s.step("all of shared RAM, each way");
  s.do("fill", 0xd00000, 0x8000, s.bits(16));
  s.arm("sum", 0x48000000, 0, { count: 0x4000 });
  s.arm("fill", 0x48000000, s.bits(32), { count: 0x4000 });
  s.do("sum", 0xd00000, 0x8000);
  s.arm("table", 0x50000000);
  externalRom(s, externalSize);
  ram(s, [...INTERNAL_RAM, [0x18000000, 0x10000]]);
};

function executeOnlyArea(s: Script): void {
  s.step("the registers with which the code for the execute-only area hands over");
  for (const variable of [Arm.ENTRY_R1, Arm.ENTRY_SP, Arm.ENTRY_FIQ_SP]) s.arm("read32", variable, ALL);
  s.arm("read32", Arm.ENTRY_CPSR, 0xff);
  s.step("its routines that enable interrupts, disable them and do nothing");
  for (const routine of [0xfc, 0xe8, 0x150]) s.arm("status", routine);
}

function noInternalRom(s: Script): void {
  s.step("with no internal ROM, the external one is entered with a stack, and calls return at once");
  s.arm("read32", Arm.ENTRY_SP, ALL);
  for (const _ of range(0, 3)) s.arm("call", 0x200 + 4 * s.bits(11), s.bits(32));
  s.step("the region is in both banks");
  for (const bank of [0, 1]) s.arm("write8", BANK, bank), s.arm("read16", 0x38000158);
}

function type3Fiq(s: Script): void {
  s.arm("table", 0x50000000);
  for (const _ of range(0, 3)) {
    s.step("a write to 5c0000 gives one FIQ; a write to the latch gives none");
    s.arm("fiq");
    for (const _ of range(0, 2)) s.do("write", 0x5c0300, notARequest(s)), s.do("delay", 4000);
    s.do("writeb", 0x5c0000, 0);
    fiqResults(s);
  }
}

export const type3 = (externalSize: number, internalRom: "whole" | "partial" | "none") => (s: Script): void => {
  begin(s, 0x5c0300, internalRom === "none" ? EXTERNAL : 0);
  if (internalRom === "partial") executeOnlyArea(s);
  if (internalRom === "none") noInternalRom(s);
  else type3Fiq(s);
  for (const bank of [0, 1]) {
    s.step(`the ARM takes bank ${bank}, and each CPU fills the bank that it sees`);
    s.arm("write8", BANK, bank);
    s.arm("fill", 0x38000000, s.bits(32), { count: 0x4000 });
    s.do("fill", 0x500000, 0x8000, s.bits(16));
    s.arm("sum", 0x38000000, 0, { count: 0x4000 });
    s.step("after the swap each CPU sees the other's 64 KB");
    s.arm("write8", BANK, bank ^ 1);
    s.arm("sum", 0x38000000, 0, { count: 0x4000 });
    s.do("sum", 0x500000, 0x8000);
    s.step("bit 0 selects the bank; it does not toggle");
    s.arm("write8", BANK, bank ^ 1 | s.bits(4) << 1);
    s.do("read", 0x500000 + 2 * s.bits(15), 0xffff);
    lanes(s, 0x500000, 0x38000000, bank);
  }
  externalRom(s, externalSize);
  ram(s, [...INTERNAL_RAM, [0x18000000, 0x40000]]);
};
