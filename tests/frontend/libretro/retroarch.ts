/** Debian's RetroArch, set up to need no GPU or sound card, and to contact nobody. */
import { dirname } from "node:path";

const SETTINGS = {
  video_driver: "sdl2",
  audio_driver: "null",
  input_driver: "sdl2",
  menu_driver: "null",
  video_vsync: false,
  // RetroArch 1.14 overruns its own buffer when it reads an SDL2 window back.
  video_gpu_screenshot: false,
  // RetroArch may otherwise ask for the list of cores as it starts.
  core_updater_buildbot_cores_url: "",
  core_updater_buildbot_assets_url: "",
  core_info_cache_enable: false,
  netplay_public_announce: false,
  netplay_nat_traversal: false,
  netplay_use_mitm_server: false,
  discord_allow: false,
  cheevos_enable: false,
  network_on_demand_thumbnails: false,
};

/** The arguments and options with which to run RetroArch on a game, keeping all its files in `folder`. */
export function retroArchCommand(folder, display, library, game, settings = {}) {
  // It allows netplay only if it finds the core's info file.
  const folders = { libretro_directory: dirname(library), libretro_info_path: dirname(library) };
  const lines = Object.entries({ ...SETTINGS, ...folders, ...settings }).map(([key, value]) => `${key} = "${value}"\n`);
  Deno.writeTextFileSync(folder.file("retroarch.cfg"), lines.join(""));
  Deno.copyFileSync(game, folder.file("game.zip"));
  return {
    args: ["--config", folder.file("retroarch.cfg"), "-L", library, folder.file("game.zip")],
    env: { ...display.env, HOME: folder.path, XDG_CONFIG_HOME: folder.path },
    cwd: "/",
  };
}
