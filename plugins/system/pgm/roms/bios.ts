import { KiB, u8 } from "../../../../core/arena.ts";
import type { MachineContext } from "../../../../core/contracts.ts";
import { RomError } from "../../../../core/errors.ts";
import type { PgmGame } from "../games/game.ts";
import { BIOS_TILES, BIOS_VERSIONS } from "../games/motherboard.ts";
import type { Rom } from "../games/rom.ts";

/** The boot ROM and the tiles that go with it. */
export interface Bios {
  readonly program: Uint8Array | undefined;
  readonly tiles: Rom | Uint8Array;
  /** Puts the version that the option names into `program`. True if that changed it. */
  select(): boolean;
}

const BIOS_SIZE = 128 * KiB;

/** Loads what the game boots from, and declares the `bios` option if there is a choice. */
export async function loadBios(game: PgmGame, context: MachineContext): Promise<Bios> {
  const { arena, roms } = context;
  const tiles = game.biosTiles ?? BIOS_TILES;
  const fixed = (program: Uint8Array | undefined, tiles: Bios["tiles"]): Bios => ({
    program,
    tiles,
    select: () => false,
  });
  if (game.bios === "none") return fixed(undefined, tiles);
  if (game.bios !== "motherboard") {
    const program = arena.allocate(u8(game.bios.size));
    program.set(await roms.read(game.bios));
    return fixed(program, tiles);
  }
  const program = arena.allocate(u8(BIOS_SIZE));
  if (game.homebrew && !(roms.has(BIOS_TILES) && BIOS_VERSIONS.some(({ file }) => roms.has(file)))) {
    const free = (await import("../free_bios.ts")).freeBios();
    program.set(free.program);
    return fixed(program, free.tiles);
  }
  return { program, tiles, select: await offerVersions(program, context) };
}

/** Every version is read now, as the files are closed by the time that the user changes the option. */
async function offerVersions(program: Uint8Array, { roms, options, warn }: MachineContext): Promise<Bios["select"]> {
  const versions: (Uint8Array | RomError)[] = [];
  for (const { file } of BIOS_VERSIONS) versions.push(await roms.read(file).catch(keepRomError));
  const usable = versions.findIndex((version) => version instanceof Uint8Array);
  const preferred = Math.max(0, BIOS_VERSIONS.findIndex(({ file }) => roms.has(file)));
  // A damaged file is refused, where one that is merely absent gives way to another version.
  if (usable !== preferred) throw versions[preferred];
  const option = options.declare({
    key: "bios",
    label: "BIOS",
    group: "board",
    choices: BIOS_VERSIONS.map(({ value, label }) => ({ value, label })),
    default: BIOS_VERSIONS[usable].value,
    needsReset: true,
  });
  let selected = -1;
  const select = (): boolean => {
    if (option.index === selected) return false;
    selected = option.index;
    const version = versions[selected];
    if (version instanceof RomError) warn(`${version.message}\nBIOS ${option.default} is used instead.`);
    program.set(version instanceof RomError ? versions[usable] as Uint8Array : version);
    return true;
  };
  select();
  return select;
}

function keepRomError(error: unknown): RomError {
  if (error instanceof RomError) return error;
  throw error;
}
