/** The commands of a puzzle game that has its IGS027A decrypt and unpack each level. */
import type { ChipState, Operation } from "./simulated_igs027a.ts";

/** The decoder's variables, by their place in the chip's work memory. The cells follow, a column at a time. */
// deno-fmt-ignore
const Work = {
  EXPECTING: 0, KEY_START: 1, KEY_STEP: 2, DEPTH: 3, COLUMNS: 4, COLUMN: 5, OBJECTS_LEFT: 6, ROWS_LEFT: 7,
  CELLS_READ: 8, UPLOADED: 9, CELLS: 16,
} as const;
/** What the next byte of the stream is. */
const Expecting = { UPLOAD: 0, KEY_START: 1, SIZE: 2, COUNT: 3, ROWS: 4, OBJECT: 5 } as const;
const Reply = { READY: 0x36_0000, MORE: 0xd2_0000, COMPLETE: 0x63_0000, CELL: 0x2d_0000 } as const;
const ROWS = 10;
const MOST_COLUMNS = 16;
const FIRST_UPLOAD_COUNT = 0xc;

/** The operations, for a 256-byte key. `ended` is the reply to the end of the upload, and `read` to that of a level. */
export function levelDecoder(
  key: readonly number[],
  replies: { readonly ended: number; readonly read: number },
): Record<"beginUpload" | "endUpload" | "beginLevel" | "take" | "readCell", Operation> {
  return {
    // At start-up the game sends a block that nothing is known to depend on.
    beginUpload({ work }): number {
      work[Work.EXPECTING] = Expecting.UPLOAD;
      work[Work.UPLOADED] = FIRST_UPLOAD_COUNT;
      return Reply.READY;
    },
    endUpload({ work }): number {
      work[Work.EXPECTING] = Expecting.UPLOAD;
      return replies.ended;
    },
    beginLevel({ work }): number {
      work.fill(0);
      work[Work.EXPECTING] = Expecting.KEY_START;
      return Reply.READY;
    },
    take({ work }, n): number {
      if (work[Work.EXPECTING] === Expecting.UPLOAD) return Reply.MORE | work[Work.UPLOADED]++;
      if (work[Work.EXPECTING] === Expecting.KEY_START) {
        work[Work.KEY_START] = n;
        work[Work.EXPECTING] = Expecting.SIZE;
        return Reply.MORE;
      }
      const byte = n & 0xff ^ key[work[Work.KEY_START] + (work[Work.KEY_STEP]++ & 0xf) & 0xff];
      return unpack(work, byte) ? Reply.COMPLETE | work[Work.COLUMNS] : Reply.MORE;
    },
    readCell({ work }): number {
      const cell = work[Work.CELLS_READ]++ - 1;
      if (cell < 0) return Reply.CELL | work[Work.DEPTH] + 1;
      if (cell < ROWS * work[Work.COLUMNS]) return Reply.CELL | work[Work.CELLS + cell];
      work[Work.CELLS_READ] = 1;
      return replies.read;
    },
  };
}

/** Takes one decrypted byte, and says whether it completes the level. */
function unpack(work: ChipState["work"], byte: number): boolean {
  switch (work[Work.EXPECTING]) {
    case Expecting.SIZE:
      work[Work.DEPTH] = byte >> 4;
      work[Work.COLUMNS] = (byte & 0xf) + 1;
      work[Work.EXPECTING] = Expecting.COUNT;
      return false;
    case Expecting.COUNT:
      work[Work.OBJECTS_LEFT] = byte >> 4;
      work[Work.ROWS_LEFT] = (byte & 0xf) << 8;
      work[Work.EXPECTING] = Expecting.ROWS;
      return false;
    case Expecting.ROWS:
      work[Work.ROWS_LEFT] |= byte;
      break;
    default: {
      const rows = work[Work.ROWS_LEFT];
      const lowest = 31 - Math.clz32(rows & -rows);
      if (lowest >= 0 && lowest < ROWS && work[Work.COLUMN] < MOST_COLUMNS) {
        work[Work.CELLS + work[Work.COLUMN] * ROWS + lowest] = cellOf(byte);
      }
      work[Work.ROWS_LEFT] = rows & rows - 1;
      work[Work.OBJECTS_LEFT]--;
    }
  }
  work[Work.EXPECTING] = work[Work.OBJECTS_LEFT] > 0 ? Expecting.OBJECT : Expecting.COUNT;
  return work[Work.OBJECTS_LEFT] === 0 && ++work[Work.COLUMN] === work[Work.COLUMNS];
}

const FAMILY_SIZE = 0x11;
const FAMILY_CELLS = [0x100, 0x120, 0x140, 0x180];
const UNKNOWN_CELL = 0x110;

/** Objects come in four families of 17, with one special object and five pieces of wall. */
function cellOf(object: number): number {
  if (object < FAMILY_SIZE * FAMILY_CELLS.length) return FAMILY_CELLS[object / FAMILY_SIZE | 0] + object % FAMILY_SIZE;
  if (object >= 0xe0 && object <= 0xe4) return 0x8000 + (object - 0xe0) * 0x20;
  return object === 0xd0 ? 0x200 : UNKNOWN_CELL;
}
