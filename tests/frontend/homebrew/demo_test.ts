import { assert, assertEquals } from "@std/assert";
import { unzipSync } from "fflate";
import { cpSync } from "node:fs";
import { buildCartridge, zipCartridge } from "../../../frontend/homebrew/pack.ts";
import { applyInputs, parseInputScript, ScriptPlayer } from "../../../frontend/session/input/input_script.ts";
import { Core } from "../../../mod.ts";
import { freeBios } from "../../../plugins/system/pgm/free_bios.ts";
import { loadDemo, runFrames, Size, spritesIn } from "../../support/demo.ts";
import { DEMO, ROOT, tempFolder, testWith } from "../../support/tools.ts";

const PLAY = Deno.readTextFileSync(new URL("play.txt", import.meta.url));
const TO_THE_BOSS = 1850;

/** Plays the recorded inputs. Gives the sizes that the boss was drawn at, and the machine as it is left. */
async function play(options) {
  const core = await loadDemo(options), controls = core.list_controls(), scales = new Set();
  const player = new ScriptPlayer(parseInputScript(PLAY, "play.txt", controls, () => {}));
  while (player.frame < TO_THE_BOSS) {
    applyInputs(core, controls, player.next());
    core.run_frame(player.frame % 16 === 0);
    if (player.frame > 1600) {
      for (const { scale } of spritesIn(core.get_memory("main_ram"), Size.BOSS)) scales.add(scale);
    }
  }
  return { core, scales: scales.size, state: core.serialize() };
}

Deno.test("a recorded play reaches the zooming boss, in the same state under every backend, and sets a high score", async () => {
  const { core, scales, state } = await play({});
  assertEquals(scales, 17);
  assertEquals(spritesIn(core.get_memory("main_ram"), Size.SHIP).length, 2);
  for (const [cpu, video] of [["jit", "accurate"], ["interpreter", "fast"], ["interpreter", "accurate"]]) {
    assertEquals((await play({ cpu, video })).state, state);
  }
  const [fresh, kept] = [await loadDemo(), await loadDemo()];
  kept.set_battery(core.get_battery());
  const highScore = (
    each,
  ) => (runFrames(each, 20), each.get_memory("video_ram").slice(0x4100 + 26 * 4, 0x4100 + 33 * 4));
  assert(String(highScore(kept)) !== String(highScore(fresh)));
});

Deno.test("the demo's raster effect shows under `accurate` alone, and only on the sea", async () => {
  const [fast, accurate] = [await loadDemo(), await loadDemo({ video: "accurate" })].map((core) =>
    runFrames(core, 100).pixels
  );
  const lines = new Set([...fast.keys()].filter((i) => fast[i] !== accurate[i]).map((i) => Math.floor(i / 448)));
  assert(lines.size > 30 && Math.min(...lines) >= 152, `lines ${[...lines]}`);
});

Deno.test("left alone, the demo plays itself", async () => {
  const core = await loadDemo();
  runFrames(core, 600);
  assert(spritesIn(core.get_memory("main_ram"), Size.SHOT).length > 0);
});

testWith(["m68k-linux-gnu-gcc"], "the committed demo is what its sources give", async () => {
  using folder = tempFolder();
  cpSync(`${ROOT}/roms.example/demo`, folder.path, { recursive: true });
  const built = await buildCartridge(folder.path), committed = unzipSync(Deno.readFileSync(DEMO));
  assertEquals(built.warnings, "");
  for (const letter of "tabm") assertEquals(built.roms[letter], committed[`demo_${letter}.rom`]);
  // Another compiler makes other code, but the same game.
  const core = new Core();
  await core.load_game({ name: "demo.zip", data: zipCartridge(built) });
  assertEquals(runFrames(core, 100).pixels, runFrames(await loadDemo(), 100).pixels);
});

Deno.test("the built-in free BIOS is the one in roms.example", () => {
  const files = unzipSync(Deno.readFileSync(`${ROOT}/roms.example/freebios.zip`));
  assertEquals(freeBios(), { program: files["freebios_p.rom"], tiles: files["freebios_t.rom"] });
});
