import { i32, u16, u8, type Views } from "../../../../../core/arena.ts";
import { type AddressMap, mergeLanes } from "../../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";

const FIELDS = {
  argument: u16(),
  key: u8(),
  reply: i32(),
  /** By command, the argument that it last had. Many commands do nothing but leave one here for another. */
  lastArguments: u16(0x100),
  slots: i32(0x100),
  selectedSlot: u8(),
  /** For a group of commands that needs more memory. */
  work: u16(0x100),
};

/** What a simulated IGS027A remembers. */
export type ChipState = Views<typeof FIELDS>;

/** What a command does with its argument `n`. It gives the reply, or nothing to reply with the chip's status. */
export type Operation = (chip: ChipState, n: number) => number | void;

/** An IGS027A whose internal ROM is not dumped, described by the commands that its game is known to send. */
export interface SimulatedHardware {
  readonly hardware: "igs027a-simulated";
  /** The 68000's address of the latch. */
  readonly latch: number;
  /** Bits 16 to 23 of the reply to a command that has no result. */
  readonly status: number;
  /** The command that restarts the key and tells the region: its status, and the key after it. */
  readonly reset: { readonly command: number; readonly status: number; readonly key: number };
  /** What lies round the region in the RAM at 4F0000; absent where the 68000 has no such RAM. */
  readonly sharedRam?: "signature" | "timers";
  readonly commands: Readonly<Record<number, Operation>>;
}

const Port = { ARGUMENT: 0, COMMAND: 2 } as const;
/** A command sent under this key is always understood, which is how a game starts. */
const MASTER_KEY = 0xff;
const LAST_KEY = 0xfe;

const Shared = { START: 0x4f0000, SIZE: 0x40, REGION: 0x08, TIMERS: 0x20, TIMER_COUNT: 4 } as const;
/** "IGSPGM", the region's place, "CHINA". */
const SIGNATURE = [0x4947, 0x5350, 0x474d, 0, 0, 0x4348, 0x494e, 0x4100];
/** The slots that count down as they are read in the shared RAM. */
export const FIRST_TIMER_SLOT = 0x10;

/** The latch of a type 1 IGS027A, with the ARM behind it replaced by a table of commands. */
export function createSimulatedCartridge(spec: SimulatedHardware, { context, region }: CartridgeSlot): Cartridge {
  const chip = context.arena.declare("igs027a_simulation", FIELDS);
  const { argument, key, reply, lastArguments, slots } = chip;
  const operations = Array.from({ length: 0x100 }, (_, command): Operation | undefined => spec.commands[command]);
  const reportUnknown = context.diagnostics.unknownCommands("IGS027A");

  /** Everything that crosses the latch is XORed with a key that changes with each command. */
  function execute(word: number): void {
    if (word >> 8 === MASTER_KEY) key[0] = MASTER_KEY;
    const command = (word ^ key[0]) & 0xff;
    lastArguments[command] = argument[0] ^= key[0] * 0x101;
    if (command === spec.reset.command) {
      key[0] = spec.reset.key;
      reply[0] = spec.reset.status << 16 | (region() ?? 0) << 8;
    } else {
      if (!operations[command]) reportUnknown(command);
      key[0] = key[0] === LAST_KEY ? 1 : key[0] + 1;
      reply[0] = (operations[command]?.(chip, argument[0]) ?? spec.status << 16) & 0xff_ffff;
    }
  }

  function readSharedRam(offset: number): number {
    if (offset === Shared.REGION) return region() ?? 0;
    if (spec.sharedRam === "signature") return SIGNATURE[offset >> 1] ?? 0;
    const timer = offset - Shared.TIMERS >> 1;
    // The timers' real rate is unknown. Dropping by one at each read is enough for the game.
    return timer >= 0 && timer < Shared.TIMER_COUNT ? slots[FIRST_TIMER_SLOT + timer]-- & 0xffff : 0;
  }

  const latch: AddressMap = [{
    from: spec.latch,
    to: spec.latch + 3,
    device: {
      read: (offset) => (reply[0] >> offset * 8 ^ key[0] * 0x101) & 0xffff,
      write(offset, value, lanes): void {
        if (offset === Port.ARGUMENT) argument[0] = mergeLanes(argument[0], value, lanes);
        if (offset === Port.COMMAND) execute(value);
      },
    },
  }];
  const sharedRam = { from: Shared.START, to: Shared.START + Shared.SIZE - 1, device: { read: readSharedRam } };
  return {
    map: spec.sharedRam ? [...latch, sharedRam] : latch,
    reset(): void {
      for (const field of Object.values(chip)) field.fill(0);
    },
  };
}
