import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects, assertThrows } from "@std/assert";
import wavefile from "wavefile";
import { parsePlayRequest } from "../../../frontend/cli/arguments.ts";
import { FolderStore, readFile, writeFile } from "../../../frontend/cli/files.ts";
import { CoindoorError, UsageError } from "../../../mod.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { loadDemo, runFrames, Size, spritesIn } from "../../support/demo.ts";
import { standInFiles, zipOf } from "../../support/stand_in.ts";
import { coindoor, readPng, ROOT, sleep, tempFolder, until } from "../../support/tools.ts";

Deno.test("a headless run writes the core's own picture, sound, memory and state", async () => {
  using folder = tempFolder();
  const outputs = ["--screenshot", "a.png", "--wav", "a.wav", "--dump", "main_ram=a.ram", "--save-state", "a.state"];
  const { code, stdout } = await coindoor(folder, ["--headless", "--frames", "60", ...outputs]);
  assertEquals(code, 0);
  assertMatch(stdout, /^60 frames in \d+\.\d+ s, \d+\.\d fps\n$/);
  const core = await loadDemo(), frame = runFrames(core, 60), read = (name) => Deno.readFileSync(folder.file(name));
  assertEquals(readPng(read("a.png")).pixels, frame.pixels);
  assertEquals([read("a.ram"), read("a.state")], [core.get_memory("main_ram"), core.serialize()]);
  const wav = new wavefile.WaveFile(read("a.wav")), samples = wav.getSamples(true, Int16Array);
  assertEquals([wav.fmt.sampleRate, wav.fmt.numChannels, samples.length], [
    48_000,
    2,
    2 * Math.ceil(60 * 48_000 / 59.185606),
  ]);
  assertEquals(samples.slice(-frame.audio.length), frame.audio);
});

Deno.test("an input file plays, and its recording replays to the same sound without touching battery RAM", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(folder.file("in.txt"), "\ufeff20 p1.coin\r\n25 p1.start\r\n30 p1.right\r\n40 -\r\n");
  await coindoor(folder, ["--headless", "--frames", "60", "--input", "in.txt", "--record", "r", "--wav", "a.wav"]);
  Deno.removeSync(folder.file("data"), { recursive: true });
  await coindoor(folder, ["--headless", "--replay", "r", "--wav", "b.wav", "--dump", "main_ram=ram"]);
  assertEquals(spritesIn(Deno.readFileSync(folder.file("ram")), Size.SHIP)[0].x, 32 + 10 * 3);
  assertEquals(Deno.readFileSync(folder.file("a.wav")), Deno.readFileSync(folder.file("b.wav")));
  assertThrows(() => Deno.statSync(folder.file("data")), Deno.errors.NotFound);
});

Deno.test("a wrong command line exits with 2 and an unusable file with 1, in a message with no stack trace", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(folder.file("junk"), "junk");
  const run = ["--headless", "--frames", "1"];
  for (
    const [status, words, args] of [
      [2, "--nonsense", ["--nonsense"]],
      [2, "interpreter", [...run, "--cpu", "turbo"]],
      [2, "main_ram", [...run, "--dump", "rom=x"]],
      [2, "folder", ["pack"]],
      [1, "absent.zip", ["absent.zip", ...run]],
      [1, "junk: This is not", [...run, "--load-state", "junk"]],
      [1, "junk, line 1", [...run, "--input", "junk"]],
      [1, "Cannot write", [...run, "--screenshot", "junk/a.png"]],
    ]
  ) {
    const { code, stdout, stderr } = await coindoor(folder, args);
    assertEquals([code, stdout, stderr.includes(words), /^\s+at /m.test(stderr)], [status, "", true, false], stderr);
  }
});

Deno.test("flags that cannot go together, or have no such value, are refused", () => {
  for (
    const line of [
      "--headless",
      "--frames -1",
      "--frames 1e3",
      "--wav a",
      "a b",
      "--rotate 45",
      "--volume 101",
      "--option x",
    ]
  ) {
    assertThrows(() => parsePlayRequest(line.split(" ")), UsageError);
  }
  assertEquals(parsePlayRequest(["--run-ahead", "2", "--scanlines"]).settings, { run_ahead: 2, scanlines: true });
});

Deno.test("--help names every flag that the page on the command line does", async () => {
  using folder = tempFolder();
  const flagsIn = (text) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort();
  const { stdout } = await coindoor(folder, ["--help"]);
  assertEquals(flagsIn(stdout), flagsIn(Deno.readTextFileSync(`${ROOT}/docs/command-line.md`)));
});

Deno.test("list passes over backends that an alias puts before it", async () => {
  using folder = tempFolder();
  assertMatch((await coindoor(folder, ["--cpu", "interpreter", "--video", "fast", "list"])).stdout, /^kov2 /m);
});

Deno.test("list prints each set with its status, and verify names what is missing", async () => {
  using folder = tempFolder();
  assertMatch(
    (await coindoor(folder, ["list"])).stdout,
    /^kov2 +pgm +working +2000 +Knights of Valour 2[^]*^tron +mcr /m,
  );
  const files = standInFiles(PGM_GAMES.find(({ name }) => name === "drgw2"));
  const verify = (...flags) => {
    Deno.writeFileSync(folder.file("drgw2.zip"), zipOf("", files).data);
    return coindoor(folder, ["verify", ".", ...flags]);
  };
  assertEquals((await verify()).code, 0);
  delete files["pgm_t0200.u7"];
  const [text, json] = [await verify(), await verify("--json")];
  assertMatch(text.stdout, /INCOMPLETE +drgw2[^]*missing: pgm_t0200\.u7 .*b0f6534d/);
  assertEquals([text.code, json.code, JSON.parse(json.stdout)[0].problems[0].name], [1, 1, "pgm_t0200.u7"]);
});

Deno.test("a process that is killed while it saves leaves the old file or the new", async () => {
  using folder = tempFolder();
  const path = folder.file("saved"), module = import.meta.resolve("../../../frontend/cli/files.ts");
  const loop = `const { writeFile } = await import(${JSON.stringify(module)});
    for (let i = 1;; i = i % 255 + 1) writeFile(Deno.args[0], ...Array(64).fill(new Uint8Array(4096).fill(i)));`;
  for (const delay of [0, 3, 11]) {
    writeFile(path, new Uint8Array(64 * 4096));
    const child = new Deno.Command(Deno.execPath(), { args: ["eval", loop, path], cwd: ROOT }).spawn();
    await until("a save", () => readFile(path)[0]);
    await sleep(delay);
    child.kill("SIGKILL");
    await child.status;
    const left = readFile(path);
    assert(left.length === 64 * 4096 && left.every((byte) => byte === left[0]));
    assertNotEquals(left[0], 0);
  }
  assertThrows(() => readFile(path, 1000), CoindoorError, "larger than");
});

Deno.test("a write in the background lands, gives way to a later one, and leaves no litter", async () => {
  using folder = tempFolder();
  const store = new FolderStore(folder.path);
  await store.writeSoon("a/b", Uint8Array.of(1));
  assertEquals([...store.read("a/b")], [1]);
  const overtaken = store.writeSoon("a/b", Uint8Array.of(2));
  store.write("a/b", Uint8Array.of(3));
  await overtaken;
  assertEquals([[...store.read("a/b")], [...Deno.readDirSync(folder.file("a"))].length], [[3], 1]);
  await assertRejects(() => store.writeSoon("a/b/c", Uint8Array.of(4)), CoindoorError, "Cannot write");
});
