import { assert, assertMatch } from "@std/assert";
import { showsSunset } from "../../support/demo.ts";
import { DEMO, readPng, succeed, tempFolder, testWith } from "../../support/tools.ts";
import { startXvfb } from "../../support/xvfb.ts";
import { CORE_TOOLS, provideCore } from "./core.ts";
import { retroArchCommand } from "./retroarch.ts";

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
