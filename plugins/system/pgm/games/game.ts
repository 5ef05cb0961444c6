import type { RomFile, RomSet } from "../../../../core/roms/rom_set.ts";
import type { CartridgeHardware } from "../cartridges/index.ts";
import type { ProgramWiring } from "../cartridges/program_rom.ts";
import type { Cipher } from "../roms/cipher.ts";
import type { Scramble } from "../roms/scramble.ts";
import { BIOS_SAMPLES, BIOS_TILES, BIOS_VERSIONS } from "./motherboard.ts";
import type { Patch, Rom } from "./rom.ts";

/** The countries that a cartridge's chip can report. */
export interface Regions {
  /** Each one's label and number. `undefined` leaves the chip as it was made. */
  readonly values: Readonly<Record<string, number | undefined>>;
  /** One of the labels. */
  readonly default: string;
}

/** The motherboard as it was measured, or as old emulators had it, which is what hacks were written against. */
export type BoardName = "measured" | "loose";

/** Everything that the board and the loader need to know of a game. */
export interface PgmGame extends RomSet {
  /** Degrees clockwise by which the picture is turned. */
  readonly rotation: 0 | 90 | 270;
  readonly players: number;
  readonly buttons: number;
  /** What buttons A, B, C and D do, as far as that is known. */
  readonly buttonNames?: readonly string[];
  readonly regions?: Regions;
  /** The default of the `board` option. */
  readonly board: BoardName;
  /** True if even the measured board is to keep the bit of a sprite that reaches masks above 16 MB. */
  readonly upperMasks?: boolean;
  /** False for a game that must get no IRQ4. */
  readonly timerInterrupt?: false;
  /** The chips on the cartridge, if it has more than ROMs. */
  readonly cartridge?: CartridgeHardware;
  /** True if it needs nothing of IGS's BIOS, and so may run on the free one. */
  readonly homebrew?: boolean;

  /** The boot ROM: the motherboard's, a single board's own, or none, in which case the program starts at address 0. */
  readonly bios: "motherboard" | Rom | "none";
  /** What a hack has in place of the motherboard's tile ROM. */
  readonly biosTiles?: Rom;
  /** False for a game that lacks the motherboard's sample ROM, or has its own among `samples`. */
  readonly biosSamples: boolean;
  /** The P ROMs. */
  readonly program: readonly Rom[];
  /** The last address at which the 68000 can see them. */
  readonly programEnd: number;
  /** How the 68000 sees them, if not once and end to end. */
  readonly programWiring?: ProgramWiring;
  /** The T ROMs. */
  readonly tiles: readonly Rom[];
  /** The A ROMs. */
  readonly spriteColors: readonly Rom[];
  /** The B ROMs. */
  readonly spriteMasks: readonly Rom[];
  /** The M or W ROMs. */
  readonly samples: readonly Rom[];
  /** What is dumped of the IGS027A's own ROM, if its ARM is emulated. Empty if nothing is. */
  readonly armInternal?: readonly Rom[];
  readonly armExternal?: readonly Rom[];
  /** The data ROM of an IGS022 or IGS028. */
  readonly protectionData?: Rom;
  /** The P and M ROMs that it had when states were of version 1, if it has been rebuilt since. */
  readonly formerProgram?: Rom;
  readonly formerSamples?: Rom;
  /** Main RAM as it left the factory. */
  readonly factoryRam?: Rom;

  /** The cipher of the 68000's program. */
  readonly cipher?: Cipher;
  /** The cipher of the ARM's external ROM. */
  readonly armCipher?: Cipher;
  readonly scrambles?: Partial<Record<"program" | "tiles" | "spriteColors" | "spriteMasks" | "samples", Scramble>>;
  readonly patches?: Partial<Record<"program" | "armInternal" | "armExternal", readonly Patch[]>>;
}

/** How a game differs from the one that it is modelled on. A field given as `undefined` is dropped. */
export interface Entry extends Partial<Omit<PgmGame, "name" | "parent" | "files">> {
  /** What follows the title in brackets. It is never inherited. */
  readonly version?: string;
  /** Another default among the regions that it inherits. */
  readonly region?: string;
  /** An earlier entry to model this one on. Otherwise a clone is like its parent, and a parent a plain cartridge. */
  readonly like?: string;
}

type Description = Omit<PgmGame, "name" | "parent" | "files">;

const PLAIN_CARTRIDGE: Description = {
  title: "",
  maker: "IGS",
  status: "working",
  rotation: 0,
  players: 4,
  buttons: 4,
  board: "measured",
  bios: "motherboard",
  biosSamples: true,
  program: [],
  programEnd: 0x3fffff,
  tiles: [],
  spriteColors: [],
  spriteMasks: [],
  samples: [],
};

/** Resolves related games. Each group is a parent and then its clones, by set name. */
export function family(...groups: Readonly<Record<string, Entry>>[]): PgmGame[] {
  const earlier = new Map<string | undefined, Description>([[undefined, PLAIN_CARTRIDGE]]);
  return groups.flatMap((group) => {
    const [first] = Object.keys(group);
    return Object.entries(group).map(([name, { like, version, region, ...changes }]) => {
      const parent = name === first ? undefined : first;
      const model = earlier.get(like ?? parent);
      if (!model) throw new Error(`${name} is like ${like}, which does not come before it`);
      const game = { ...model, ...changes };
      if (region) game.regions = { values: game.regions!.values, default: region };
      earlier.set(name, game);
      return { ...game, name, parent, title: version ? `${game.title} (${version})` : game.title, files: files(game) };
    });
  });
}

/** Only the default version is needed. */
const BIOS_FILES: readonly RomFile[] = BIOS_VERSIONS.map(({ file }, i) => i ? { ...file, optional: true } : file);

function files(game: Description): RomFile[] {
  const motherboard = [
    ...game.bios === "motherboard" ? BIOS_FILES : [],
    ...game.biosTiles ? [] : [BIOS_TILES],
    ...game.biosSamples ? [BIOS_SAMPLES] : [],
  ];
  const cartridge = [
    typeof game.bios === "object" ? game.bios : undefined,
    game.biosTiles,
    game.program,
    game.tiles,
    game.spriteColors,
    game.spriteMasks,
    game.samples,
    game.armInternal,
    game.armExternal,
    game.protectionData,
    game.factoryRam,
    game.formerProgram,
    game.formerSamples,
  ].flat().filter((file) => file !== undefined);
  const names = new Set<string>();
  return [
    ...cartridge.filter(({ name }) => !names.has(name) && names.add(name)),
    ...game.homebrew ? motherboard.map((file) => ({ ...file, optional: true })) : motherboard,
  ];
}
