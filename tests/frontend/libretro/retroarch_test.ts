import { assert, assertEquals, assertMatch } from "@std/assert";
import { showsSunset } from "../../support/demo.ts";
import { zipOf } from "../../support/stand_in.ts";
import { DEMO, readPng, succeed, tempFolder, testWith } from "../../support/tools.ts";
import { startXvfb } from "../../support/xvfb.ts";
import { CORE_TOOLS, provideCore } from "./core.ts";
import { Device, Host, Memory } from "./host.ts";
import { retroArchCommand } from "./retroarch.ts";

const CHINESE = 12;

testWith([...CORE_TOOLS, "retroarch", "Xvfb"], "RetroArch plays the demo, and keeps both kinds of option", async () => {
  using folder = tempFolder();
  await using display = await startXvfb();
  const settings = { global_core_options: true, core_options_path: folder.file("options.cfg") };
  const command = retroArchCommand(folder, display, await provideCore(folder.file("cores")), DEMO, settings);
  const shot = folder.file("shot.png");
  const stop = ["--max-frames=30", "--max-frames-ss", `--max-frames-ss-path=${shot}`];
  await succeed("retroarch", [...command.args, ...stop], command);
  assert(showsSunset(readPng(shot)));
  for (const option of [/^coindoor_cpu = "jit"/m, /^coindoor_\w+_free_play = /m]) {
    assertMatch(Deno.readTextFileSync(folder.file("options.cfg")), option);
  }
});

testWith(
  [...CORE_TOOLS, "retroarch", "Xvfb"],
  "RetroArch shows why a game cannot load, until a button is pressed",
  async () => {
    using folder = tempFolder();
    await using display = await startXvfb();
    Deno.writeFileSync(folder.file("part.zip"), zipOf("", { "notes.txt": new Uint8Array(9) }).data);
    const library = await provideCore(folder.file("cores")), shot = folder.file("shot.png");
    const command = retroArchCommand(folder, display, library, folder.file("part.zip"));
    await succeed(
      "retroarch",
      [...command.args, "--max-frames=5", "--max-frames-ss", `--max-frames-ss-path=${shot}`],
      command,
    );
    const ink = readPng(shot).pixels.filter((color) => (color & 0xff) > 0xa0).length;
    assert(ink > 3000 && ink < 100_000, `${ink} pixels of text`);

    using host = new Host(library);
    host.language = CHINESE;
    assert(host.load(folder.file("part.zip")));
    assertMatch(host.messages[0], /part\.zip holds no game/);
    assertEquals([host.core.retro_serialize_size(), host.core.retro_get_memory_size(Memory.SAVE_RAM)], [0n, 0n]);
    const shutdowns = [1, 0, 1].map((isDown) => {
      host.inputs[[0, Device.JOYPAD, 0, 0]] = isDown;
      host.run();
      return host.isShutDown;
    });
    assertEquals(shutdowns, [false, false, true]);
  },
);
