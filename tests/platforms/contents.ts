import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import manifest from "../../package.json" with { type: "json" };
import { succeed, tempFolder } from "../support/tools.ts";
import { DOWNLOADS, unpack } from "./rig.ts";

/** What `file` says of each download's programs, and what it has beyond what all have. */
const EXPECTED = {
  "windows-x64": [/PE32\+ executable.*x86-64/, "Coindoor.exe", "program/deno.exe", "libretro/coindoor_libretro.dll"],
  "linux-x64": [/ELF 64-bit.*x86-64/, "coindoor", "program/deno", "libretro/coindoor_libretro.so"],
  "linux-arm64": [/ELF 64-bit.*aarch64/, "coindoor", "program/deno", "libretro/coindoor_libretro.so"],
  "macos-arm64": [/Mach-O 64-bit arm64/, "coindoor", "program/deno"],
  "macos-x64": [/Mach-O 64-bit x86_64/, "coindoor", "program/deno"],
};

Deno.test("each download has its checksum", async () => {
  const checked = await succeed("sha256sum", ["--check", "--strict", "SHA256SUMS"], { cwd: DOWNLOADS });
  assertEquals(checked.trim().split("\n").length, Object.keys(EXPECTED).length);
});

for (const [target, [kind, launcher, ...programs]] of Object.entries(EXPECTED)) {
  Deno.test(`${target} has programs for its platform, and the licences`, async () => {
    using folder = tempFolder();
    const path = await unpack(target, folder);
    const isWindows = target.startsWith("windows");
    for (const program of [...programs, ...isWindows ? [launcher, "program/SDL2.dll"] : []]) {
      assert(kind.test(await succeed("file", ["--brief", path(program)])), program);
    }
    for (const program of isWindows ? [] : [launcher, programs[0]]) {
      assertEquals(Deno.statSync(path(program)).mode & 0o777, 0o755);
    }
    for (const name of ["README.txt", "roms", "docs/playing.md"]) assert(existsSync(path(name)), name);
    const parts = [
      "coindoor",
      "deno",
      ...Object.keys(manifest.dependencies),
      ...isWindows ? ["sdl2", "mingw-w64"] : [],
    ];
    for (const part of [...parts, ...existsSync(path("libretro")) ? ["libretro"] : []]) {
      const texts = [...Deno.readDirSync(path("licenses", part))].map(({ name }) =>
        Deno.readTextFileSync(path("licenses", part, name))
      );
      assert(/copyright/i.test(texts.join()), part);
    }
  });
}
