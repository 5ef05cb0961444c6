/** Zips whose directories list a set's files, with nothing inside. They fill a library, but cannot be played. */
import { join } from "node:path";
import { MCR_GAMES } from "../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../plugins/system/pgm/games/index.ts";
import { zipOf } from "./stand_in.ts";

const DIRECTORY_ENTRY = 0x02014b50;

export const ALL_SETS = [...PGM_GAMES, ...MCR_GAMES];

export function hollowSet(name) {
  const { files } = ALL_SETS.find((set) => set.name === name);
  const zip = zipOf(`${name}.zip`, Object.fromEntries(files.map((file) => [file.name, new Uint8Array(1)])), 1);
  const view = new DataView(zip.data.buffer);
  for (let at = view.getUint32(zip.data.length - 6, true); view.getUint32(at, true) === DIRECTORY_ENTRY;) {
    const length = view.getUint16(at + 28, true);
    const file = files.find((each) =>
      each.name === new TextDecoder().decode(zip.data.subarray(at + 46, at + 46 + length))
    );
    view.setUint32(at + 16, file.crc, true);
    view.setUint32(at + 24, file.size, true);
    at += 46 + length;
  }
  return zip;
}

export function writeHollowSets(folder, names = ALL_SETS.map(({ name }) => name)) {
  Deno.mkdirSync(folder, { recursive: true });
  for (const { name, data } of names.map(hollowSet)) Deno.writeFileSync(join(folder, name), data);
}
