/** How each CPU is described to GDB. The names of features and registers are those that GDB's manual asks for. */

export interface Register {
  /** GDB's name. */
  readonly name: string;
  /** The debugger's name. Without one the register reads 0 and cannot be written. */
  readonly source?: string;
  readonly bits: number;
  readonly type: string;
}

export interface Target {
  readonly architecture: string;
  readonly isBigEndian: boolean;
  /** True where GDB expects a watchpoint to stop short of the instruction, and steps over it by itself. */
  readonly stopsShortOfAccess: boolean;
  /** By the name of a feature. Registers are numbered in this order. */
  readonly features: Readonly<Record<string, readonly Register[]>>;
}

function register(name: string, source?: string, type = "int32", bits = 32): Register {
  return { name, source, type, bits };
}

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, n) => `${prefix}${n}`);
}

const M68000: Target = {
  architecture: "m68k:68000",
  isBigEndian: true,
  stopsShortOfAccess: false,
  features: {
    "org.gnu.gdb.m68k.core": [
      ...numbered("d", 8).map((name) => register(name, name)),
      ...numbered("a", 6).map((name) => register(name, name, "data_ptr")),
      register("fp", "a6", "data_ptr"),
      register("sp", "a7", "data_ptr"),
      register("ps", "sr"),
      register("pc", "pc", "code_ptr"),
    ],
  },
};

const ARM7: Target = {
  architecture: "armv4t",
  isBigEndian: false,
  stopsShortOfAccess: true,
  features: {
    "org.gnu.gdb.arm.core": [
      ...numbered("r", 13).map((name) => register(name, name, "uint32")),
      register("sp", "r13", "data_ptr"),
      register("lr", "r14"),
      register("pc", "pc", "code_ptr"),
      register("cpsr", "cpsr"),
    ],
  },
};

/**
 * Debian's GDB is built without the Z80. It passes for an i386, which is also little-endian and has instructions at any
 * address. That one's registers are blank but for its PC and SP, and the Z80's follow under their own names.
 */
const Z80: Target = {
  architecture: "i386",
  isBigEndian: false,
  stopsShortOfAccess: false,
  features: {
    "org.gnu.gdb.i386.core": [
      ...["eax", "ecx", "edx", "ebx"].map((name) => register(name)),
      register("esp", "sp", "data_ptr"),
      ...["ebp", "esi", "edi"].map((name) => register(name)),
      register("eip", "pc", "code_ptr"),
      ...["eflags", "cs", "ss", "ds", "es", "fs", "gs"].map((name) => register(name)),
      ...numbered("st", 8).map((name) => register(name, undefined, "i387_ext", 80)),
      ...["fctrl", "fstat", "ftag", "fiseg", "fioff", "foseg", "fooff", "fop"].map((name) => register(name)),
    ],
    "coindoor.z80": [
      ...["af", "bc", "de", "hl", "ix", "iy", "ir"].map((name) => register(name, name, "uint16", 16)),
      ...["af", "bc", "de", "hl"].map((name) => register(`${name}2`, `${name}'`, "uint16", 16)),
    ],
  },
};

/** By the debugger's name for the architecture. */
export const TARGETS: Readonly<Record<string, Target>> = { m68000: M68000, arm7: ARM7, z80: Z80 };

/** The target description that GDB asks for. */
export function describe({ architecture, features }: Target): string {
  const tags = Object.entries(features).flatMap(([feature, registers]) => [
    `<feature name="${feature}">`,
    ...registers.map(({ name, bits, type }) => `<reg name="${name}" bitsize="${bits}" type="${type}"/>`),
    "</feature>",
  ]);
  // Otherwise GDB takes it for Linux, and steps by planting breakpoints, which cannot go backwards.
  const head = `<architecture>${architecture}</architecture><osabi>none</osabi>`;
  return `<?xml version="1.0"?><target version="1.0">${head}${tags.join("")}</target>`;
}
