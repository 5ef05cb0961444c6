/** The licences of all that is in a download: a folder for each part, and an index. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, ToolError } from "../frontend/tools.ts";
import { pinnedVersion, unpackFromNpm } from "./npm_files.ts";
import { runtimePackages } from "./program.ts";

export interface Part {
  readonly name: string;
  /** What it is, and where its source is. */
  readonly about: string;
  /** By file name, the texts. */
  readonly licences: Readonly<Record<string, string>>;
}

/** Packages that declare the MIT licence but leave its file out, with the holder that their repositories name. */
const MIT_WITHOUT_FILE: Readonly<Record<string, string>> = {
  werift: "2020 shinyoshiaki",
  "@wasm-audio-decoders/common": "Ethan Halsall",
  "@wasm-audio-decoders/flac": "Ethan Halsall",
  "@wasm-audio-decoders/ogg-vorbis": "Ethan Halsall",
};
/** Packages that have C libraries compiled into them, with the Debian packages that hold those libraries' licences. */
const COMPILED_IN: Readonly<Record<string, readonly string[]>> = {
  "@wasm-audio-decoders/flac": ["libflac12"],
  "@wasm-audio-decoders/ogg-vorbis": ["libogg0", "libvorbis0a"],
};

const read = (...path: string[]): string => readFileSync(join(...path), "utf8");

/** The parts that every download has. */
export async function commonParts(scratch: string): Promise<Part[]> {
  await unpackFromNpm("deno", "LICENSE", scratch);
  const deno = `https://github.com/denoland/deno/tree/v${pinnedVersion("deno")}`;
  return [
    {
      name: "coindoor",
      about: "the program, the demo and the free BIOS",
      licences: { LICENSE: read(ROOT, "LICENSE") },
    },
    {
      name: "deno",
      about: `the runtime, unchanged. Its source, which names V8 and the other libraries in it, is at ${deno}`,
      licences: { LICENSE: read(scratch, "LICENSE") },
    },
    ...(await runtimePackages()).map(({ name, version, localPath }) => npmPart(name, version, localPath)),
  ];
}

function npmPart(name: string, version: string, folder: string): Part {
  const files = readdirSync(folder).filter((file) => /licen[cs]e|copying|notice/i.test(file));
  const licences = Object.fromEntries(files.map((file) => [file, read(folder, file)]));
  if (files.length === 0) {
    const holder = MIT_WITHOUT_FILE[name];
    if (!holder) throw new ToolError(`The npm package ${name} has no licence file, so it cannot be shipped.`);
    licences.LICENSE = read(ROOT, "LICENSE").replace(/^Copyright .*/m, `Copyright (c) ${holder}`);
  }
  // 7-Zip's licence only names the LGPL, which asks that its own text go with each copy.
  if (Object.values(licences).some((text) => text.includes("GNU LGPL"))) {
    licences["LGPL-2.1"] = read("/usr/share/common-licenses/LGPL-2.1");
  }
  for (const library of COMPILED_IN[name] ?? []) licences[library] = read("/usr/share/doc", library, "copyright");
  const { repository, license } = JSON.parse(read(folder, "package.json"));
  // The third LGPL is a set of additions to the GPL.
  if (/^LGPL-3/.test(license)) licences["GPL-3"] = read("/usr/share/common-licenses/GPL-3");
  return { name, about: `npm package, version ${version}, from ${repository?.url ?? repository}`, licences };
}

/** `header` is the path of libretro.h. */
export function libretroPart(header: string): Part {
  const notice = read(header).split("*/")[0].replace(/^[ /]\* ?/gm, "");
  return { name: "libretro", about: "libretro.h, in the libretro core", licences: { LICENSE: notice } };
}

/** `sdlFolder` is where SDL2.dll was built. */
export function windowsParts(sdlFolder: string): Part[] {
  return [
    { name: "sdl2", about: "SDL2.dll, from Debian's source", licences: { LICENSE: read(sdlFolder, "LICENSE.txt") } },
    {
      name: "mingw-w64",
      about: "the C start-up code in Coindoor.exe and the DLLs",
      licences: { LICENSE: read("/usr/share/doc/mingw-w64-common/copyright") },
    },
  ];
}

export function writeLicences(folder: string, parts: readonly Part[]): void {
  for (const { name, licences } of parts) {
    Deno.mkdirSync(join(folder, name), { recursive: true });
    for (const [file, text] of Object.entries(licences)) Deno.writeTextFileSync(join(folder, name, file), text);
  }
  Deno.writeTextFileSync(join(folder, "README.txt"), parts.map(({ name, about }) => `${name}: ${about}\n`).join(""));
}
