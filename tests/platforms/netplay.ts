import { assert, assertEquals } from "@std/assert";
import { Host, Memory } from "../frontend/libretro/host.ts";
import { retroArchCommand } from "../frontend/libretro/retroarch.ts";
import { Size, spritesIn } from "../support/demo.ts";
import { DEMO, succeed, tempFolder, until } from "../support/tools.ts";
import { startXvfb } from "../support/xvfb.ts";
import { unpack } from "./rig.ts";

const SETTINGS = {
  netplay_ip_port: 55435,
  // At each check the guest compares its state with the host's. A negative number has it report, and not repair.
  netplay_check_frames: -30,
  vrr_runloop_enable: true,
  pause_nonactive: false,
  stdin_cmd_enable: true,
  savestate_file_compression: false,
  video_scale: 1,
};
/** Where the core's own state begins in RetroArch's file: after `RASTATE`, a version, `MEM ` and a length. */
const CORE_STATE = 16;

/** A RetroArch with a display of its own. */
async function startPlayer(library, role) {
  const folder = tempFolder(), display = await startXvfb();
  const command = retroArchCommand(folder, display, library, DEMO, { ...SETTINGS, savestate_directory: folder.path });
  const args = [...command.args, "--verbose", ...role];
  const child = new Deno.Command("retroarch", { ...command, args, stdin: "piped", stdout: "null", stderr: "piped" })
    .spawn();
  const orders = child.stdin.getWriter();
  const xdotool = (...words) => succeed("xdotool", words.map(String), display);
  const player = {
    log: "",
    says: (pattern) =>
      until(pattern, () => pattern.test(player.log)).catch(() => assert(false, `No ${pattern} in:\n${player.log}`)),
    async hold(key) {
      await xdotool("search", "--onlyvisible", "--name", "RetroArch", "windowfocus", "--sync");
      await xdotool("keydown", key, "sleep", 0.4, "keyup", key, "sleep", 0.2);
    },
    async state() {
      await orders.write(new TextEncoder().encode("SAVE_STATE\n"));
      return await until("a state", () =>
        Deno.readFile(folder.file("game.state")).then(async (file) => {
          if (file.length < CORE_STATE + new DataView(file.buffer).getUint32(CORE_STATE - 4, true)) return;
          await Deno.remove(folder.file("game.state"));
          return file.subarray(CORE_STATE, CORE_STATE + new DataView(file.buffer).getUint32(CORE_STATE - 4, true));
        }).catch(() => {}));
    },
    async [Symbol.asyncDispose]() {
      await Promise.try(() => child.kill("SIGKILL")).catch(() => {});
      await Promise.allSettled([logged, child.status, orders.close()]);
      await display[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
  const logged = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) player.log += text;
  })();
  return player;
}

Deno.test("two RetroArchs play the demo together, and stay in step", async () => {
  using folder = tempFolder();
  const library = (await unpack("linux-x64", folder))("libretro/coindoor_libretro.so");
  using reader = new Host(library);
  assert(reader.load(DEMO));
  const shipsOf = async (player) => {
    assert(reader.restore(await player.state()));
    return spritesIn(reader.memory(Memory.SYSTEM_RAM), Size.SHIP);
  };

  await using host = await startPlayer(library, ["--host"]);
  await host.says(/joined as player 1/);
  await using guest = await startPlayer(library, ["--connect", "127.0.0.1"]);
  await guest.says(/joined as player 2/);
  for (const [player, way] of [[host, "Right"], [guest, "Down"]]) {
    for (const key of ["Shift_R", "Return", way]) await player.hold(key);
  }
  const ships = await until("both to see two ships, in the same places", async () => {
    const seen = [await shipsOf(host), await shipsOf(guest)];
    return seen[0].length === 2 && JSON.stringify(seen[0]) === JSON.stringify(seen[1]) && seen[0];
  });
  assert(ships[0].x > 32 && ships[1].x === 32, JSON.stringify(ships));
  assertEquals(guest.log.match(/.*(mismatch|disconnected|download).*/i), null);
});
