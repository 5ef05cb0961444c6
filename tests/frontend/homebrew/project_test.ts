import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { readManifest } from "../../../frontend/homebrew/manifest.ts";
import { CoindoorError, Core } from "../../../mod.ts";
import { runFrames } from "../../support/demo.ts";
import { coindoor, execute, readPng, tempFolder, testWith, which } from "../../support/tools.ts";

const COMPILER = "m68k-linux-gnu-gcc";

testWith([COMPILER], "`new` and `pack` give a cartridge that shows a still title, and then plays", async () => {
  using folder = tempFolder();
  for (const dir of ["My Game", "else where/My Game"]) {
    await coindoor(folder, ["new", dir]);
    const { code, stderr } = await coindoor(folder, ["pack", dir]);
    assertEquals([code, stderr], [0, ""]);
  }
  const zip = folder.file("My Game/my-game.zip");
  assertEquals(Deno.readFileSync(zip), Deno.readFileSync(folder.file("else where/My Game/my-game.zip")));
  const core = new Core();
  assertEquals((await core.load_game(zip)).title, "My Game (0.1)");
  const title = runFrames(core, 60).pixels.slice();
  assertEquals(runFrames(core, 60).pixels, title);
  core.set_input("p1.a", true);
  assert(Array.from({ length: 90 }, () => core.run_frame().audio.some(Boolean)).includes(true), "the coin is heard");
});

testWith([COMPILER, "mame"], "the starter's picture at frame 120 is the same in MAME", async () => {
  using folder = tempFolder();
  await coindoor(folder, ["new", "game"]);
  await coindoor(folder, ["pack", "game", "--mame", "roms"]);
  await coindoor(folder, ["game", "--headless", "--frames", "120", "--screenshot", "ours.png"]);
  Deno.writeTextFileSync(
    folder.file("snap.lua"),
    `local n = 0
    emu.register_frame_done(function()
      n = n + 1
      if n == 120 then manager.machine.screens[":screen"]:snapshot("mame.png") manager.machine:exit() end
    end)`,
  );
  const args = "orlegend -noreadconfig -rompath roms -video none -sound none -nothrottle -seconds_to_run 9".split(" ");
  // MAME 0.251 sometimes crashes on its way out, so its status is not heeded.
  await execute(which("mame"), [...args, "-snapshot_directory", folder.path, "-autoboot_script", "snap.lua"], {
    cwd: folder.path,
    env: { SDL_VIDEODRIVER: "dummy", SDL_AUDIODRIVER: "dummy", XDG_RUNTIME_DIR: folder.path },
  });
  const ours = readPng(folder.file("ours.png"));
  assert(new Set(ours.pixels).size > 40);
  assertEquals(readPng(folder.file("mame.png")), ours);
});

testWith(
  [COMPILER],
  "`pack` spares real sets and the last good zip, and warns of code that a 68000 cannot run",
  async () => {
    using folder = tempFolder();
    await coindoor(folder, ["new", "game"]);
    Deno.writeTextFileSync(folder.file("pgm.zip"), "a real BIOS");
    assertMatch((await coindoor(folder, ["pack", "game", "--mame", "."])).stderr, /pgm\.zip exists/);
    assertEquals(Deno.readTextFileSync(folder.file("pgm.zip")), "a real BIOS");
    const good = Deno.readFileSync(folder.file("game/game.zip"));
    const pack = (body) => {
      Deno.writeTextFileSync(folder.file("game/src/main.c"), `#include "assets.h"\nint main(void) { ${body} }`);
      return coindoor(folder, ["pack", "game"]);
    };
    const { code, stderr } = await pack("oops;");
    assertEquals([code, stderr.includes("src/main.c:2"), Deno.readFileSync(folder.file("game/game.zip"))], [
      1,
      true,
      good,
    ]);
    assertMatch(
      (await pack(`char odd[] = "12345678"; print(&text_font, 0, 0, odd);`)).stderr,
      /main will crash on a 68000/,
    );
  },
);

Deno.test("a missing compiler gets the install command, and `new` overwrites nothing", async () => {
  using folder = tempFolder();
  await coindoor(folder, ["new", "game"]);
  const [packed, again] = [
    await coindoor(folder, ["pack", "game"], { PATH: folder.path }),
    await coindoor(folder, ["new", "game"]),
  ];
  assertEquals([packed.code, again.code], [1, 1]);
  assertMatch(packed.stderr + again.stderr, /sudo apt install gcc-m68k-linux-gnu[^]*game is not empty/);
});

Deno.test("a mistake in cartridge.toml names the file and the setting", () => {
  using folder = tempFolder();
  for (
    const [text, words] of [
      ['name = "../up"', "name must be"],
      ['name = "a"\ntitle = "Seventeen letters"', "room for 16"],
      ['name = "a"\n[sprites]\n"a;b" = "a.png"', "sprites.a;b becomes a name in C"],
      ['name = "a"\n[sounds]\nb = { file = "b.wav", rate = 5 }', "sounds.b.rate must be"],
      ['name = "a"\nsprite = 1', "sprite is not a setting"],
      ['name = "a"\nrotation = 45', "rotation must be 270 or 90"],
      ['name = "a"\n[music]\nb = { file = "b.xm", loop = true }', "music.b.loop is not a setting"],
      ["format = 2", "this release reads format = 1"],
      ["\nname = a", "cartridge.toml, line 2"],
    ]
  ) {
    Deno.writeTextFileSync(folder.file("cartridge.toml"), text);
    assertThrows(() => readManifest(folder.path), CoindoorError, words);
  }
});
