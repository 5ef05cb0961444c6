/** The files that come with the packer. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { shippedPath } from "../shipped_files.ts";
import { MiB, readLimited } from "./files.ts";

/** The starter project. */
export const TEMPLATE: string = shippedPath("starterProject");
/** The folder, in it and in each project, with the register names, start-up code and sound driver. */
export const LIBRARY = "pgm";
export const SOUND_DRIVER = "sound_driver.asm";
/** What to tell of a library that lacks what the project asks for. */
export const OLD_LIBRARY: string =
  `The project's ${LIBRARY} folder is from an earlier release. Move it away, and each ` +
  "build uses the present one; or copy that from a new project.";

/**
 * Where a release's sound driver is kept, assembled, so that only those who change it need an assembler. Projects keep
 * the driver that they were made with, so each is filed under its source's hash.
 */
export function assembledDriverPath(source: string): string {
  const text = new TextDecoder().decode(readLimited(source, MiB)).replaceAll("\r", "");
  return join(shippedPath("soundDrivers"), `${createHash("sha256").update(text).digest("hex").slice(0, 16)}.bin`);
}
