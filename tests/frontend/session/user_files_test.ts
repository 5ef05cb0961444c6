/** The files that people type. */
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { parseCheats } from "../../../frontend/session/saves/cheats.ts";
import { formatInputs, parseInputScript } from "../../../frontend/session/input/input_script.ts";
import { SettingsFile } from "../../../frontend/session/settings/settings_file.ts";
import { MemoryStore } from "../../../frontend/session/files/store.ts";
import { decodeText, FileError, LARGEST_TEXT_FILE } from "../../../frontend/session/files/text_file.ts";

const CONTROLS = [{ id: "p1.a", kind: "button" }, { id: "p1.dial", kind: "dial" }, { id: "p1.stick_x", kind: "axis" }];
const script = (text) => parseInputScript(text, "in.txt", CONTROLS, () => {});

function settingsFrom(text, flags = {}) {
  const [store, told] = [new MemoryStore(new Map([["settings.toml", Buffer.from(text)]])), []];
  const file = new SettingsFile(store, flags, (message) => told.push(message));
  return { file, told, store, text: () => new TextDecoder().decode(store.read("settings.toml")) };
}

Deno.test("text reads the same however Notepad saves it", () => {
  const text = "# é\r\nvolume = 5\r\n";
  const utf16 = (prefix) => Buffer.from(prefix + text, "utf16le");
  for (
    const bytes of [
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`),
      utf16("\ufeff"),
      utf16(""),
      utf16("\ufeff").swap16(),
    ]
  ) {
    assertEquals(decodeText(bytes, "f"), "# é\nvolume = 5\n");
  }
  assertThrows(() => decodeText(Buffer.from('\nname = "é"', "latin1"), "f"), FileError, "f, line 2");
  assertThrows(() => decodeText(new Uint8Array(LARGEST_TEXT_FILE + 1), "f"), FileError, "larger than 16 MB");
});

Deno.test("a game's settings win over the general ones, and flags over both", () => {
  const text =
    `volume = 10\nscanlines = true\n[keys]\np1.a = "Z"\n[games.KOV2]\nvolume = 20\nrotate = 90\nkeys."p1.b" = ["X"]`;
  const { file, told } = settingsFrom(text, { rotate: 180 });
  const { volume, scanlines, rotate, keys } = file.get("kov2");
  assertEquals([volume, scanlines, rotate, keys["p1.a"], keys["p1.b"], keys["p1.c"]], [20, true, 180, ["Z"], ["X"], [
    "Space",
  ]]);
  assertEquals([file.get().volume, told], [10, []]);
});

Deno.test("a mistake in the settings is told with its line, and the file is never written over", () => {
  for (
    const mistake of [
      "volume = 101",
      "volum = 1",
      "scaling = sharp",
      'keys.jump = "A"',
      "version = 2",
      'version = "1"',
      "games = 3",
      "```toml",
    ]
  ) {
    const { file, told, text } = settingsFrom(`# mine\nresume = true\n${mistake}\n`);
    assertMatch(told[0], /^settings\.toml, line 3: /);
    file.set(["scanlines"], true);
    assertEquals([file.get().scanlines, text()], [true, `# mine\nresume = true\n${mistake}\n`]);
  }
});

Deno.test("a change keeps the file's encoding, line ends and comments, in whatever code page", () => {
  const comment = fc.array(fc.constantFrom(0x20, 0x23, 0x27, 0x5c, 0x41, 0x85, 0xa0, 0xce, 0xd2, 0xff), {
    maxLength: 9,
  })
    .map((bytes) => `# \xff${String.fromCharCode(...bytes)}.`);
  const property = fc.property(comment, comment, fc.constantFrom("\n", "\r\n"), (first, second, end) => {
    const path = Buffer.from("rompath = ['#é']").toString("latin1");
    const fileWith = (volume) =>
      Buffer.from([first, `volume = ${volume}  ${second}`, `${path} ${first}`, ""].join(end), "latin1");
    const { file, store, told } = settingsFrom(fileWith(80));
    file.set(["volume"], 7);
    assertEquals([Buffer.from(store.read("settings.toml")), file.get().rompath, told], [fileWith(7), ["#é"], []]);
  });
  fc.assert(property, { seed: 5 });
  for (
    const encode of [
      Buffer.from,
      (text) => Buffer.from(text, "utf16le"),
      (text) => Buffer.from(text, "utf16le").swap16(),
    ]
  ) {
    const { file, store } = settingsFrom(encode('\ufeffvolume = 80 # it\'s "我的"\r\n'));
    file.set(["volume"], 7);
    assertEquals(Buffer.from(store.read("settings.toml")), encode('\ufeffvolume = 7 # it\'s "我的"\r\n'));
  }
});

Deno.test("a file that is written anew keeps its old bytes beside it", () => {
  const before = Buffer.from('# \xce\xd2\nkeys = { "p1.a" = "Q" }\n', "latin1"), { file, store } = settingsFrom(before);
  file.set(["keys", "p1.b"], ["W"]);
  assertEquals(Buffer.from(store.read("settings.toml.old")), before);
});

Deno.test("a Windows path in double quotes is told how to be written, whichever escape it makes", () => {
  for (const path of ["D:\\roms", "D:\\games", "C:\\Users\\me", "E:\\new\\tron"]) {
    const { file, told } = settingsFrom(`\nrompath = ["${path}"]`);
    assertMatch(told[0], /^settings.toml, line 2: .* Write a path in single ones/);
    assertEquals(file.get().rompath, []);
  }
});

Deno.test("of many mistakes the first ten are told, and a file that is nested too deep is one mistake", () => {
  const { told } = settingsFrom(Array.from({ length: 20_000 }, (_, i) => `k${i} = 1`).join("\n"));
  assertEquals(told.slice(9), [
    'settings.toml, line 10: there is no setting "k9".',
    "settings.toml has 19990 more mistakes.",
  ]);
  const key = Array(50_000).fill("a").join(".");
  for (
    const text of [`[options]\n${key} = "x"`, `\n[keys.${key}]`, `\nautofire = ${"[".repeat(500)}${"]".repeat(500)}`]
  ) {
    assertEquals(settingsFrom(text).told, ["settings.toml, line 2: this is nested more than 32 deep."]);
    assertThrows(() => parseCheats(text, "c.toml", []), FileError, "nested");
  }
});

Deno.test("any run of changes reads back, from a file of any layout", () => {
  const change = fc.oneof(
    fc.tuple(fc.constant(["volume"]), fc.nat(100)),
    fc.tuple(fc.constantFrom(["keys", "p1.a"], ["pad", "menu"], ["autofire"]), fc.array(fc.string(), { maxLength: 2 })),
    fc.tuple(fc.constant(["options", "dip.music"]), fc.string()),
  );
  const starts = [
    "",
    "volume = 3 # x",
    'keys = { "p1.a" = "Q" }',
    'autofire = [\n"p1.a",\n]\n[games.a]\noptions.cpu = "jit"',
  ];
  const changes = fc.array(fc.tuple(change, fc.constantFrom(undefined, "a", "cart-b")), { maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(...starts), changes, (start, edits) => {
      const { file, text } = settingsFrom(start);
      for (const [[path, value], game] of edits) file.set(path, value, game);
      const again = settingsFrom(text());
      assertEquals(again.told, []);
      for (const game of [undefined, "a", "cart-b"]) assertEquals(again.file.get(game), file.get(game));
    }),
    { seed: 1 },
  );
});

Deno.test("an input file has comments, any case, and values for analogue controls", () => {
  const changes = script("# a play\n0 P1.A, p1.dial=-12  # spin\n\n5 p1.stick_x=0.5,p4.coin\n9 -");
  assertEquals([...changes].map(([frame, held]) => `${frame} ${formatInputs(held)}`), [
    "0 p1.a,p1.dial=-12",
    "5 p1.stick_x=0.5",
    "9 -",
  ]);
  for (const mistake of ["x p1.a", "3", "1 -", "3 p1.jump", "3 p1.stick_x=2", "3 p1.dial=0.5"]) {
    assertThrows(() => script(`1 -\n${mistake}`), FileError, "in.txt, line 2");
  }
});

Deno.test("a mistake in a cheat is told with its line", () => {
  const good = `[[cheat]]\nname = "A"\naddress = 1\nvalue = 2\n`;
  assertEquals(parseCheats(good, "c", ["main_ram"]), [{
    name: "A",
    region: "main_ram",
    address: 1,
    bytes: [2],
    isOn: false,
  }]);
  for (const mistake of ["value = 256", 'value = "9"', "value = []", "valu = 1", 'region = "rom"\nvalue = 1']) {
    assertThrows(
      () => parseCheats(`${good}[[cheat]]\nname = "B"\naddress = 1\n${mistake}`, "c", ["main_ram"]),
      FileError,
      "c, line 8",
    );
  }
});

Deno.test("no text makes a parser fail other than with a message", () => {
  const words = [
    "[",
    "]",
    "[[cheat]]",
    "[games.a]",
    "keys",
    "value",
    "volume",
    "=",
    " ",
    "\n",
    ".",
    '"',
    "1",
    "-",
    "p1.a",
    "{",
    "}",
    "__proto__",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 14 }), (parts) => {
      const text = parts.join("");
      assert(settingsFrom(text).file.get("a").volume <= 100);
      for (const parse of [() => script(text), () => parseCheats(text, "c", [])]) {
        try {
          parse();
        } catch (error) {
          assert(error instanceof FileError, error.stack);
        }
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
