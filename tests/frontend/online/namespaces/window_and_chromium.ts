import { assert, assertEquals, assertMatch } from "@std/assert";
import { Recording } from "../../../../frontend/session/saves/recording.ts";
import { loadDemo } from "../../../support/demo.ts";
import { MAIN, tempFolder, testWith, until } from "../../../support/tools.ts";
import { openWindow, WINDOW_TOOLS } from "../../sdl/rig.ts";
import { ENDED } from "../programs.ts";
import { CORE } from "./lab.ts";

const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
/** Where to leave pictures of both ends, for a person to look at. */
const PICTURES = Deno.env.get("COINDOOR_PICTURES");

/** Runs in the page before its own code: keeps all that it logs, and counts direct packets and pieces of sound. */
function instrument() {
  Object.assign(globalThis, { logged: "", packets: 0, sounds: 0 });
  addEventListener("DOMContentLoaded", () => {
    const keep = (changes) =>
      changes.forEach(({ addedNodes }) => globalThis.logged += `${addedNodes[0]?.textContent}\n`);
    new MutationObserver(keep).observe(document.getElementById("log"), { childList: true });
  });
  const { createDataChannel } = RTCPeerConnection.prototype, { start } = AudioBufferSourceNode.prototype;
  RTCPeerConnection.prototype.createDataChannel = function (...args) {
    const channel = createDataChannel.apply(this, args);
    channel.addEventListener("message", () => globalThis.packets++);
    return channel;
  };
  AudioBufferSourceNode.prototype.start = function (...args) {
    if (this.buffer.getChannelData(0).some(Boolean)) globalThis.sounds++;
    return start.apply(this, args);
  };
}

export function windowAndChromium(lab) {
  testWith(
    ["nft", "chromium", ...WINDOW_TOOLS],
    "a window and Chromium play the demo by keys, over plain HTTP",
    async () => {
      using folder = tempFolder();
      // The rig keeps standard error alone, and the link goes to standard output.
      const command = ["sh", "-c", 'exec "$@" >&2', "sh", Deno.execPath(), "run", "-A", "--quiet", MAIN];
      await using desktop = await openWindow(
        folder,
        ["demo", "--host", `${CORE}:0`, "--record", "play"],
        "dummy",
        command,
      );
      const [link] = await until("the link", () => desktop.log.match(/^http\S+(?=\n)/m));
      const { chromium } = await import("playwright-core");
      await using home = await lab.addHome();
      const executablePath = folder.file("chromium");
      Deno.writeTextFileSync(executablePath, `#!/bin/sh\nexec ${home.prefix.join(" ")} chromium "$@"\n`, {
        mode: 0o755,
      });
      await using browser = await chromium.launch({ executablePath, args: OFFLINE });
      const page = await browser.newPage({ viewport: { width: 680, height: 680 } }), errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      await page.addInitScript(instrument);
      await page.goto(link, { timeout: 120_000 });
      const inPage = (what, test) => until(what, () => page.evaluate(test));
      assertEquals(await page.evaluate(() => isSecureContext), false);
      await inPage("a seat", () => globalThis.logged.includes("You are player 2."));
      await inPage("a direct path", () => globalThis.packets > 60);

      await desktop.shows("Sunchaser");
      await desktop.keys("5", "1", "Right");
      for (const key of ["5", "1", "ArrowDown", "ControlLeft"]) await page.keyboard.press(key, { delay: 400 });
      await inPage("sound", () => globalThis.sounds > 10);
      if (PICTURES) {
        await page.screenshot({ path: `${PICTURES}/page.png` });
        await desktop.picture();
        Deno.copyFileSync(folder.file("window.png"), `${PICTURES}/window.png`);
      }
      assertEquals(await desktop.end("SIGTERM"), 0, desktop.log);
      const logged = await inPage(
        "the end",
        () => globalThis.logged.includes("The host has ended") && globalThis.logged,
      );
      assertEquals(logged.match(ENDED)[0], desktop.log.match(ENDED)[0]);
      assert(!desktop.log.includes("Checksums differ"), desktop.log);
      assertEquals(errors, []);
      const { changes } = new Recording(Deno.readFileSync(folder.file("play"))).start(await loadDemo());
      const pressed = new Set([...changes.values()].flatMap((inputs) => [...inputs.keys()]));
      // On a busy machine the game may go on without the page for a moment, and miss one of its presses.
      const keysOf = (seat) => [...pressed].filter((id) => id.startsWith(seat)).map((id) => id.slice(3)).sort();
      assertEquals(keysOf("p1"), ["coin", "right", "start"]);
      assertMatch(keysOf("p2").join(" "), /^(\b(a|coin|down|start) ?)+$/);
    },
  );
}
