/** The suite is itself tested, by breaking a copy of the source. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { execute, ROOT, tempFolder } from "../support/tools.ts";

const COPIED = [
  "deno.json",
  "deno.lock",
  "package.json",
  "mod.ts",
  "core",
  "host",
  "plugins",
  "tests/conformance",
  "tests/support",
];

const BREAKAGES = [{
  what: "one bit of Ketsui's cipher table",
  file: "plugins/system/pgm/games/ciphers/program.ts",
  find: /(KETSUI_CIPHER[^]*?table:\s*"\w{31})(\w)/,
  put: (_, before, digit) => before + (parseInt(digit, 16) ^ 1).toString(16),
  failing: "sets/ket",
  complaint: "maincpu 0-1fffff differs",
}, {
  what: "the rule that a zoomed sprite's Y has ten bits",
  file: "plugins/video/igs023/sprite.ts",
  find: "<< 22 >> 22",
  put: "<< 23 >> 23",
  failing: "video/zoomed-places",
  complaint: "pixels square at",
}, {
  what: "the command with which Knights of Valour scales damage",
  file: "plugins/system/pgm/games/chips/kov.ts",
  find: "times(0xfe, 6)",
  put: "times(0xfe, 5)",
  failing: "protection/simulated-kov",
  complaint: "command fc",
}];

Deno.test("conformance fails when a cipher table, a sprite rule or a chip's command is broken", async (test) => {
  using copy = tempFolder();
  for (const name of COPIED) cpSync(join(ROOT, name), copy.file(name), { recursive: true });
  const args = ["task", "--quiet", "conformance", ...BREAKAGES.map(({ failing }) => failing)];
  const run = () => execute(Deno.execPath(), args, { cwd: copy.path });

  const intact = await run();
  assertEquals(intact.code, 0, intact.stdout + intact.stderr);
  for (const { what, file, find, put, failing, complaint } of BREAKAGES) {
    await test.step(what, async () => {
      const source = Deno.readTextFileSync(copy.file(file)), broken = source.replace(find, put);
      assert(broken !== source, `${file} no longer holds ${find}`);
      Deno.writeTextFileSync(copy.file(file), broken);
      const { code, stdout } = await run();
      Deno.writeTextFileSync(copy.file(file), source);
      assertEquals([code, stdout.match(/^FAIL .*/gm)], [1, [`FAIL ${failing}`]]);
      assertStringIncludes(stdout, complaint);
    });
  }
});
