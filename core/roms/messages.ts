/** What the user is told about files. */
import type { Archive } from "./archive.ts";
import type { Located, Match } from "./locate.ts";
import type { RomFile } from "./rom_set.ts";
import type { Opened, Shelf } from "./shelf.ts";

/** A name from outside, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

export function reasonOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error));
}

export function crcText(crc: number): string {
  return (crc >>> 0).toString(16).padStart(8, "0");
}

export function unopenedMessage({ label, fault }: Opened): string {
  return `${printable(label)} cannot be opened: ${fault}.`;
}

export function damageMessage(file: RomFile, { label }: Archive, reason: string): string {
  return `${describe(file)} in ${printable(label)} cannot be read: ${reason}. Replace it with a good copy.`;
}

/** Names each file that keeps a set from running, and the places that were searched. */
export function faultsMessage({ set, faults, searched, absent }: Located, shelf: Shelf): string {
  const opened = searched.filter(({ fault }) => !fault).map(({ label }) => printable(label));
  const cures = absent.map((name) => `${name}.zip`).join(" and no ");
  return [
    `${set.title} [${set.name}] needs ${faults.length === 1 ? "a file" : `${faults.length} files`}:`,
    ...faults.map((fault) => `  ${faultLine(fault)}`),
    ...searched.filter(({ fault }) => fault).map(unopenedMessage),
    ...opened.length ? [`Searched ${opened.join(", ")}.`] : [],
    ...absent.length ? [`Found no ${cures} in ${printable(shelf.extent)}.`] : [],
    absent.length ? "Put what is missing beside the game or on the ROM path." : "Get a complete copy of the set.",
  ].join("\n");
}

/** The one warning for all of a set's changed files; undefined if it has none. */
export function changesMessage({ matches }: Located): string | undefined {
  const changes = matches.filter(({ verdict }) => verdict === "changed")
    .map(({ file, entry }) => `${file.name} (CRC ${crcText(entry!.crc)}, not ${crcText(file.crc)})`);
  if (changes.length === 0) return undefined;
  const differ = changes.length > 1 ? "differ from the known dumps" : "differs from the known dump";
  return `${changes.join(", ")} ${differ}; the game may not run as it should.`;
}

function faultLine({ file, entry, archive }: Match): string {
  if (!entry) return `${describe(file)} is missing${file.keptIn ? `; it belongs in ${file.keptIn}.zip` : ""}`;
  return `${describe(file)} has ${entry.size} bytes in ${printable(archive!.label)}`;
}

function describe({ name, size, crc }: RomFile): string {
  return `${printable(name)} (${size} bytes, CRC ${crcText(crc)})`;
}
