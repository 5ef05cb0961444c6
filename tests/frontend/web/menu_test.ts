import { assert, assertEquals } from "@std/assert";
import { servePage } from "../../../frontend/web/serve.ts";
import { DEMO_NAME } from "../../support/demo.ts";
import { testWith, until, which } from "../../support/tools.ts";
import { stored } from "./in_page.ts";

const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const ACCENT = [0xff, 0xb4, 0x3c];

/** Runs in the page: the middle of all that has the selection's colour, in the viewport's own units. */
function selectionIn(color) {
  const canvas = document.getElementById("interface"), { width, height } = canvas, box = canvas.getBoundingClientRect();
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height), rows = [];
  const isLit = (x, y) => color.every((level, i) => data[4 * (y * width + x) + i] === level);
  for (let y = 0; y < height; y++) if (isLit(width >> 2, y)) rows.push(y);
  const row = (rows.at(-1) - rows[0] + 3) * box.height / height;
  return rows.length > 0 &&
    { x: box.left + box.width / 4, y: box.top + (rows[0] + rows.at(-1)) / 2 * box.height / height, row };
}

testWith(["chromium"], "the page's menu", async (t) => {
  const { chromium } = await import("playwright-core");
  await using server = await servePage(0);
  await using browser = await chromium.launch({ executablePath: which("chromium"), args: OFFLINE });
  const errors = [];
  const open = async (options) => {
    const page = await (await browser.newContext({ serviceWorkers: "block", ...options })).newPage(), requests = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("request", (request) => requests.push(request.url().split("/").at(-1)));
    await page.goto(`http://127.0.0.1:${server.addr.port}`);
    await until("the demo", async () => (await page.textContent("#title")).includes("Sunchaser"));
    const selection = () => until("a selection", () => page.evaluate(selectionIn, ACCENT));
    return { page, requests, selection };
  };
  const textOf = async (page, name) => String.fromCharCode(...await until(name, () => page.evaluate(stored, name)));

  await t.step("is worked by mouse and takes typing, without the large font", async () => {
    const { page, requests, selection } = await open({ viewport: { width: 900, height: 860 }, locale: "en-GB" });
    const corner = await page.locator("#interface").boundingBox();
    await until("the menu", async () => {
      await page.mouse.move(corner.x + 34, corner.y + 34, { steps: 2 });
      await page.mouse.move(corner.x + 36, corner.y + 36);
      const isShown = () => document.getElementById("interface").getContext("2d").getImageData(34, 34, 1, 1).data[3];
      if (await page.evaluate(isShown)) return page.mouse.click(corner.x + 36, corner.y + 36).then(() => true);
    });
    const resume = await selection();
    await page.mouse.move(resume.x, resume.y + 2 * resume.row);
    await until("the selection to follow", async () => (await selection()).y > resume.y + resume.row);
    for (const key of ["End", "Enter"]) await page.keyboard.press(key);
    await until("the search field", () => page.evaluate(() => document.activeElement.tagName === "INPUT"));
    await page.keyboard.type("sun cx");
    for (const key of ["Backspace", "F2"]) await page.keyboard.press(key);
    assertEquals(await page.evaluate(() => document.activeElement.value), "sun c");
    assert((await textOf(page, "library.toml")).includes(`favourites = [ "${DEMO_NAME}" ]`));
    assert(!requests.includes("font-cjk.otf"));
    await page.close();
  });

  await t.step("is worked by touch on a phone, in the phone's Chinese", async () => {
    const phone = { viewport: { width: 390, height: 780 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
    const { page, requests, selection } = await open({ ...phone, locale: "zh-CN" });
    await page.keyboard.press("Tab");
    await until("the large font", () => requests.includes("font-cjk.otf"));
    const resume = await selection();
    await page.touchscreen.tap(resume.x, resume.y + resume.row);
    await until("the slots", async () => (await selection()).row > 2 * resume.row);
    const slot = await selection();
    await page.touchscreen.tap(slot.x, slot.y);
    await until("a state", () => page.evaluate(stored, `states/${DEMO_NAME}/1.state`));
    assertEquals(await page.evaluate(() => document.documentElement.lang), "zh-Hans");
  });
  assertEquals(errors, []);
});
