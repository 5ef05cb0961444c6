import type { RomFile, RomSet } from "../../../../core/roms/rom_set.ts";
import type { McrVideoKind } from "../../../video/mcr/mcr_video.ts";
import type { Panel } from "../panel.ts";
import type { TapeFacts } from "../tape.ts";

/** Everything that the boards need to know of a game. Each list of ROMs lies end to end. */
export interface McrGame extends RomSet {
  /** Degrees clockwise. */
  readonly rotation: 0 | 90 | 270;
  /** It also tells the CPU boards apart: MCR-I is the one whose tiles are bare `codes`. */
  readonly video: McrVideoKind;
  readonly panel: Panel;
  readonly tape?: TapeFacts;
  readonly program: readonly RomFile[];
  readonly soundProgram: readonly RomFile[];
  readonly tiles: readonly RomFile[];
  readonly sprites: readonly RomFile[];
}

type Entry = Omit<McrGame, "name" | "parent" | "files" | "status">;

export const MCR_1: McrVideoKind = { tiles: "codes", sprites: "91399" };
export const MCR_2: McrVideoKind = { tiles: "pairs", sprites: "91399" };

/** The sound board's table of volumes. */
export const SOUND_PROM: RomFile = { name: "82s123.12d", size: 32, crc: 0xe1281ee9, keptIn: "midssio" };

/** ROMs of one size in KB, by name and CRC, in the order of their addresses. */
export function roms(kilobytes: number, ...chips: (readonly [name: string, crc: number])[]): RomFile[] {
  return chips.map(([name, crc]) => ({ name, size: kilobytes * 1024, crc }));
}

/** A parent, and its clones by how they differ. */
export function family(name: string, parent: Entry, clones: Readonly<Record<string, Partial<Entry>>> = {}): McrGame[] {
  return [[name, {}] as const, ...Object.entries(clones)].map(([own, changes]) => {
    const game = { ...parent, ...changes };
    const files = [...game.program, ...game.soundProgram, ...game.tiles, ...game.sprites, SOUND_PROM];
    return { ...game, name: own, parent: own === name ? undefined : name, status: "working", files };
  });
}
