/**
 * FinalBurn Neo's `.dat` lists, which say which IPS file goes on which ROM:
 *
 * ```
 * #define IPS_PGM_MAPHACK
 * #include "base"
 * v107_u18.u18    hard_u18
 * "pgm_a1204.u10" "new art/a1204.ips" IPS_OFFSET_016 CRC(14b4b5bb)
 *
 * [en_US]
 * Difficulty/Hard mode
 * ```
 */
import { MiB } from "../../arena.ts";
import { decodeUnmarkedText } from "../open/unmarked_text.ts";

const LONGEST_TITLE = 80;

/** A line that puts a patch on a ROM. */
export interface PatchLine {
  readonly line: number;
  readonly rom: string;
  /** The patch's path, with its extension. */
  readonly patch: string;
  /** Where in the ROM the patch's offset 0 lies, as IPS itself reaches only 16 MB. */
  readonly offset: number;
  /** The CRC of the ROM that it was made for, if the line says. */
  readonly crc?: number;
}

/** A line that brings in another list at its place. */
export interface IncludeLine {
  readonly line: number;
  readonly list: string;
}

export interface PatchList {
  readonly lines: readonly (PatchLine | IncludeLine)[];
  readonly defines: readonly string[];
  /** The first line of its description, in English if it has that, and without its category. */
  readonly title: string | undefined;
}

/** Throws an error whose message names the line that is wrong. */
export function parsePatchList(file: Uint8Array): PatchList {
  const texts = decode(file).replace(/\ufeff|[^\P{Cc}\s]/gu, "").split(/\r\n?|\n/).map((text) => text.trim());
  const descriptions = texts.findIndex((text) => text.startsWith("["));
  const lines: (PatchLine | IncludeLine)[] = [], defines: string[] = [];
  for (const [i, text] of texts.slice(0, descriptions < 0 ? undefined : descriptions).entries()) {
    const [first, second, ...rest] = (text.match(/["“”][^"“”]*["“”]?|\S+/g) ?? []).map((word) =>
      word.replace(/["“”]/g, "")
    );
    const line = i + 1;
    if (first === "#define" && second) defines.push(second);
    else if (first === "#include" && second) lines.push({ line, list: withExtension(second, ".dat") });
    else if (text === "" || /^(#|\/\/|;)/.test(text)) continue;
    else if (!second) throw new Error(`line ${line} should name a ROM and then its patch`);
    else lines.push({ line, rom: first, ...parsePatch(line, [second, ...rest]) });
  }
  return { lines, defines, title: titleOf(texts) };
}

/** Older lists leave a name with spaces unquoted, so all up to the offset or the CRC is the patch's. */
function parsePatch(line: number, words: readonly string[]): Omit<PatchLine, "line" | "rom"> {
  const end = words.findIndex((word, i) => i > 0 && /^(IPS_OFFSET_|CRC\b|\/\/|#)/i.test(word));
  const details = end < 0 ? "" : words.slice(end).join(" ").replace(/(\/\/|#).*/, "").trim();
  const [isRight, megabytes = "0", crc] =
    details.match(/^(?:IPS_OFFSET_(\d{1,3}))? ?(?:CRC ?\(? ?(?:0x)?([\da-f]{1,8}) ?\)?)?$/i) ?? [];
  if (isRight === undefined) throw new Error(`line ${line} should end like IPS_OFFSET_016 or CRC(1a2b3c4d)`);
  const patch = withExtension(words.slice(0, end < 0 ? undefined : end).join(" "), ".ips");
  // Lists whose author did not know the CRC give zero.
  return { patch, offset: Number(megabytes) * MiB, crc: parseInt(crc, 16) || undefined };
}

function titleOf(texts: readonly string[]): string | undefined {
  const english = texts.findIndex((text) => /^\[en_US\]/i.test(text));
  const heading = english >= 0 ? english : texts.findIndex((text) => text.startsWith("["));
  const first = heading < 0 ? undefined : texts.slice(heading + 1).find(Boolean);
  if (!first || first.startsWith("[")) return undefined;
  return first.slice(first.lastIndexOf("/") + 1).trim().slice(0, LONGEST_TITLE) || undefined;
}

function withExtension(path: string, extension: string): string {
  return path.toLowerCase().endsWith(extension) ? path : path + extension;
}

function decode(file: Uint8Array): string {
  const [first, second] = file;
  if (first === 0xff && second === 0xfe || first > 0 && second === 0) return new TextDecoder("utf-16le").decode(file);
  if (first === 0xfe && second === 0xff || first === 0 && second > 0) return new TextDecoder("utf-16be").decode(file);
  const hasMark = first === 0xef && second === 0xbb && file[2] === 0xbf;
  // A description in one code page must not spoil names in another, so each line is judged alone.
  const lines: string[] = [];
  for (let start = hasMark ? 3 : 0; start < file.length;) {
    const end = file.indexOf(0x0a, start) + 1 || file.length;
    lines.push(decodeUnmarkedText(file.subarray(start, start = end)));
  }
  return lines.join("");
}
