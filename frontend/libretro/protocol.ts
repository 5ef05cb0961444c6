/**
 * What the C shim and the Deno process agree on. The build hands these numbers to the C compiler, so they stand once.
 *
 * The shim sends a request and waits for its reply. Each is two 32-bit numbers in the host's order (a command or a
 * status, then a length) and that many bytes of fields, each ending in a zero byte. All that is large or is needed
 * every frame lies in shared memory, which only the side whose turn it is touches.
 */

export const Command = {
  /**
   * Fields: the game's path, the system folder, and the player's language, which is empty if the frontend has none. The
   * reply describes the game; see `Bridge`.
   */
  LOAD: 1,
  RUN: 2,
  RESET: 3,
  SERIALIZE: 4,
  /** Field: the state's length. */
  UNSERIALIZE: 5,
  /** Fields: a key and a value for each core option. */
  OPTIONS: 6,
  /** Fields: an index and a code; an empty code turns that cheat off. With no fields, all are turned off. */
  CHEAT: 7,
} as const;

/** A reply's first field is always a message for the screen, or empty. */
export const Status = { OK: 0, FAILED: 1 } as const;

export const PORTS = 4;

/** A port's 32-bit numbers in the shared memory. `BUTTONS` has a bit for each of libretro's joypad ids. */
export const PortWord = {
  BUTTONS: 0,
  LEFT_X: 1,
  LEFT_Y: 2,
  RIGHT_X: 3,
  RIGHT_Y: 4,
  MOUSE_X: 5,
  MOUSE_Y: 6,
  COUNT: 7,
} as const;

const MiB = 1 << 20;

/** Byte offsets in the shared memory. Pages that nothing touches cost nothing. */
export const Shared = {
  /** Not 0 if the frontend will show the frame. */
  DRAW: 0,
  /** The number of pairs at `AUDIO`. */
  AUDIO_PAIRS: 4,
  /** Not 0 once the frontend should close the content. */
  IS_OVER: 8,
  INPUT: 16,
  AUDIO: 4096,
  PIXELS: 1 * MiB,
  SYSTEM_RAM: 8 * MiB,
  /** Used only where the battery does not keep the system RAM itself. */
  SAVE_RAM: 12 * MiB,
  STATE: 16 * MiB,
  SIZE: 32 * MiB,
} as const;
