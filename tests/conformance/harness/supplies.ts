/**
 * What probes need from tools other than Deno: assembled programs and MAME's key streams. `--record` makes them and
 * keeps them in `recorded/programs/`, each named with a checksum of what it was made from.
 */
import { rmSync } from "node:fs";
import { assemble, type Instructions } from "../../support/assemble.ts";
import { checksum } from "./bytes.ts";
import { Fault, RECORD_AGAIN } from "./case.ts";
import { recordedPath } from "./recordings.ts";

export const PROGRAMS = recordedPath("programs");

export interface Recipe {
  readonly name: string;
  /** The tool that makes it. */
  readonly tool: Instructions | "gcc" | "mame";
  /** All that decides the result. */
  readonly source: string;
  make(): Promise<Uint8Array>;
}

export const keptName = ({ name, source }: Recipe) => `${name}.${checksum(source)}.bin`;

/** The text of a probe's source file: `sourceOf("player.asm", import.meta)`. */
export const sourceOf = (name: string, { url }: ImportMeta) => Deno.readTextFileSync(new URL(name, url));

export class Supplies {
  constructor(readonly obtain: (recipe: Recipe) => Promise<Uint8Array>) {}

  assemble(name: string, cpu: Instructions, source: string): Promise<Uint8Array> {
    return this.obtain({ name, tool: cpu, source, make: () => assemble(cpu, source) });
  }
}

export function readKept(recipe: Recipe): Promise<Uint8Array> {
  return Deno.readFile(`${PROGRAMS}/${keptName(recipe)}`).catch(() => {
    throw new Fault(`the source of ${recipe.name} has changed since it was built: ${RECORD_AGAIN}`);
  });
}

const made = new Map<string, Promise<Uint8Array>>();

/** Makes a program, once, and keeps it in place of its older builds. */
export function makeAndKeep(recipe: Recipe): Promise<Uint8Array> {
  const file = keptName(recipe);
  if (!made.has(file)) made.set(file, recipe.make().then((bytes) => keep(recipe.name, file, bytes)));
  return made.get(file);
}

function keep(name: string, file: string, bytes: Uint8Array): Uint8Array {
  for (const { name: other } of Deno.readDirSync(PROGRAMS)) {
    if (other.startsWith(`${name}.`) && other !== file) rmSync(`${PROGRAMS}/${other}`, { force: true });
  }
  Deno.writeFileSync(`${PROGRAMS}/${file}`, bytes);
  return bytes;
}
