/** TOML as the settings and the cheats need it: mistakes with their lines, and changes that keep the rest of the file. */
import { parse, TomlError } from "smol-toml";
import { FileError } from "./text_file.ts";

export type Table = { [key: string]: unknown };

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Far more levels of tables and lists than any file needs, and few enough for code that calls itself for each. */
const DEEPEST = 32;

/** A table's name is repeated for each of its keys, so only this much of it is kept. */
const LONGEST_HEADER = 256;

/** How to mend a Windows path that is in the wrong quotes. */
export const ABOUT_BACKSLASHES =
  `Between double quotes a backslash starts an escape. Write a path in single ones: 'D:\\roms'`;

export function parseToml(text: string, file: string): Table {
  let table: Table;
  try {
    table = parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const what = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const isFence = /^\s*```/.test(text.split("\n", error.line).at(-1)!);
    const cure = isFence ? " Remove the lines of backticks." : /escape/.test(what) ? ` ${ABOUT_BACKSLASHES}.` : "";
    throw new FileError(file, error.line, `${what}.${cure}`);
  }
  let level: { path: string[]; value: unknown }[] = [{ path: [], value: table }];
  while (level.length && level[0].path.length < DEEPEST) {
    level = level.flatMap(({ path, value }) =>
      Object.entries(value as object).filter(([, inner]) => typeof inner === "object")
        .map(([key, inner]) => ({ path: [...path, key], value: inner }))
    );
  }
  if (level.length === 0) return table;
  throw new FileError(file, lineFinder(text)(level[0].path.join(".")), `this is nested more than ${DEEPEST} deep.`);
}

/** Whether a path has a control character, which is what becomes of `\r` in "D:\roms". */
export function hasMisreadEscape(path: string): boolean {
  return /\p{Cc}/u.test(path);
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
    if (header) table = plain(header).slice(0, LONGEST_HEADER);
    if (double) table += `.${counts.set(table, (counts.get(table) ?? -1) + 1).get(table)}`;
    const key = line.match(/^\s*([\w."'-][\w\s."'+-]*)=/)?.[1];
    return { table, path: key && [table, plain(key)].filter(Boolean).join(".") };
  });
}

/** Gives the number of the line that sets a dotted path, or failing that of the nearest thing that holds it. */
export function lineFinder(text: string): (path: string) => number | undefined {
  const outerPaths = (path: string): string[] =>
    path.split(".", DEEPEST).map((_, i, parts) => parts.slice(0, i + 1).join("."));
  let numbers: Map<string, number> | undefined;
  const index = (): Map<string, number> => {
    const found = new Map<string, number>();
    outline(text.split("\n")).forEach(({ table, path }, i) => {
      for (const each of outerPaths(path ?? table)) if (!found.has(each)) found.set(each, i + 1);
    });
    return found;
  };
  return (path) => outerPaths(path).map((each) => (numbers ??= index()).get(each)).findLast(Boolean);
}

/** A line's comment, with the spaces before it. */
function commentOf(line: string): string {
  const code = line.match(/^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^#"'])*/)![0];
  return line[code.length] === "#" ? line.slice(code.trimEnd().length) : "";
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
  if (existing >= 0) lines[existing] = setting + commentOf(lines[existing]);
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
