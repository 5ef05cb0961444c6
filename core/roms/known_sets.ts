import type { System } from "../contracts.ts";
import type { RomFile, RomSet } from "./rom_set.ts";

/** A set and the system that runs it. */
export interface Listed {
  readonly system: System;
  readonly set: RomSet;
}

export function sameContents(a: RomFile, b: RomFile): boolean {
  return a.size === b.size && a.crc === b.crc;
}

/** Whether a file is the set's, and not borrowed from a shared set such as a BIOS. */
export function isUnshared({ name }: RomSet, { keptIn = name }: RomFile): boolean {
  return keptIn === name;
}

/** A BIOS is a set of its own, but games' archives often hold it too. */
export function isSharedSet({ name, files }: RomSet): boolean {
  return files.every(({ keptIn }) => keptIn === name);
}

/** Every known set, by name and by contents. */
export class KnownSets {
  readonly systems: readonly System[];
  readonly #byName = new Map<string, Listed>();
  readonly #names = new Map<RomFile, readonly string[]>();
  /** Every beginning of a set's name. */
  #prefixes: Set<string> | undefined;
  #bySizeAndCrc: Map<number, Map<number, Listed[]>> | undefined;

  constructor(systems: readonly System[]) {
    this.systems = systems;
    for (const system of systems) {
      for (const set of system.sets) this.#byName.set(set.name.toLowerCase(), { system, set });
    }
  }

  named(name: string | undefined): Listed | undefined {
    return name === undefined ? undefined : this.#byName.get(name.toLowerCase());
  }

  /** In the order of the list, in which a parent comes before its clones. */
  get all(): Listed[] {
    return [...this.#byName.values()];
  }

  clonesOf({ name }: RomSet): Listed[] {
    return this.all.filter(({ set }) => set.parent === name);
  }

  /** The sets that have a file with these contents. Its CRC is asked for only if its size is a ROM's. */
  users(file: RomFile): readonly Listed[] {
    return (this.#bySizeAndCrc ??= this.#index()).get(file.size)?.get(file.crc) ?? [];
  }

  /** The sets that have any of these files, in the order of the list. */
  usersOfAny(files: readonly RomFile[]): Listed[] {
    const users = new Set(files.flatMap((file) => this.users(file)));
    return users.size ? this.all.filter((listed) => users.has(listed)) : [];
  }

  /** Every name that a file's contents have in any set, in lower case. */
  namesOf(file: RomFile): readonly string[] {
    const known = this.#names.get(file);
    if (known) return known;
    const copies = this.users(file).flatMap(({ set }) => set.files.filter((other) => sameContents(other, file)));
    return this.#names.set(file, [...new Set([file, ...copies].map(({ name }) => name.toLowerCase()))]).get(file)!;
  }

  /** The set with the longest name that `text` begins with: `ket` for "ketsui arrange". */
  namedByStartOf(text: string): Listed | undefined {
    this.#prefixes ??= new Set(
      [...this.#byName.keys()].flatMap((name) => [...name].map((_, i) => name.slice(0, i + 1))),
    );
    let longest: Listed | undefined;
    for (let length = 1; length <= text.length && this.#prefixes.has(text.slice(0, length)); length++) {
      longest = this.#byName.get(text.slice(0, length)) ?? longest;
    }
    return longest;
  }

  /** The files that make a set what it is: those that it has from neither its parent nor a shared set. */
  ownFiles(set: RomSet): RomFile[] {
    const inherited = this.named(set.parent)?.set.files ?? [];
    return set.files.filter((file) =>
      !file.optional && isUnshared(set, file) && !inherited.some((other) => sameContents(other, file))
    );
  }

  #index(): Map<number, Map<number, Listed[]>> {
    const sizes = new Map<number, Map<number, Listed[]>>();
    for (const listed of this.#byName.values()) {
      for (const { size, crc } of listed.set.files) {
        const crcs = sizes.get(size) ?? sizes.set(size, new Map()).get(size)!;
        (crcs.get(crc) ?? crcs.set(crc, []).get(crc)!).push(listed);
      }
    }
    return sizes;
  }
}
