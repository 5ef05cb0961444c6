/** One run of an MCR stand-in, being set up. */
import type { Outcome } from "../../../support/mame.ts";
import { range } from "../../harness/bytes.ts";
import type { Dice } from "../../harness/dice.ts";
import type { Probe } from "../../harness/probe_case.ts";
import type { Reading } from "../../harness/reading.ts";
import { StandIn } from "../../harness/stand_in.ts";
import type { Supplies } from "../../harness/supplies.ts";
import { Program } from "./program.ts";

/** The main CPU's cycles in a frame. */
export const FRAME = 83_200;
/** The bit of output port 0 that turns a cocktail table's picture round. */
export const FLIP = 0x40;
/** A program must end before the four bytes that forge its first ROM's CRC. */
const LONGEST_PROGRAM = 0xffc;

/** 15 low pulses in 160 bits, placed symmetrically so that both readings of the volume circuit agree. */
function volumeProm(): Uint8Array {
  const pulses = [3, 8, 12, 19, 30, 44, 67].flatMap((bit) => [bit, 160 - bit]).concat(160);
  return Uint8Array.from(
    range(0, 32),
    (byte) => range(0, 8).reduce((bits, i) => bits << 1 | +!pulses.includes(8 * byte + i + 1), 0),
  );
}

export class Rig {
  readonly standIn: StandIn;
  readonly main: Program;
  readonly sound = new Program("sound_ram", 0x8000);
  frames = 4;
  inputs: Record<number, string[]> = {};
  /** Each reads the picture or the sound. */
  see?: (outcome: Outcome) => Reading[];
  hear?: (outcome: Outcome) => Reading[];

  constructor(set: string, readonly dice: Dice) {
    this.standIn = new StandIn(set).plant("proms", 0, volumeProm());
    this.main = new Program("main_ram", this.isMcr1 ? 0x7000 : 0xc000);
  }

  get isMcr1(): boolean {
    return ["kick", "solarfox"].includes(this.standIn.set.family);
  }

  /** The programs are kept under `name`. */
  async probe(name: string, supplies: Supplies): Promise<Probe> {
    const { standIn, frames, inputs, see, hear, main, sound } = this;
    for (const [region, program] of [["maincpu", main], ["ssio:cpu", sound]]) {
      const isIdle = program.source === new Program(program.region, program.ram).source;
      const kept = isIdle ? `mcr-idle-${program.ram.toString(16)}` : `${name}-${program.region.split("_")[0]}`;
      const code = await supplies.assemble(kept, "z80", program.source);
      if (code.length > LONGEST_PROGRAM) throw new Error(`${kept} is too long`);
      standIn.plant(region, 0, code);
    }
    const read = (outcome: Outcome) => [
      ...[main, sound].flatMap((program) => program.read(outcome.memory[program.region])),
      ...see?.(outcome) ?? [],
      ...hear?.(outcome) ?? [],
    ];
    return { standIn, frames, inputs, memory: ["main_ram", "sound_ram"], picture: !!see, sound: !!hear, read };
  }
}
