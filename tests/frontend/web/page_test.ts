import { assert, assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { unzipSync } from "fflate";
import { servePage } from "../../../frontend/web/serve.ts";
import { stateIn } from "../../../frontend/session/saves/slots.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { DEMO_NAME, loadDemo, showsSunset, Size, spritesIn } from "../../support/demo.ts";
import { ips } from "../../support/ips.ts";
import { standInFiles, zipOf } from "../../support/stand_in.ts";
import { DEMO, readPng, sleep, succeed, tempFolder, testWith, until, which } from "../../support/tools.ts";
import { instrument, isSounding, stored } from "./in_page.ts";

const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

testWith(["chromium", "7z"], "Chromium plays the demo", async (t) => {
  const { chromium } = await import("playwright-core");
  await using server = await servePage(0);
  await using browser = await chromium.launch({ executablePath: which("chromium"), args: OFFLINE });
  const page = await browser.newPage({ viewport: { width: 680, height: 680 } });
  const [errors, requests, origin] = [[], [], `http://${server.addr.hostname}:${server.addr.port}`];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(`${request.method()} ${new URL(request.url()).origin}`));
  await page.addInitScript(instrument);
  const titled = (title) => until(title, async () => (await page.textContent("#title")).includes(title));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 100 });
  };
  const core = await loadDemo();
  const shipIn = async (slot) => {
    const file = await until("a state", () => page.evaluate(stored, `states/${DEMO_NAME}/${slot}.state`));
    core.unserialize(stateIn(Uint8Array.from(file)));
    return spritesIn(core.get_memory("main_ram"), Size.SHIP);
  };

  await t.step("at once, on loopback, with a speed readout", async () => {
    assertEquals(server.addr.hostname, "127.0.0.1");
    await page.goto(origin);
    await titled("Sunchaser");
    await page.locator("#screen").evaluate((canvas) => canvas.style = "width: 640px; height: 480px");
    await until("the sunset", async () => showsSunset(readPng(await page.locator("#screen").screenshot())));
    await until("the readout", async () => /^\d+ fps/.test(await page.textContent("#speed")));
  });

  await t.step("by keyboard and pad, with sound; and a state and an option outlast a reload", async () => {
    await press("5", "1");
    await page.keyboard.press("ArrowRight", { delay: 400 });
    await page.evaluate(() => globalThis.pad.buttons[13].pressed = true);
    await sleep(300);
    await page.evaluate(() => globalThis.pad.buttons[13].pressed = false);
    await sleep(100);
    await press("F6");
    const saved = await shipIn(1);
    assert(saved.length === 1 && saved[0].x > 32 && saved[0].y > 76, JSON.stringify(saved));
    await until("sound", () => page.evaluate(isSounding));
    await page.selectOption("[data-option=video]", "accurate");
    await until("the setting", () => page.evaluate(stored, "settings.toml"));

    await page.reload();
    await titled("Sunchaser");
    assertEquals(await page.inputValue("[data-option=video]"), "accurate");
    await press("p", "F7", "F5", "F6");
    assertEquals(await shipIn(2), saved);
  });

  await t.step("with no context menu, and no key that sticks after Meta", async () => {
    await page.evaluate(() => addEventListener("contextmenu", (event) => globalThis.opens = !event.defaultPrevented));
    await page.click("#screen", { button: "right" });
    assertEquals(await page.evaluate(() => globalThis.opens), false);
    await press("p");
    // Nothing is counted while rewind is held. macOS would not report its release at all.
    for (const isReported of [true, false]) {
      await page.keyboard.down("Backspace");
      await until("the rewind", async () => await page.textContent("#speed") === "");
      await page.keyboard.down("Meta");
      await page.keyboard.up(isReported ? "Backspace" : "Meta");
      await until("the readout", async () => /^\d+ fps/.test(await page.textContent("#speed")));
      await page.keyboard.up(isReported ? "Meta" : "Backspace");
    }
  });

  await t.step("and a dropped game, once its BIOS follows", async () => {
    const files = Object.entries(standInFiles(PGM_GAMES.find(({ name }) => name === "drgw2")));
    const drop = (name, isBios) => {
      const { data } = zipOf(name, Object.fromEntries(files.filter(([file]) => /^pgm_.0\ds/.test(file) === isBios)), 1);
      return page.setInputFiles("#files", { name, mimeType: "application/zip", buffer: Buffer.from(data) });
    };
    await drop("drgw2.zip", false);
    assertMatch(await until("the refusal", () => page.textContent("#log")), /pgm_t01s\.rom/);
    await drop("pgm.zip", true);
    await titled("Dragon World II");
    assert(!/needs|missing/.test(await page.textContent("#log")));
  });

  await t.step("and a dropped patch, from the menu", async () => {
    const buffer = Buffer.from(ips([0, [1]]));
    await page.setInputFiles("#files", { name: "dragon_ii_v-110x.ips", mimeType: "application/octet-stream", buffer });
    await until("the notice", async () => (await page.textContent("#log")).includes("Patches"));
    await press("Escape", "p", "p", "Enter", "Enter", "ArrowDown", "Enter");
    await titled("patched");
  });

  await t.step("and a 7z", async () => {
    using folder = tempFolder();
    for (const [name, data] of Object.entries(unzipSync(Deno.readFileSync(DEMO)))) {
      Deno.writeFileSync(folder.file(name), data);
    }
    await succeed("7z", ["a", "game.7z", "*.rom"], { cwd: folder.path });
    await page.setInputFiles("#files", folder.file("game.7z"));
    await titled("Sunchaser");
  });

  assertEquals(errors, []);
  assertEquals([...new Set(requests)], [`GET ${origin}`]);
});
