import { i32, u16, u8 } from "../../../../../core/arena.ts";
import type { Device, Range } from "../../../../../core/bus.ts";
import type { MachineContext } from "../../../../../core/contracts.ts";
import type { Reporter } from "../../../../../core/diagnostics.ts";
import { digest, pickBits, stepHold } from "./hold.ts";

/** How one game's IGS025 is programmed. */
export interface Igs025Program {
  /** The address of its index port; the data port follows. */
  readonly port: number;
  /** What it answers first, lowest byte first. The region is ORed into it. */
  readonly identity: number;
  /** Its region, for a game that has no option. */
  readonly region?: number;
  /** By region, its 236 bytes of key, in hexadecimal. */
  readonly keys: Readonly<Record<number, string>>;
}

/** What the IGS025 does with a write to an index below 5, which depends on the chip beside it. */
export type Igs025Wiring = (chip: Igs025["state"], index: number, data: number) => void;

const Index = {
  SWAP: 0x00,
  REGISTER: 0x01,
  BITS: 0x02,
  ACKNOWLEDGE: 0x03,
  ANSWER: 0x05,
  STEP: 0x20,
  KEY: 0x40,
} as const;
/** Besides the steps: those that are wired, and those that Dragon World II writes to no known effect. */
const WRITTEN_INDEXES = [0x00, 0x01, 0x02, 0x03, 0x04, 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x15, 0x17, 0xf2];
const KEY_LENGTH = 0xec;
const REVERSED = [0, 1, 2, 3, 4, 5, 6, 7];
const ANSWER_HIGH_BYTE = 0x3f00;

/** IGS025: an identity, a register scrambled with a regional key, and the trigger of the chip beside it. */
export class Igs025 implements Device {
  readonly state;
  readonly #program: Igs025Program;
  readonly #keys: ReadonlyMap<number, Uint8Array>;
  readonly #region: () => number | undefined;
  readonly #wiring: Igs025Wiring | undefined;
  readonly #reportUnknown: Reporter;

  constructor(
    { arena, diagnostics }: MachineContext,
    program: Igs025Program,
    region: () => number | undefined,
    wiring?: Igs025Wiring,
  ) {
    this.state = arena.declare("igs025", {
      index: u8(),
      register: u16(),
      swap: u16(),
      bits: u8(),
      acknowledge: u8(),
      /** The number of steps, which picks a byte of the identity while it is 1 to 4. */
      count: i32(),
      hold: u16(),
      keyPosition: u8(),
      key: u16(),
    });
    this.#program = program;
    this.#region = region;
    this.#wiring = wiring;
    this.#reportUnknown = diagnostics.unknownCommands("IGS025");
    this.#keys = new Map(
      Object.entries(program.keys).map(([number, hex]) => [
        Number(number),
        Uint8Array.from(hex.match(/../g)!, (byte) => parseInt(byte, 16)),
      ]),
    );
  }

  get range(): Range {
    return { from: this.#program.port, to: this.#program.port + 3, device: this };
  }

  reset(): void {
    for (const field of Object.values(this.state)) field.fill(0);
  }

  read(offset: number): number {
    const { index, register, swap, bits, acknowledge, count, hold } = this.state;
    if (offset === 0) return 0;
    switch (index[0]) {
      case Index.SWAP:
        return pickBits(swap[0] + 1 & 0x7f, REVERSED);
      case Index.REGISTER:
        return register[0] & 0x7f;
      case Index.BITS:
        return 0x80 | bits[0];
      case Index.ACKNOWLEDGE:
        return acknowledge[0];
      case Index.ANSWER: {
        const identity = this.#program.identity | this.#regionNumber;
        return ANSWER_HIGH_BYTE |
          (count[0] >= 1 && count[0] <= 4 ? identity >> 8 * (count[0] - 1) & 0xff : digest(hold[0]));
      }
      case Index.KEY:
        this.#advanceKey();
    }
    return 0;
  }

  write(offset: number, value: number): void {
    const { index, count, hold, key } = this.state;
    if (offset === 0) {
      index[0] = value;
    } else if ((index[0] & ~7) === Index.STEP) {
      const old = hold[0];
      const taps = old >> 7 & 1 ^ (~old >> 13 & 1) << 4 ^ (old >> 3 & 1) << 11;
      hold[0] = stepHold(old, index[0], value) ^ taps ^ (key[0] & 0xfbf7) << 1;
      count[0]++;
    } else if (WRITTEN_INDEXES.includes(index[0])) {
      this.#wiring?.(this.state, index[0], value);
    } else {
      this.#reportUnknown(index[0]);
    }
  }

  get #regionNumber(): number {
    return this.#region() ?? this.#program.region ?? 0;
  }

  #advanceKey(): void {
    const { keyPosition, key } = this.state;
    const position = keyPosition[0] = (keyPosition[0] + 1) % KEY_LENGTH;
    const byte = this.#keys.get(this.#regionNumber)?.[position] ?? 0;
    key[0] = position & 1 ? key[0] & 0x00ff | byte << 8 : key[0] & 0xff00 | byte;
  }
}
