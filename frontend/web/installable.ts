/** The part of the page's build that lets a browser install it and run it offline. */
import { encode } from "fast-png";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { iconPixels } from "../sdl/icon.ts";
import { bundle } from "../tools.ts";
import { readPage } from "./page_files.ts";

const ICON_SIZES = [192, 512];
/** The Chinese and Japanese font is larger than all the rest. */
const ON_DEMAND = ["font-cjk.otf"];
const WORKER = "service_worker.js";

const MANIFEST = {
  name: "Coindoor",
  description: "An arcade emulator for the IGS PGM and the Bally/Midway MCR",
  start_url: ".",
  display: "fullscreen",
  background_color: "#100c20",
  theme_color: "#100c20",
  icons: ICON_SIZES.map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
};

/** Call it last, since the service worker lists what is in `folder`. `sources` is the folder of the page's sources. */
export async function makeInstallable(folder: string, sources: string): Promise<void> {
  await Deno.writeTextFile(join(folder, "page.webmanifest"), JSON.stringify(MANIFEST, undefined, 2));
  for (const size of ICON_SIZES) await Deno.writeFile(join(folder, `icon-${size}.png`), iconPng(size));

  const worker = join(folder, WORKER), hash = createHash("sha256");
  const files = [...readPage(folder)].filter(([name]) => name !== WORKER).sort(([a], [b]) => a < b ? -1 : 1);
  for (const [name, { bytes }] of files) hash.update(name).update(bytes);
  const names = files.map(([name]) => name).filter((name) => !ON_DEMAND.includes(name));
  const page = { version: hash.digest("hex").slice(0, 16), files: ["./", ...names], onDemand: ON_DEMAND };
  await bundle(join(sources, "service_worker.ts"), worker, "browser");
  await Deno.writeTextFile(worker, `const PAGE = ${JSON.stringify(page)};\n${await Deno.readTextFile(worker)}`);
}

function iconPng(size: number): Uint8Array {
  const pixels = iconPixels(size), shifts = [16, 8, 0, 24];
  const data = Uint8Array.from({ length: 4 * pixels.length }, (_, i) => pixels[i >> 2] >> shifts[i & 3]);
  return encode({ width: size, height: size, data, channels: 4 });
}
