/** The files under `recorded/`: JSON objects whose entries each end in one long list of strings. */
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Recording } from "./case.ts";

const LINE = 120;

export const recordedPath = (name: string) => fileURLToPath(new URL(`../recorded/${name}`, import.meta.url));

export function readRecorded(name: string) {
  const path = recordedPath(`${name}.json`);
  return existsSync(path) ? JSON.parse(Deno.readTextFileSync(path)) : {};
}

/** Writes the entries in the order of their names, with as many strings to a line as fit. */
export function writeRecorded(name: string, entries: Readonly<Record<string, object>>): void {
  const texts = Object.keys(entries).sort().map((key) => {
    const fields = Object.entries(entries[key]).filter(([, value]) => value !== undefined).map(([field, value]) =>
      `"${field}": ${Array.isArray(value) ? wrapped(value) : JSON.stringify(value)}`
    );
    return `"${key}": {${fields.join(", ")}}`;
  });
  const path = recordedPath(`${name}.json`);
  Deno.writeTextFileSync(`${path}.new`, `{\n${texts.join(",\n")}\n}\n`);
  Deno.renameSync(`${path}.new`, path);
}

function wrapped(values: readonly string[]): string {
  const lines: string[] = [];
  for (const item of values.map((value) => JSON.stringify(value))) {
    if (lines.length && lines.at(-1).length + item.length + 4 <= LINE) lines[lines.length - 1] += `,${item}`;
    else lines.push(` ${item}`);
  }
  return `[\n${lines.join(",\n")}]`;
}

export const suiteOf = (caseName: string) => caseName.split("/")[0];

/** One suite's recordings, by their cases' whole names. */
export const readRecordings = (suite: string): Record<string, Recording> => readRecorded(suite);
