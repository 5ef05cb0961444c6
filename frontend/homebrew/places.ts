/** Which function and line each address of a program belongs to. */

/** It lasts up to the next one's address. */
export interface Place {
  readonly address: number;
  /** Empty past the end of the code. */
  readonly function: string;
  /** From the project's folder, so that the cartridge is the same wherever that is. Empty, with line 0, if not known. */
  readonly file: string;
  readonly line: number;
}

const ENTRY_BYTES = 10;
/** A name's place is a word that counts words. */
const MOST_NAME_BYTES = 0x1fffe;

/** From what `objdump -d -l` prints of a program that was built in `dir`. */
export function placesIn(listing: string, dir: string): Place[] {
  const root = `${Deno.realPathSync(dir).replaceAll("\\", "/")}/`, places: Place[] = [];
  let name = "", file = "", line = 0, end = 0;
  for (const text of listing.split(/\r?\n/)) {
    let match: RegExpMatchArray | null;
    if ((match = text.match(/^ *([\da-f]+):\t([\da-f ]+)/))) {
      const address = parseInt(match[1], 16), last = places.at(-1);
      end = address + match[2].replaceAll(" ", "").length / 2;
      if (last?.function !== name || last.file !== file || last.line !== line) {
        places.push({ address, function: name, file, line });
      }
    } else if ((match = text.match(/^[\da-f]+ <([^.>]+).*>:$|^(\w+)\S*\(\):$/))) name = match[1] ?? match[2];
    else if ((match = text.match(/^(.+):(\d+)(?: \(discriminator \d+\))?$/))) {
      const path = match[1].replaceAll("\\", "/");
      file = path.startsWith(root) ? path.slice(root.length) : path.split("/").at(-1)!;
      line = Number(match[2]);
    }
  }
  return [...places, { address: end, function: "", file: "", line: 0 }];
}

export function placeOf(places: readonly Place[], address: number): Place | undefined {
  const place = places.findLast((place) => place.address <= address);
  return place?.function ? place : undefined;
}

/** The table that `template/pgm/crash.c` reads: a count, the places, and then the names that they point to. */
export function encodePlaces(places: readonly Place[]): Uint8Array {
  const names: number[] = [0, 0], offsets = new Map([["", 0]]);
  const offsetOf = (name: string): number => {
    if (!offsets.has(name) && names.length <= MOST_NAME_BYTES) {
      offsets.set(name, names.length / 2);
      const bytes = new TextEncoder().encode(name);
      names.push(...bytes, ...bytes.length % 2 ? [0] : [0, 0]);
    }
    return offsets.get(name) ?? 0;
  };
  const entries = new DataView(new ArrayBuffer(4 + places.length * ENTRY_BYTES));
  entries.setUint32(0, places.length);
  places.forEach((place, i) => {
    const at = 4 + i * ENTRY_BYTES;
    entries.setUint32(at, place.address);
    entries.setUint16(at + 4, offsetOf(place.function));
    entries.setUint16(at + 6, offsetOf(place.file));
    entries.setUint16(at + 8, place.line > 0xffff ? 0 : place.line);
  });
  return Uint8Array.from([...new Uint8Array(entries.buffer), ...names]);
}
