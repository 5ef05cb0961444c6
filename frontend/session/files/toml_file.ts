/** TOML as the settings and the cheats need it: mistakes with their lines, and changes that keep the rest of the file. */
import { parse, TomlError } from "smol-toml";
import { FileError } from "./text_file.ts";

export type Table = { [key: string]: unknown };

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function parseToml(text: string, file: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new FileError(file, error.line, `${error.message.split("\n")[0].replace("Invalid TOML document: ", "")}.`);
  }
}

interface Line {
  /** The dotted path of its table, with a count for an array of tables; and its key's path, if it has one. */
  readonly table: string;
  readonly path: string | undefined;
}

const plain = (key: string): string => key.replace(/["'\s]/g, "");

function outline(lines: readonly string[]): Line[] {
  const counts = new Map<string, number>();
  let table = "";
  return lines.map((line) => {
    const [, double, header] = line.match(/^\s*\[(\[?)([\w\s."'-]+)\]+\s*(#.*)?$/) ?? [];
    if (header) table = plain(header);
    if (double) table += `.${counts.set(table, (counts.get(table) ?? -1) + 1).get(table)}`;
    const key = line.match(/^\s*([\w."'-][\w\s."'-]*)=/)?.[1];
    return { table, path: key && [table, plain(key)].filter(Boolean).join(".") };
  });
}

/** The number of the line that sets a dotted path, or failing that of the nearest thing that holds it. */
export function lineOf(text: string, path: string): number | undefined {
  const lines = outline(text.split("\n"));
  for (const parts = path.split("."); parts.length > 0; parts.pop()) {
    const wanted = parts.join(".");
    const index = lines.findIndex((line) =>
      (line.path ?? line.table) === wanted || line.path?.startsWith(`${wanted}.`)
    );
    if (index >= 0) return index + 1;
  }
  return undefined;
}

/** The text with one key set, its comments and order kept. The caller should check that the result says what it meant. */
export function withKey(text: string, table: readonly string[], key: string, value: unknown): string {
  const lines = text.trimEnd().split("\n");
  const places = outline(lines);
  const quote = (name: string): string => /^[\w-]+$/.test(name) ? name : JSON.stringify(name);
  const setting = `${quote(key)} = ${
    Array.isArray(value) ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]` : JSON.stringify(value)
  }`;
  const name = table.join(".");
  const existing = places.findIndex(({ path }) => path === [...table, key].join("."));
  const last = places.findLastIndex((place, i) => place.table === name && !/^\s*(#|$)/.test(lines[i]));
  if (existing >= 0) lines[existing] = setting + (lines[existing].match(/\s+#[^"']*$/)?.[0] ?? "");
  else if (last >= 0 || name === "") lines.splice(last + 1, 0, setting);
  else lines.push("", `[${table.map(quote).join(".")}]`, setting);
  return `${lines.join("\n")}\n`;
}

/** What to say of a file whose `version` is not the one that this release reads. */
export function aboutVersion(found: unknown, readable: number): string {
  return typeof found === "number" && found > readable
    ? `this release reads version ${readable}. Update Coindoor.`
    : `write version = ${readable}, without quotes.`;
}
