/** The numbers that all peers of a game agree on. docs/online-protocol.md gives their reasons. */

/** Peers whose numbers differ refuse each other. */
export const PROTOCOL = 1;

export const MOST_SEATS = 4;
/** Players and spectators together, the host included. */
export const MOST_MEMBERS = 16;
export const LONGEST_NAME = 24;

/** How many frames a peer may run beyond the last that the host has confirmed. */
export const MOST_PREDICTED = 24;
export const MOST_DELAY = 8;
/** The most frames of input that one message carries. */
export const LONGEST_SPAN = 64;
/** Checksums are compared before each frame whose number is a multiple of this. */
export const CHECK_INTERVAL = 60;

export const LARGEST_MESSAGE = 16 << 10;
/** Of a state, deflated. */
export const LARGEST_STATE = 4 << 20;
