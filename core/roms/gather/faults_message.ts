import { unopenedMessage } from "../open/archive.ts";
import type { RomPath } from "../open/rom_path.ts";
import { describeFile, printable } from "../wording.ts";
import type { Gathered, Match } from "./gather_files.ts";

/** Names each file that keeps a set from running, and the places that were searched. */
export function faultsMessage({ set, faults, searched, absent }: Gathered, romPath: RomPath): string {
  const opened = searched.filter(({ fault }) => !fault).map(({ label }) => printable(label));
  const cures = absent.map((name) => `${name}.zip`).join(" and no ");
  return [
    `${set.title} [${set.name}] needs ${faults.length === 1 ? "a file" : `${faults.length} files`}:`,
    ...faults.map((fault) => `  ${faultLine(fault)}`),
    ...searched.filter(({ fault }) => fault).map(unopenedMessage),
    ...opened.length ? [`Searched ${opened.join(", ")}.`] : [],
    ...absent.length ? [`Found no ${cures} in ${romPath.extent}.`] : [],
    absent.length ? "Put what is missing beside the game or on the ROM path." : "Get a complete copy of the set.",
  ].join("\n");
}

function faultLine({ file, entry, archive }: Match): string {
  if (!entry) return `${describeFile(file)} is missing${file.keptIn ? `; it belongs in ${file.keptIn}.zip` : ""}`;
  return `${describeFile(file)} has ${entry.size} bytes in ${printable(archive!.label)}`;
}
