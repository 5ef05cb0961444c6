import { assert, assertEquals, assertFalse, assertMatch } from "@std/assert";
import { unzipSync } from "fflate";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { cartridgeOf } from "../../support/cartridge.ts";
import { DEMO_NAME, showsSunset } from "../../support/demo.ts";
import { zipOf } from "../../support/stand_in.ts";
import { coindoor, readPng, tempFolder, testWith, which } from "../../support/tools.ts";
import { atFrame, ILLEGAL, STRAY_WRITE, toyGame, UNKNOWN_COMMAND } from "./stand_ins.ts";

const MARKUP = `<img src=x onerror=document.title=1>&"'`;

function write(folder, subfolder, { name, data }) {
  Deno.mkdirSync(folder.file(subfolder), { recursive: true });
  Deno.writeFileSync(folder.file(subfolder, name), data);
  return folder.file(subfolder, name);
}

Deno.test("check calls the demo ok, pictures it, and leaves the data folder alone", async () => {
  using folder = tempFolder();
  const { code, stdout } = await coindoor(folder, ["check", "demo", "--json", "--report", "out"]);
  const [{ name, verdict, reasons }, ...others] = JSON.parse(stdout);
  assertEquals([code, name, others], [0, DEMO_NAME, []]);
  // Its speed is this computer's affair.
  assertEquals(
    [verdict, reasons],
    /below full speed/.test(reasons) && reasons.length === 1 ? ["suspect", reasons] : ["ok", []],
  );
  assert(showsSunset(readPng(folder.file("out", "pictures", `1-${DEMO_NAME}-coindoor-15.png`))));
  assertFalse(existsSync(folder.file("data")));
});

Deno.test("check gives each stand-in that has one thing wrong its reason, and no other", async () => {
  using folder = tempFolder();
  const cases = {
    // A slow boot and one stray write do not count against a game.
    drgw2: [{ bootSeconds: 30, eachFrame: atFrame(2000, STRAY_WRITE) }, "ok", [
      /^Unmapped addresses were used briefly.*E00000/,
    ]],
    drgw2100c: [{ moves: false, listens: false }, "failed", [
      /^The picture never changes\.$/,
      /^Input changes nothing/,
    ]],
    drgw2100j: [{ hums: false }, "suspect", [/^There is no sound\.$/]],
    drgw2100x: [{ eachFrame: atFrame(1770, ILLEGAL) }, "failed", [
      /^It has crashed by 31 s\. The 68000 loops in an exception: an illegal instruction at 0004/,
      /^At 30 s: The 68000 took an exception/,
      /^The picture freezes: it never changes after 30 s\.$/,
    ]],
    puzlstar: [{ eachFrame: atFrame(1500, UNKNOWN_COMMAND) }, "suspect", [
      /unknown command.*IGS027A does not know command 21\.$/,
    ]],
  };
  for (const [name, [faults]] of Object.entries(cases)) write(folder, "my roms", toyGame(name, faults));
  write(folder, "my roms", toyGame("pgm"));
  const { code, stdout } = await coindoor(folder, ["check", "my roms", "--json"]);
  const results = JSON.parse(stdout);
  assertEquals([code, results.map(({ name }) => name).sort()], [1, Object.keys(cases).sort()]);
  assertEquals(results.slice(0, 2).map(({ verdict }) => verdict), ["failed", "failed"]);
  assertMatch(results.find(({ name }) => name === "puzlstar").warnings.join(), /known to be imperfect/);
  for (const result of results) {
    const [, verdict, words] = cases[result.name],
      reasons = result.reasons.filter((reason) => !/full speed/.test(reason));
    if (result.speed >= 1) assertEquals(result.verdict, verdict, result.name);
    assertEquals(reasons.length, words.length, `${result.name}: ${reasons}`);
    reasons.forEach((reason, i) => assertMatch(reason, words[i]));
  }
});

Deno.test("games that cannot be loaded fail one by one, in a summary that shows none of the user's folders", async () => {
  using folder = tempFolder();
  const lacking = write(folder, "Ann's (secret) roms", zipOf("drgw2.zip", { "notes.txt": Uint8Array.of(1) }));
  const broken = write(folder, "more", { name: "kov2.zip", data: new Uint8Array(100) });
  const { code, stdout } = await coindoor(folder, [
    "check",
    lacking,
    broken,
    "absent/kov.zip",
    "ket",
    "--rompath",
    "more",
  ]);
  assertEquals(code, 1);
  assertMatch(stdout, /^Coindoor \d[^]*failed +drgw2\n +- It cannot be loaded\.[^]*\n4 failed, 0 suspect, 0 ok\n$/);
  assertFalse(/secret|coindoor-|absent|roms\.example/.test(stdout), stdout);
  for (const args of [["--mame"], ["--jobs", "many"], ["--frames", "1"]]) {
    assertEquals((await coindoor(folder, ["check", ...args])).code, 2);
  }
});

testWith(["chromium"], "Chromium opens the report, worst first, and a title full of markup stays text", async () => {
  using folder = tempFolder();
  const cartridge = cartridgeOf([0x4e72, 0x2700]), title = MARKUP.slice(0, 16);
  const named = write(folder, "roms", { ...cartridge, data: withTitle(cartridge.data, title) });
  await coindoor(folder, ["check", write(folder, "roms", toyGame("drgw2")), named, MARKUP, "--report", "out"]);

  const { chromium } = await import("playwright-core");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  await using browser = await chromium.launch({ executablePath: which("chromium"), args });
  const page = await browser.newPage({ offline: true });
  await page.goto(pathToFileURL(folder.file("out", "index.html")).href);
  assertEquals([await page.title(), await page.locator("bdi").allTextContents()], ["Coindoor check", [
    title,
    MARKUP,
    "Dragon World II (ver. 110X, Export)",
  ]]);
  assertMatch(await page.locator("h2").last().textContent(), /drgw2, \d+\.\dx full speed/);
  const widths = await page.locator("img").evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth));
  assertEquals(widths, Array(12).fill(448));
});

testWith(["mame"], "--mame plays the same inputs in MAME, and says where it lacks a set", async () => {
  using folder = tempFolder();
  const renamed = write(folder, "roms", { ...toyGame("drgw2", { moves: false }), name: "my game.zip" });
  const { stdout } = await coindoor(folder, [
    "check",
    renamed,
    write(folder, "roms", cartridgeOf([0x4e72, 0x2700])),
    "--mame",
    "--report",
    "out",
  ]);
  assertMatch(stdout, /suspect +drgw2 .*\n +- The picture is still/);
  assertMatch(Deno.readTextFileSync(folder.file("out", "index.html")), /MAME does not have this set/);
  const files = [...Deno.readDirSync(folder.file("out", "pictures"))].map(({ name }) => name);
  // The first pixel's colour is the input port.
  const pixels = (emulator) =>
    [15, 25, 35, 45].map((seconds) =>
      readPng(folder.file("out", "pictures", files.find((name) => name.endsWith(`drgw2-${emulator}-${seconds}.png`))))
        .pixels[0]
    );
  assertEquals(pixels("mame"), pixels("coindoor"));
  assert(new Set(pixels("mame")).size > 1);
});

/** The cartridge's zip with another name in its header. */
function withTitle(zip, title) {
  const files = unzipSync(zip);
  for (const [i, character] of [...title].entries()) files["test_p.rom"][0x220 + (i ^ 1)] = character.charCodeAt(0);
  return zipOf("", files).data;
}
