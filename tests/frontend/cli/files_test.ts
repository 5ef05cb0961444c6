import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { FolderStore, isNowhere, readFile, writeFile } from "../../../frontend/cli/files.ts";
import { outwaitHolder, sweepTemporaries } from "../../../frontend/cli/replacing.ts";
import { coindoor, DEMO, execute, ROOT, tempFolder, testWith } from "../../support/tools.ts";

const ONE = Uint8Array.of(1), WINDOWS = { Windows: Deno.build.os === "windows" };
const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("a save clears what killed processes left anywhere in the data folder, but not what is being written", () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("states", "a"), { recursive: true });
  const left = [
    "settings.toml.123.tmp",
    "states/a/1.state.coindoor-0123abcd.tmp",
    `states/a/2.state.${crypto.randomUUID()}.tmp`,
  ];
  for (const name of [...left, "notes.1.tmp"]) Deno.writeFileSync(folder.file(name), ONE);
  using busy = Deno.createSync(folder.file("states/a/3.state.coindoor-89abcdef.tmp"));
  busy.lockSync(true);
  new FolderStore(folder.path).write("battery/b.battery", ONE);
  assertEquals(namesIn(folder.path), ["battery", "notes.1.tmp", "states"]);
  assertEquals(namesIn(folder.file("states", "a")), ["3.state.coindoor-89abcdef.tmp"]);
});

Deno.test("writing to a folder of the user's clears only Coindoor's own temporary files", () => {
  using folder = tempFolder();
  for (const name of ["a.png.coindoor-0123abcd.tmp", "a.png.123.tmp"]) Deno.writeFileSync(folder.file(name), ONE);
  writeFile(folder.file("b.png"), ONE);
  assertEquals(namesIn(folder.path), ["a.png.123.tmp", "b.png"]);
});

Deno.test("processes that write to one folder do not spoil each other's files", async () => {
  using folder = tempFolder();
  const code = `import { writeFile } from "${import.meta.resolve("../../../frontend/cli/files.ts")}";
    for (let i = 0; i <= 50; i++) writeFile(Deno.args[0], Uint8Array.of(i));`;
  const runs = ["a", "b"].map((name) =>
    execute(Deno.execPath(), ["eval", "--quiet", code, folder.file(name)], { cwd: ROOT })
  );
  assertEquals((await Promise.all(runs)).map(({ stderr }) => stderr), ["", ""]);
  assertEquals([namesIn(folder.path), readFile(folder.file("a"))[0]], [["a", "b"], 50]);
});

/** Writes a file, with `meddle` called before each renaming. Returns the number of renamings tried. */
function writeMeddledWith(path, meddle) {
  const { renameSync } = Deno;
  let count = 0;
  Deno.renameSync = (from, to) => (meddle(from, ++count), renameSync(from, to));
  try {
    writeFile(path, ONE);
  } finally {
    Deno.renameSync = renameSync;
  }
  assertEquals(readFile(path), ONE);
  return count;
}

Deno.test("a save survives sweeps at the worst moments, and a file system that renames no open file", () => {
  using folder = tempFolder();
  const swept = writeMeddledWith(folder.file("a"), (_, count) => count <= 20 && sweepTemporaries(folder.path));
  assertEquals(swept, WINDOWS.Windows ? 21 : 1);
  assertEquals(writeMeddledWith(folder.file("b"), (from, count) => count <= 20 && Deno.removeSync(from)), 21);
  writeMeddledWith(folder.file("c"), (from) => {
    using file = Deno.openSync(from, { write: true });
    if (!file.tryLockSync(true)) throw new Error("It is open.");
  });
  assertEquals(namesIn(folder.path), ["a", "b", "c"]);
});

Deno.test("only a file that is held, and only on Windows, is tried again", () => {
  const failing = (times, code) => () => {
    if (times-- > 0) throw new Error(`It failed. (os error ${code})`);
    return "done";
  };
  assertEquals([5, 32, 33].map((code) => outwaitHolder(failing(2, code), "windows")), ["done", "done", "done"]);
  assertThrows(() => outwaitHolder(failing(1, 2), "windows"), Error, "os error 2");
  assertThrows(() => outwaitHolder(failing(1, 5), "linux"), Error, "os error 5");
});

testWith([WINDOWS], "a save outlasts a program that holds the file", async () => {
  using folder = tempFolder();
  const store = new FolderStore(folder.path);
  const pointer = { result: "pointer" }, parameters = ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"];
  const kernel = Deno.dlopen("kernel32.dll", {
    CreateFileW: { ...pointer, parameters },
    CloseHandle: { parameters: ["pointer"], result: "i32" },
  });
  store.write("a", ONE);
  const name = Uint16Array.from(`${folder.file("a")}\0`, (character) => character.charCodeAt(0));
  const [READ, SHARE_READ_AND_WRITE, EXISTING] = [0x8000_0000, 3, 3];
  const handle = kernel.symbols.CreateFileW(name, READ, SHARE_READ_AND_WRITE, null, EXISTING, 0, null);
  setTimeout(() => kernel.symbols.CloseHandle(handle), 300);
  await store.writeSoon("a", Uint8Array.of(2));
  assertEquals([store.read("a")[0], namesIn(folder.path)], [2, ["a"]]);
  kernel.close();
});

Deno.test("NUL is nowhere on Windows, in any folder and case, and a file elsewhere", () => {
  assert(["NUL", "nul:", "out\\Nul", "\\\\.\\NUL"].every((path) => isNowhere(path, "windows")));
  assert(!isNowhere("annul", "windows") && !isNowhere("nul.png", "windows") && !isNowhere("NUL", "linux"));
});

testWith([WINDOWS], "a run can write to NUL", async () => {
  using folder = tempFolder();
  const { code, stderr } = await coindoor(folder, ["demo", "--headless", "--frames", "1", "--wav", "NUL"]);
  assertEquals([code, stderr], [0, ""]);
});

Deno.test("a ROM folder may start with ~ or lie in the data folder, and one that is not there is reported", async () => {
  using folder = tempFolder();
  for (const [name, game] of [["home/roms", "one"], ["data/mine", "two"]]) {
    Deno.mkdirSync(folder.file(name), { recursive: true });
    Deno.copyFileSync(DEMO, folder.file(name, `${game}.zip`));
  }
  Deno.writeTextFileSync(folder.file("data/settings.toml"), "rompath = ['~/roms', 'mine', 'unplugged']");
  const { denoDir } = JSON.parse((await execute(Deno.execPath(), ["info", "--json"])).stdout);
  const env = { HOME: folder.file("home"), USERPROFILE: folder.file("home"), DENO_DIR: denoDir };
  for (const game of ["one", "two"]) {
    const { code, stderr } = await coindoor(folder, [game, "--headless", "--frames", "1"], env);
    assertEquals(code, 0, stderr);
    assertStringIncludes(stderr, "The ROM folder unplugged cannot be read: there is no such folder.");
  }
});
