import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { firefox } from "playwright-core";
import { stateIn } from "../../frontend/session/saves/slots.ts";
import { servePage } from "../../frontend/web/serve.ts";
import { instrument, isSounding, stored } from "../frontend/web/in_page.ts";
import { DEMO_NAME, loadDemo, showsSunset, Size, spritesIn } from "../support/demo.ts";
import { readPng, tempFolder, until, which } from "../support/tools.ts";
import "./rig.ts";

/** Firefox has no way out of this network. These keep it from trying. */
const NO_BACKGROUND_CONNECTIONS = {
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.search.update": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
};

/** A sound server that plays to nowhere. With no sound device Firefox never starts a page's sound. */
async function startSoundServer(folder) {
  const socket = folder.file("sound.socket");
  const modules = ["module-null-sink", `module-native-protocol-unix socket=${socket} auth-anonymous=1`];
  const server = new Deno.Command("pulseaudio", {
    args: [
      "-n",
      "--exit-idle-time=-1",
      "--use-pid-file=no",
      "--realtime=no",
      "--high-priority=no",
      ...modules.map((module) => `--load=${module}`),
    ],
    env: { HOME: folder.path, XDG_RUNTIME_DIR: folder.path },
    stderr: "null",
  }).spawn();
  await until("the sound server", () => existsSync(socket));
  return { env: { PULSE_SERVER: `unix:${socket}` }, [Symbol.asyncDispose]: () => (server.kill(), server.status) };
}

Deno.test("Firefox plays the demo by keyboard, with sound, and keeps a state", async () => {
  using folder = tempFolder();
  await using sound = await startSoundServer(folder);
  await using browser = await firefox.launch({
    // This channel is the one that speaks WebDriver BiDi, and so drives an ordinary Firefox.
    channel: "moz-firefox",
    executablePath: which("firefox-esr"),
    env: { ...Deno.env.toObject(), ...sound.env, HOME: folder.path },
    firefoxUserPrefs: NO_BACKGROUND_CONNECTIONS,
  });
  await using server = await servePage(0);
  const page = await browser.newPage({ viewport: { width: 680, height: 680 } }), errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.addInitScript(instrument);
  await page.goto(`http://127.0.0.1:${server.addr.port}`);
  await until("the demo", async () => (await page.textContent("#title")).includes("Sunchaser"));
  await page.locator("#screen").evaluate((canvas) => canvas.style = "flex: none; width: 640px; height: 480px");
  await until("the sunset", async () => showsSunset(readPng(await page.locator("#screen").screenshot())));

  for (const key of ["5", "1", "ArrowRight", "F6"]) await page.keyboard.press(key, { delay: 400 });
  const core = await loadDemo();
  core.unserialize(
    stateIn(Uint8Array.from(await until("a state", () => page.evaluate(stored, `states/${DEMO_NAME}/1.state`)))),
  );
  assert(spritesIn(core.get_memory("main_ram"), Size.SHIP)[0].x > 32);
  await until("sound", () => page.evaluate(isSounding));
  // Playwright adds a style for its screenshot, and Firefox reports that the page's security policy refused it.
  assertEquals(errors.filter((error) => !error.includes("blocked an inline style")), []);
});
