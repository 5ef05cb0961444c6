/** Puts a launcher in a download: a shell script, or for Windows a small program with an icon. */
import { encode } from "fast-png";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import project from "../../deno.json" with { type: "json" };
import { MINGW } from "../../frontend/libretro/build.ts";
import { iconPixels } from "../../frontend/sdl/icon.ts";
import { runTool } from "../../frontend/tools.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const ICON_SIZES = [16, 32, 48, 64, 256];
const [ICO_HEADER, ICO_ENTRY] = [6, 16];

export async function writeShellLauncher(folder: string): Promise<void> {
  await Deno.copyFile(join(HERE, "coindoor"), join(folder, "coindoor"));
  await Deno.chmod(join(folder, "coindoor"), 0o755);
}

/** `scratch` is a folder for what the build makes along the way. */
export async function writeWindowsLauncher(folder: string, scratch: string): Promise<void> {
  const cure = `It needs mingw-w64. On Debian: apt install ${MINGW.debianPackage}`;
  const resources = join(scratch, "launcher.res.o");
  await Deno.writeFile(join(scratch, "coindoor.ico"), iconFile());
  await runTool(MINGW.compiler.replace(/gcc$/, "windres"), [
    ...[`-DVERSION=${project.version}`, `-DVERSION_NUMBERS=${project.version.match(/\d+/g)!.slice(0, 3)}`],
    ...["-I", scratch, "-I", HERE, join(HERE, "launcher.rc"), resources],
  ], cure);
  await runTool(MINGW.compiler, [
    ...["-std=c11", "-O2", "-Wall", "-Wextra", "-s", "-Wl,--no-insert-timestamp"],
    ...[join(HERE, "launcher.c"), resources, "-o", join(folder, "Coindoor.exe")],
  ], cure);
}

/** An ICO file: a directory, and then a PNG of each size. */
function iconFile(): Uint8Array {
  const images = ICON_SIZES.map(iconPng);
  let at = ICO_HEADER + ICO_ENTRY * images.length;
  const file = new Uint8Array(images.reduce((size, image) => size + image.length, at));
  const view = new DataView(file.buffer);
  file.set([0, 0, 1, 0, images.length, 0]);
  images.forEach((image, i) => {
    const entry = ICO_HEADER + ICO_ENTRY * i;
    // Width and height, where 0 stands for 256; no palette; one plane of 32 bits.
    file.set([ICON_SIZES[i] & 0xff, ICON_SIZES[i] & 0xff, 0, 0, 1, 0, 32, 0], entry);
    view.setUint32(entry + 8, image.length, true);
    view.setUint32(entry + 12, at, true);
    file.set(image, at);
    at += image.length;
  });
  return file;
}

function iconPng(size: number): Uint8Array {
  const data = Uint8Array.from([...iconPixels(size)].flatMap((argb) => [argb >> 16, argb >> 8, argb, argb >> 24]));
  return encode({ width: size, height: size, data });
}
