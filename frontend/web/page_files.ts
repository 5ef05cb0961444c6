/** The built page, held in memory so that no request can reach a file. */
import { readdirSync } from "node:fs";
import { extname, join, relative } from "node:path";

export interface PageFile {
  readonly type: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** By path, with forward slashes and no leading one. */
export type PageFiles = ReadonlyMap<string, PageFile>;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".otf": "font/otf",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".zip": "application/zip",
};

export function readPage(folder: string): PageFiles {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return new Map(entries.map(({ parentPath, name }) => {
    const path = join(parentPath, name), type = TYPES[extname(name)] ?? "application/octet-stream";
    return [relative(folder, path).replaceAll("\\", "/"), { type, bytes: Deno.readFileSync(path) }];
  }));
}

/** Has `build` write the page into a folder that is then read and removed. */
export async function buildInMemory(build: (folder: string) => Promise<unknown>): Promise<PageFiles> {
  const folder = await Deno.makeTempDir();
  try {
    await build(folder);
    return readPage(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
