import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { stateIn } from "../../../frontend/session/saves/slots.ts";
import { servePage } from "../../../frontend/web/serve.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { DEMO_NAME, loadDemo, showsSunset, Size, spritesIn } from "../../support/demo.ts";
import { hasRoundCorners, ripple } from "../../support/scan_lines.ts";
import { readPng, tempFolder, testWith, until, which } from "../../support/tools.ts";
import { instrument, isSounding, stored } from "./in_page.ts";

const FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];
const SOFTWARE_GL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
const [UPRIGHT, SIDEWAYS] = [{ width: 390, height: 800 }, { width: 800, height: 390 }];

testWith(["chromium"], "Chromium with a phone's viewport", async (t) => {
  const { chromium } = await import("playwright-core");
  using folder = tempFolder();
  await using server = await servePage(0);
  // A browser installs nothing from a private window.
  await using browser = await chromium.launchPersistentContext(folder.path, {
    executablePath: which("chromium"),
    args: [...FLAGS, ...SOFTWARE_GL],
    viewport: UPRIGHT,
    isMobile: true,
    hasTouch: true,
    locale: "en-GB",
  });
  const [page] = browser.pages(), devtools = await browser.newCDPSession(page), errors = [];
  const origin = `http://127.0.0.1:${server.addr.port}/`, core = await loadDemo();
  page.on("pageerror", (error) => errors.push(error.message));
  await page.addInitScript(instrument);
  await page.addInitScript(() => navigator.getGamepads = () => []);
  const titled = (title) => until(title, async () => (await page.textContent("#title")).includes(title));

  /** Holds a finger on each of some elements, at a place given in parts of its size, until an action is done. */
  async function touching(places, action) {
    const touchPoints = await Promise.all(places.map(async ([selector, across = 0.5, down = 0.5], id) => {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      return { id, x: x + across * width, y: y + down * height };
    }));
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await action?.();
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  const button = (action) => [`[data-action="${action}"]`];
  /** The test looks into the machine through a state. */
  async function sprites(size) {
    await page.keyboard.press("F6");
    core.unserialize(
      stateIn(Uint8Array.from(await until("a state", () => page.evaluate(stored, `states/${DEMO_NAME}/1.state`)))),
    );
    return spritesIn(core.get_memory("main_ram"), size);
  }
  async function play(fire) {
    await titled("Sunchaser");
    await page.waitForSelector("#buttons [data-action]");
    await until("a game", async () => {
      for (const action of ["coin", "start"]) await touching([button(action)], () => sprites(Size.SHIP));
      return (await sprites(Size.SHIP)).length === 1;
    });
    await touching([["#stick", 0.85, 0.85], button(fire)], async () => {
      await until("the ship to move", async () => (await sprites(Size.SHIP)).some(({ x, y }) => x > 50 && y > 90));
      await until("a shot", async () => (await sprites(Size.SHOT)).length > 0);
    });
    await until("the firing to end", async () => (await sprites(Size.SHOT)).length === 0);
  }

  await t.step("plays the demo by touch, two fingers at once, with sound", async () => {
    await page.goto(origin);
    await play("a");
    await until("sound", () => page.evaluate(isSounding));
  });

  await t.step("has every control on the screen and clear of the others, both ways up", async () => {
    for (const viewport of [SIDEWAYS, { width: 568, height: 320 }, { width: 320, height: 568 }, UPRIGHT]) {
      await page.setViewportSize(viewport);
      const boxes = await Promise.all(
        (await page.locator("#stick, #buttons, #macros > *, #cabinet > *").all()).map((each) => each.boundingBox()),
      );
      assertEquals(boxes.length, 8);
      for (const a of boxes) {
        assert(a.x >= 0 && a.y >= 0 && a.x + a.width <= viewport.width && a.y + a.height <= viewport.height);
        const meets = (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
        assertEquals(boxes.filter(meets), [a]);
      }
    }
  });

  await t.step("gives way to the menu", async () => {
    await touching([["#touch-menu"]]);
    await page.waitForSelector("#touch", { state: "hidden" });
    await page.keyboard.press("Escape");
    await page.waitForSelector("#touch");
  });

  await t.step("can be installed", async () => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    assertEquals((await devtools.send("Page.getInstallabilityErrors")).installabilityErrors, []);
  });

  await t.step("keeps a dropped game only if the player agrees", async () => {
    for (const [name, title, answer] of [["wacko", "Wacko", "#keep-no"], ["tron", "Tron", "#keep-yes"]]) {
      const buffer = Buffer.from(busySet(name).data);
      await page.setInputFiles("#files", { name: `${name}.zip`, mimeType: "application/zip", buffer });
      await titled(title);
      await page.tap(answer);
    }
    await until("the game to be kept", () => page.evaluate(stored, ["coindoor-games", "tron.zip"]));
    assertEquals(await page.evaluate(stored, ["coindoor-games", "wacko.zip"]), undefined);
  });

  await t.step("plays again with no server, sideways and by a macro, and has the game that was kept", async () => {
    await server.shutdown();
    await browser.setOffline(true);
    await page.setViewportSize(SIDEWAYS);
    await page.goto(origin);
    await play("a+b");
    for (const key of ["Tab", "ArrowUp", "Enter"]) await page.keyboard.press(key, { delay: 50 });
    await page.waitForSelector("#stage input", { state: "visible" });
    await page.fill("#stage input", "tron");
    await until("Tron", async () => {
      await page.keyboard.press("Enter", { delay: 200 });
      return (await page.textContent("#title")).includes("Tron");
    });
  });

  await t.step("draws through the CRT shader", async () => {
    await page.evaluate((text) =>
      new Promise((resolve) => {
        indexedDB.open("coindoor").onsuccess = ({ target: { result } }) =>
          result.transaction("files", "readwrite").objectStore("files")
            .put(new TextEncoder().encode(text), "settings.toml").onsuccess = () => resolve();
      }), "crt = true");
    await page.setViewportSize({ width: 800, height: 600 });
    await page.goto(origin);
    // A slow machine gives the filter up after some frames, so the first ones are kept.
    const pictures = await page.evaluate(() =>
      new Promise((resolve) => {
        const [canvas, taken] = [document.getElementById("screen"), []];
        requestAnimationFrame(function take() {
          if (document.getElementById("title").textContent) taken.push(canvas.toDataURL());
          taken.length < 12 ? requestAnimationFrame(take) : resolve(taken);
        });
      })
    );
    const picture = readPng(Buffer.from(pictures.at(-1).split(",")[1], "base64"));
    assert(showsSunset(picture) && hasRoundCorners(picture) && ripple(picture, 224) > 0.05);
  });

  assertEquals(errors, []);
});
