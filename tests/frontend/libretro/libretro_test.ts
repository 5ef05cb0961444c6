import { assert, assertAlmostEquals, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { gunzipSync, unzipSync } from "fflate";
import { buildCore } from "../../../frontend/libretro/build.ts";
import { MCR_GAMES } from "../../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { loadDemo, runFrames, showsSunset, Size, spritesIn } from "../../support/demo.ts";
import { standIn, standInFiles, zipOf } from "../../support/stand_in.ts";
import { DEMO, execute, readPng, ROOT, succeed, tempFolder, testWith, until } from "../../support/tools.ts";
import { startXvfb } from "../../support/xvfb.ts";
import { CAN_BUILD_CORE, Device, Host, Memory, Pad } from "./host.ts";

const XRGB8888 = 1;

/** The processes whose command line has `text` in it. */
async function processesWith(text) {
  return (await execute("pgrep", ["-f", text])).stdout.split("\n").filter(Boolean).map(Number);
}

testWith(
  [{ "libretro.h": CAN_BUILD_CORE }, "cc", "pgrep", "7z", "retroarch", "Xvfb"],
  "the libretro core",
  async (t) => {
    using folder = tempFolder();
    const library = await buildCore(folder.file("my cores; $x"));
    const script = `${folder.path}.*coindoor_libretro.js`;
    const playing = (path = DEMO, paths = {}) => {
      const host = new Host(library, paths);
      assert(host.load(path), host.messages.join("\n"));
      return host;
    };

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
      for (const [name, data] of Object.entries(unzipSync(Deno.readFileSync(DEMO)))) {
        Deno.writeFileSync(folder.file(name), data);
      }
      await succeed("7z", ["a", "game.7z", "*.rom"], { cwd: folder.path });
      Deno.copyFileSync(library, folder.file("copy.so"));
      using first = playing();
      using second = new Host(folder.file("copy.so"), { original: library });
      assert(second.load(folder.file("game.7z")), second.messages.join());
      first.run(20);
      second.run(5);
      assertNotEquals(first.save(), second.save());
      second.run(15);
      assertEquals(first.save(), second.save());
    });

    await t.step("reports a child that was killed", async () => {
      using host = playing();
      host.run(2);
      const children = await processesWith(script);
      assertEquals(children.length, 1);
      Deno.kill(children[0], "SIGKILL");
      host.run(2);
      assertMatch(host.messages.join(), /Coindoor/);
      assertEquals(host.save(), undefined);
    });

    await using display = await startXvfb();
    const settings = {
      video_driver: "sdl2",
      audio_driver: "null",
      input_driver: "sdl2",
      menu_driver: "null",
      video_vsync: false,
      // RetroArch 1.14 overruns its own buffer when it reads an SDL2 window back.
      video_gpu_screenshot: false,
    };
    Deno.writeTextFileSync(
      folder.file("ra.cfg"),
      Object.entries(settings).map(([key, value]) => `${key} = "${value}"\n`).join(""),
    );
    const args = ["--config", folder.file("ra.cfg"), "-L", library, folder.file("game.7z")];
    const options = { env: { ...display.env, HOME: folder.path, XDG_CONFIG_HOME: folder.path }, cwd: "/" };

    await t.step("plays the demo in RetroArch", async () => {
      const shot = folder.file("shot.png");
      await succeed(
        "retroarch",
        [...args, "--max-frames=30", "--max-frames-ss", `--max-frames-ss-path=${shot}`],
        options,
      );
      assert(showsSunset(readPng(shot)));
    });

    await t.step("leaves no child when RetroArch is killed", async () => {
      const retroarch = new Deno.Command("retroarch", { ...options, args, stdout: "null", stderr: "null" }).spawn();
      await until("the child to start", async () => (await processesWith(script)).length > 0);
      retroarch.kill("SIGKILL");
      await retroarch.status;
      await until("the child to end", async () => (await processesWith(script)).length === 0);
    });
  },
);
