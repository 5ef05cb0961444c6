/** The files that come with the packer. */
import { shippedPath } from "../shipped_files.ts";

/** The starter project. */
export const TEMPLATE: string = shippedPath("starterProject");
/** The folder, in it and in each project, with the register names, start-up code and sound driver. */
export const LIBRARY = "pgm";
export const SOUND_DRIVER = "sound_driver.asm";
/** The template's driver, assembled, so that only those who change it need an assembler. */
export const ASSEMBLED_DRIVER: string = shippedPath("soundDriver");
