import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { DEMO_NAME } from "../../support/demo.ts";
import { execute, MAIN, tempFolder } from "../../support/tools.ts";

Deno.test("a settings.toml beside a download's launcher makes that folder the data folder", async () => {
  using folder = tempFolder();
  const home = folder.file("home");
  const env = { COINDOOR_FOLDER: folder.file("download"), HOME: home, XDG_CONFIG_HOME: home, APPDATA: home };
  env.DENO_DIR = JSON.parse((await execute(Deno.execPath(), ["info", "--json"])).stdout).denoDir;
  const play = async (...flags) => {
    const args = ["run", "-A", "--quiet", MAIN, "demo", "--headless", "--frames", "5", ...flags];
    const { code, stderr } = await execute(Deno.execPath(), args, { env, cwd: folder.path });
    assertEquals([code, stderr], [0, ""]);
  };
  const hasBattery = (name) => existsSync(folder.file(name, "battery", `${DEMO_NAME}.battery`));

  Deno.mkdirSync(folder.file("download"));
  await play();
  assert(existsSync(home) && !hasBattery("download"));
  Deno.writeTextFileSync(folder.file("download", "settings.toml"), "");
  await play("--data-dir", "chosen");
  assert(hasBattery("chosen") && !hasBattery("download"));
  await play();
  assert(hasBattery("download"));
});
