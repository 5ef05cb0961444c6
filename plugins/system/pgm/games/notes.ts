/** What keeps several games from being exact, as the player is told it. */

export const INFERRED_CHIP = "The ROM in its chip is not dumped, so the chip's commands are inferred.";
export const BORROWED_ROM = "It borrows another game's or version's chip ROM, so details such as music may differ.";
export const UNKNOWN_DMA = "Some of its chip's memory transfers are unknown.";
export const HACK = "A hack made for emulators, which may rely on what a real board does not do.";
export const UNKNOWN_BOOTLEG = "Nobody has worked out this bootleg's protection.";
