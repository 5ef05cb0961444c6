import { assert, assertEquals, assertMatch } from "@std/assert";
import { unzipSync } from "fflate";
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { buildCartridge } from "../../../frontend/homebrew/pack.ts";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { unpackContainer } from "../../../frontend/session/saves/container.ts";
import { Recording } from "../../../frontend/session/saves/recording.ts";
import { loadDemo, runFrames, Size, spritesIn } from "../../support/demo.ts";
import { coindoor, ROOT, tempFolder, testWith } from "../../support/tools.ts";
import { COMPILER, startProject } from "./projects.ts";

/** Each was written by the first release. */
const sample = (path) => Deno.readFileSync(join(ROOT, "tests/samples/v1", path));
/** What that release had in main RAM at the end of its recording. */
const RAM_AT_THE_END = "fdc7b0d24b0fe8664b9d8329c944eea878c5a2108e0f0d0101bd6ca648ca0706";
/** Where its demo had the game's own variables. */
const VARIABLES = { from: 0xba6, to: 0xfd8 };

function unpackProject(folder) {
  for (const [name, data] of Object.entries(unzipSync(sample("project.zip")))) {
    Deno.mkdirSync(dirname(folder.file(`game/${name}`)), { recursive: true });
    if (!name.endsWith("/")) Deno.writeFileSync(folder.file(`game/${name}`), data);
  }
  return folder.file("game");
}

Deno.test("a recording of the first release's demo replays to the same bytes, and a reset brings today's", async () => {
  const core = await loadDemo(), recording = new Recording(sample("demo/boss.recording"));
  runFrames(core, 30);
  const today = core.serialize(), checksum = (runFrames(core, 30), core.checksum());
  const player = recording.start(core),
    play = (from, frames) => {
      for (let i = 0; i < frames; i++) applyInputs(from, from.list_controls(), player.next()), from.run_frame(false);
    };
  play(core, 60);
  // Saved again, it still belongs to the former program.
  const other = await loadDemo();
  recording.start(other);
  other.unserialize(today);
  other.unserialize(core.serialize());
  play(other, recording.frames - 60);
  assertEquals(createHash("sha256").update(other.get_memory("main_ram")).digest("hex"), RAM_AT_THE_END);

  const hasScore = () => other.get_memory("sound_ram").subarray(0x8000).some(Boolean);
  assert(!hasScore());
  other.reset();
  runFrames(other, 30);
  assert(hasScore(), "today's demo plays a module");

  const fresh = await loadDemo();
  fresh.unserialize(unpackContainer("recording", sample("demo/boss.recording")).parts.state);
  fresh.unserialize(today);
  runFrames(fresh, 30);
  assertEquals(fresh.checksum(), checksum);
});

Deno.test("today's demo has its variables where the first release's cheats look for them", async () => {
  const [former, today] = [await loadDemo(), await loadDemo()];
  former.unserialize(unpackContainer("recording", sample("demo/boss.recording")).parts.state);
  runFrames(today, 30);
  today.get_memory("main_ram").set(
    former.get_memory("main_ram").subarray(VARIABLES.from, VARIABLES.to),
    VARIABLES.from,
  );
  const spritesOf = (core) => (runFrames(core, 20), spritesIn(core.get_memory("main_ram"), Size.BOSS));
  const boss = spritesOf(former);
  assertEquals([boss.length, spritesOf(today)], [1, boss]);
});

Deno.test("the first release's battery file keeps its high score in today's demo", async () => {
  const core = await loadDemo(), { ram } = unpackContainer("battery", sample("demo/cart-sunchaser.battery")).parts;
  core.set_battery(ram);
  const highScore = () => new DataView(core.get_memory("main_ram").slice(0xa00, 0xa04).buffer).getUint32(0);
  const saved = highScore();
  runFrames(core, 30);
  assert(saved > 5000);
  assertEquals(highScore(), saved);
});

testWith([COMPILER], "a project of the first release packs and plays, and its crash is given a line", async () => {
  using folder = tempFolder();
  const dir = unpackProject(folder), { core, cartridge } = await startProject(dir);
  assertEquals(cartridge.warnings, "");
  runFrames(core, 30);
  core.set_input("p1.a", true);
  assert(Array.from({ length: 90 }, () => core.run_frame().audio.some(Boolean)).includes(true), "the coin is heard");

  Deno.writeTextFileSync(
    join(dir, "src/main.c"),
    "volatile int odd = 1;\nint main(void) {\n  *(volatile short *)odd = 5;\n  return 0;\n}",
  );
  const { code, stderr } = await coindoor(folder, ["game", "--headless", "--frames", "15"]);
  assertEquals(code, 1);
  assertMatch(stderr, /an address error at 1\w{5}\.\r?\n {2}in main, src\/main.c:3/);
});

testWith([COMPILER], "its library is named when it lacks a feature, and today's leaves its names free", async () => {
  using folder = tempFolder();
  const dir = unpackProject(folder), manifest = join(dir, "cartridge.toml"), text = Deno.readTextFileSync(manifest);
  Deno.writeTextFileSync(manifest, `rotation = 270\n${text}`);
  assertMatch(await buildCartridge(dir).catch(String), /rotation needs a newer library. .* Move it away/);
  Deno.writeTextFileSync(manifest, text);
  Deno.removeSync(join(dir, "pgm"), { recursive: true });
  // The first release's demo had no library of its own, and a play_music.
  Deno.writeTextFileSync(join(dir, "src/music.c"), '#include "assets.h"\nvoid play_music(s16 key, u16 frames) {}\n');
  assertEquals((await buildCartridge(dir)).warnings, "");
});
