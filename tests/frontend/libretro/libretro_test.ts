import { assert, assertAlmostEquals, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "fflate";
import { MCR_GAMES } from "../../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { demoAs7z } from "../../support/demo_7z.ts";
import { loadDemo, runFrames, Size, spritesIn } from "../../support/demo.ts";
import { standIn, standInFiles, zipOf } from "../../support/stand_in.ts";
import { DEMO, ROOT, tempFolder, testWith, until } from "../../support/tools.ts";
import { CORE_TOOLS, provideCore, watchChild } from "./core.ts";
import { Device, Host, Memory, Pad } from "./host.ts";

const XRGB8888 = 1;

testWith(CORE_TOOLS, "the libretro core", async (t) => {
  using folder = tempFolder();
  const library = await provideCore(folder.file("my cores; $x 游戏"));
  const playing = (path = DEMO, paths = {}) => {
    const host = new Host(library, paths);
    assert(host.load(path), host.messages.join("\n"));
    return host;
  };

  await t.step("declares the general options before it has a game, and keeps them among the game's", () => {
    using host = new Host(library);
    const general = { ...host.variables };
    assertEquals(general, { coindoor_cpu: "CPU; jit|interpreter", coindoor_video: "Video; fast|accurate" });
    host.variables = {};
    assert(host.load(DEMO));
    assertEquals({ ...host.variables, ...general }, host.variables);
  });

  await t.step("describes itself and the game, and gives the core's own frames", async () => {
    using host = playing();
    assertEquals(host.systemInfo, { name: "Coindoor", extensions: "zip|7z", needFullPath: true, blockExtract: true });
    const { width, height, aspect, fps, sampleRate } = host.avInfo;
    assertEquals([width, height, sampleRate, host.pixelFormat], [448, 224, 48000, XRGB8888]);
    assertAlmostEquals(aspect, 4 / 3, 1e-6);
    assertAlmostEquals(fps, 59.185606, 1e-6);
    assertEquals(new Set(host.descriptors.map(([port]) => port)).size, 4);
    assert(["Test", "Service"].every((name) => host.descriptors.some((each) => each[4] === name)));
    host.run(40);
    const frame = runFrames(await loadDemo(), 40);
    assertEquals(host.picture, frame.pixels);
    assertEquals([host.audioBatches.length, host.audioBatches.at(-1)], [40, frame.audio]);
  });

  await t.step("has states of one size from before the first frame, and takes input", () => {
    using host = playing();
    const first = host.save();
    const play = () => {
      for (const button of [Pad.B, Pad.SELECT, Pad.START, Pad.RIGHT]) {
        host.press(button);
        host.run(10);
        host.press(button, false);
      }
      return host.save();
    };
    const played = play();
    assert(spritesIn(host.memory(Memory.SYSTEM_RAM), Size.SHIP)[0].x > 50);
    assertEquals(played.length, first.length);
    assert(host.restore(first));
    assertEquals(play(), played);
    assert(!host.restore(first.map((byte, i) => i === 5000 ? ~byte : byte)));
    assertEquals(host.save(), played);
  });

  await t.step("has macros on the spare buttons, which its options choose", () => {
    using host = playing();
    const [L, R] = [10, 11], first = host.save();
    const after = (...buttons) => {
      host.restore(first);
      host.run(20);
      buttons.forEach((button) => host.press(button));
      host.run(2);
      buttons.forEach((button) => host.press(button, false));
      return host.save();
    };
    assertEquals(host.descriptors.filter((each) => each[4] === "Macro 1").length, 4);
    assertEquals(after(L), after(Pad.B, 8));
    assertNotEquals(after(L), after());
    host.choose(Object.keys(host.variables).find((key) => key.endsWith("macro_r")), "a+d");
    assertEquals(after(R), after(Pad.B, 9));
    assertNotEquals(after(R), after(L));
  });

  await t.step("honours writes to its memory, cheats and options", () => {
    using host = playing();
    const ram = host.memory(Memory.SYSTEM_RAM);
    host.run(10);
    host.memory(Memory.SAVE_RAM)[0x10001] = 0x5a;
    host.cheat(0, "810010:1234");
    host.run(2);
    const state = host.save();
    ram.fill(0, 0x10000, 0x10020);
    host.restore(state);
    assertEquals([ram[0x10001], ram[0x10010], ram[0x10011]], [0x5a, 0x12, 0x34]);
    host.run();
    const fast = host.picture.slice();
    host.restore(state);
    host.choose(Object.keys(host.variables).find((key) => key.endsWith("video")), "accurate");
    host.run();
    assertNotEquals(host.picture, fast);
    assert(Object.keys(host.variables).some((key) => key.includes("free_play")));
  });

  await t.step("has a cabinet's panel by default, and opens the first release's shorter states", () => {
    Deno.writeFileSync(folder.file("shollow.zip"), standIn(MCR_GAMES.find(({ name }) => name === "shollow")).data);
    using host = playing(folder.file("shollow.zip"));
    assertMatch(host.variables.coindoor_shollow_panel, /cabinet\|raw$/);
    const old = gunzipSync(Deno.readFileSync(`${ROOT}/tests/samples/v1/bare/shollow.state.gz`));
    const first = host.save();
    assert(old.length < first.length);
    for (const padding of [0, first.length - old.length]) {
      assert(host.restore(first) && host.restore(Uint8Array.from([...old, ...Array(padding).fill(0)])));
      assertNotEquals(host.save(), first);
    }
  });

  await t.step("turns Tron three quarters, and its dial by the mouse", () => {
    const tron = MCR_GAMES.find(({ name }) => name === "tron");
    // IN A,(1); LD (C000),A; JR back
    const program = { [tron.program[0].name]: [0xdb, 0x01, 0x32, 0x00, 0xc0, 0x18, 0xf9] };
    Deno.writeFileSync(folder.file("tron.zip"), standIn(tron, program).data);
    using host = playing(folder.file("tron.zip"));
    assertEquals([host.rotation, host.avInfo.fps], [3, 30]);
    host.inputs[[0, Device.MOUSE, 0, 0]] = 150;
    host.run(2);
    assertEquals(Math.abs(host.memory(Memory.SYSTEM_RAM)[0] << 24 >> 24), 32);
  });

  await t.step("shows why a game cannot load, and finds the BIOS in the system folder", () => {
    const files = Object.entries(standInFiles(PGM_GAMES.find(({ name }) => name === "ket")));
    const write = (path, isBios) =>
      Deno.writeFileSync(
        path,
        zipOf("", Object.fromEntries(files.filter(([name]) => /^pgm_/.test(name) === isBios)), 1).data,
      );
    Deno.mkdirSync(folder.file("system"));
    write(folder.file("ket.zip"), false);
    {
      using host = new Host(library);
      assert(!host.load(folder.file("ket.zip")));
      assertMatch(host.messages.join(), /pgm_t01s\.rom/);
    }
    write(folder.file("system/pgm.zip"), true);
    using host = playing(folder.file("ket.zip"), { system: folder.file("system") });
    assertEquals(host.rotation, 1);
  });

  await t.step("runs twice side by side, as RetroArch's run-ahead has it, and reads a 7z", async () => {
    Deno.writeFileSync(folder.file("jeu é 游戏.7z"), await demoAs7z());
    const copy = folder.file(`copy${library.match(/\.\w+$/)}`);
    Deno.copyFileSync(library, copy);
    using first = playing();
    using second = new Host(copy, { original: library });
    assert(second.load(folder.file("jeu é 游戏.7z")), second.messages.join());
    first.run(20);
    second.run(5);
    assertNotEquals(first.save(), second.save());
    second.run(15);
    assertEquals(first.save(), second.save());
  });

  const child = watchChild(library);

  await t.step("reports a child that was killed, and keeps save RAM", () => {
    using host = playing();
    host.run(2);
    const saved = host.memory(Memory.SAVE_RAM).slice();
    Deno.kill(child.pid(), "SIGKILL");
    host.run(2);
    assertMatch(host.messages.join(), /has ended or hung/);
    assertEquals([host.save(), host.memory(Memory.SAVE_RAM)], [undefined, saved]);
  });

  await t.step("gives up on a child that hangs, and ends it", async () => {
    using host = playing();
    child.hang();
    host.reset();
    assertMatch(host.messages.join(), /has ended or hung/);
    await until("the child to end", () => !child.isRunning());
  });

  await t.step("leaves no child when its frontend is killed", async () => {
    const args = ["run", "-A", "--quiet", fileURLToPath(new URL("idle_frontend.ts", import.meta.url)), library, DEMO];
    const frontend = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
    const output = frontend.stdout.getReader();
    await output.read();
    assert(child.isRunning());
    frontend.kill("SIGKILL");
    await Promise.all([frontend.status, output.cancel()]);
    await until("the child to end", () => !child.isRunning());
  });
});
