/** Reads one game's entry from MAME's `hiscore.dat`, which says where in RAM a game has its table of scores. */
import { decodeText, FileError, quoted } from "../files/text_file.ts";

const [SEMICOLON, HASH] = [0x3b, 0x23];
const MOST_RANGES = 256;
const NAME = /^([\w,-]+):$/;
const DELAY = /^@delay=(\d{1,4}(?:\.\d*)?)$/;
const HEX = "([0-9a-f]{1,8})";
/** The format since MAME 0.172, and the one before, where the main CPU is number 0. */
const RANGE = new RegExp(`^(@[^,]+,[^,]+|[0-9a-f]+)[,:]${HEX}[,:]${HEX}[,:]${HEX}[,:]${HEX}(?:,${HEX}?)?$`);
const MAIN_CPU = /^(@:?maincpu,program|0+)$/;

export interface ScoreRange {
  /** On the main CPU's bus. */
  readonly address: number;
  readonly length: number;
  /** What the range's first and last bytes hold once the game has set up its table. */
  readonly first: number;
  readonly last: number;
  /** What the range is filled with at power-on, if anything. */
  readonly fill: number | undefined;
}

export interface ScoreEntry {
  readonly ranges: readonly ScoreRange[];
  /** Seconds after power-on before the table is looked at. */
  readonly delay: number;
}

/** Undefined if the game is not listed. Only its own lines must be right. `isRam` says whether a range can be reached. */
export function findScoreEntry(
  bytes: Uint8Array,
  file: string,
  game: string,
  isRam: (address: number, length: number) => boolean,
): ScoreEntry | undefined {
  // With the usual mark for comments, they may be in any code page.
  const lines = decodeText(bytes.map((byte) => byte === SEMICOLON ? HASH : byte), file).toLowerCase().split("\n")
    .map((line) => line.replace(/#.*|\s+/g, ""));
  let at = lines.indexOf(`${game}:`);
  if (at < 0 && lines.some((line) => RANGE.test(line))) return undefined;
  if (at < 0) throw new FileError(file, undefined, "it lists no game. Use the file of MAME's hiscore plugin.");
  while (lines[at] === "" || NAME.test(lines[at] ?? "")) at++;
  const ranges: ScoreRange[] = [];
  let delay = 0;
  const fail = (what: string): never => {
    throw new FileError(file, Math.min(at + 1, lines.length), what);
  };
  for (; at < lines.length && !NAME.test(lines[at]); at++) {
    const line = lines[at], seconds = line.match(DELAY)?.[1];
    if (seconds) delay = Number(seconds);
    if (seconds || line === "") continue;
    const [, space, ...fields] = line.match(RANGE) ??
      fail(`${quoted(line)} is not like @:maincpu,program,80a000,40,00,ff.`);
    const [address, length, first, last, fill] = fields.map((field) =>
      field === undefined ? field : parseInt(field, 16)
    );
    if (length === 0 || Math.max(first, last, fill ?? 0) > 0xff) {
      fail("a range needs a length, and its marks are bytes.");
    }
    if (!MAIN_CPU.test(space) || !isRam(address, length)) fail("this range is not in the main CPU's RAM.");
    if (ranges.push({ address, length, first, last, fill }) > MOST_RANGES) {
      fail(`a game has at most ${MOST_RANGES} ranges.`);
    }
  }
  return ranges.length > 0 ? { ranges, delay } : fail(`${game} has no range.`);
}
