import { assert, assertEquals, assertMatch } from "@std/assert";
import { GameSession } from "../../../frontend/session/play/game_session.ts";
import { FolderStore } from "../../../frontend/cli/files.ts";
import { NO_INPUTS } from "../../../frontend/session/input/input_script.ts";
import { runFrames } from "../../support/demo.ts";
import { runMame } from "../../support/mame.ts";
import { coindoor, readPng, tempFolder, testWith } from "../../support/tools.ts";
import { archivesForMame, COMPILER, setBatteryWords, startProject, writeProject } from "./projects.ts";

const FAULTY = `#include <assert.h>
#include "assets.h"
static BATTERY volatile u16 fault;
volatile u32 odd = 0x800c01, zero;
__attribute__((noinline)) void go_wrong(u16 how) {
  if (how == 1) *(volatile u16 *)odd = 1;
  if (how == 2) zero = *(volatile u32 *)odd;
  if (how == 3) zero = 5 / zero;
  if (how == 4) assert(how < 2);
  if (how == 5) __asm__ volatile("illegal");
  if (how == 6) ((void (*)(void))zero)();
  if (how == 7) debug_printf("%d|%5u|%-4x|%04d|%X|%3s|%c%%|%s\\n\\33[2J", -2147483647 - 1, 7, 255, -3, 0xabc, "é", 'z', 0);
  if (how == 8) for (u16 i = 0; i < 25; i++) debug_printf("%10u", i);
  fault = 0;
}
int main(void) {
  for (;; next_frame()) if (fault) go_wrong(fault);
}`;

/** The text layer's words, where they are in the BIOS's font. */
function wordsOnScreen(core) {
  const map = core.get_memory("video_ram").subarray(0x4000, 0x6000);
  const text = Array.from({ length: 0x800 }, (_, i) => map[4 * i] ? " " : String.fromCharCode(map[4 * i + 1] - 8));
  return text.join("").trim().split(/ +/);
}

testWith([COMPILER], "a cartridge reports its own crashes, and prints", async (t) => {
  using folder = tempFolder();
  const { core, cartridge } = await startProject(
    writeProject(folder.file("game"), { files: { "src/main.c": FAULTY } }),
  );
  assertEquals(cartridge.warnings, "");
  runFrames(core, 20);
  const healthy = core.serialize();
  const cause = (fault, kind, frames = 45) => {
    const heard = [];
    core.unserialize(healthy);
    core.set_diagnostics((diagnostic) => heard.push(diagnostic));
    setBatteryWords(core, fault);
    runFrames(core, frames);
    return { heard, messages: heard.filter((each) => each.kind === kind).map(({ message }) => message) };
  };
  const from = "\n  called from main, src/main.c:17$";
  for (
    const [fault, pattern] of [
      [1, `^Address error at 1\\w{5}, writing 800C01\n  in go_wrong, src/main.c:6${from}`],
      [2, `^Address error at 1\\w{5}, reading 800C01\n  in go_wrong, src/main.c:7${from}`],
      [3, `^Division by zero at 1\\w{5}\n  in divide, pgm/support.c[^]*called from go_wrong, src/main.c:8${from}`],
      [4, `^Assertion failed at 1\\w{5}: how < 2\n  in go_wrong, src/main.c:9${from}`],
      [5, `^Illegal instruction at 1\\w{5}\n  in go_wrong, src/main.c:10${from}`],
      [6, `\n  outside the program.*\n  called from go_wrong, src/main.c:11${from}`],
    ]
  ) {
    await t.step(`fault ${fault} is told once, and shown, with its function and line`, () => {
      const { heard, messages } = cause(fault, "crashed");
      assertEquals(messages.length, 1);
      assertMatch(messages[0], new RegExp(pattern));
      assertEquals(wordsOnScreen(core), messages[0].split(/\s+/));
      // The emulator knows exactly where an instruction began, where the cartridge has to work it out.
      const exception = heard.find(({ kind }) => kind === "exception");
      if (exception) assertEquals(parseInt(messages[0].match(/at (\w+)/)[1], 16), exception.value);
    });
  }
  await t.step("debug_printf formats as C does, passes on no control character, and breaks a long line", () => {
    assertEquals(cause(7, "printed", 3).messages, ["-2147483648|    7|ff  |-003|ABC| é|z%|(null)", "?[2J"]);
    assertEquals(cause(8, "printed", 3).messages.map(({ length }) => length), [199, 51]);
  });
  await t.step("run-ahead repeats neither a line nor a crash", () => {
    const said = [], say = (text) => said.push(text);
    core.unserialize(healthy);
    const session = new GameSession(core, { name: "game" }, {
      store: new FolderStore(folder.path),
      tell: say,
      log: say,
    });
    for (const fault of [7, 4]) {
      setBatteryWords(core, fault);
      for (let i = 0; i < 5; i++) session.advance(NO_INPUTS, { run_ahead: 2, keys: { menu: [] } }, true);
    }
    assertEquals(said.map((text) => text.slice(0, 12)), ["-2147483648|", "?[2J", "The game has"]);
  });
});

testWith([COMPILER], "a headless run of a project prints its lines, and exits 1 after a crash", async () => {
  using folder = tempFolder();
  const main = `#include "assets.h"
int main(void) {
  debug_printf("hello %d\\n", 42);
  while (frame_count < 20) next_frame();
  *(volatile u16 *)(0x800001 + frame_count) = 1;
  return 0;
}`;
  writeProject(folder.file("game"), { files: { "src/main.c": main } });
  const run = (frames) => coindoor(folder, ["game", "--headless", "--frames", frames, "--screenshot", "end.png"]);
  const before = await run("15");
  assertEquals([before.code, before.stderr.trim()], [0, "hello 42"]);
  const after = await run("40");
  assertEquals(after.code, 1);
  assertMatch(
    after.stderr,
    /^hello 42\r?\nThe game has crashed. Address error at \w+, writing 800015\r?\n {2}in main, src\/main.c:5/,
  );
  assertEquals(new Set(readPng(folder.file("end.png")).pixels), new Set([0x730000, 0xffffff]));
});

testWith([COMPILER, "mame"], "MAME ignores what a cartridge prints, and shows the same crash report", async () => {
  using folder = tempFolder();
  const main = FAULTY.replace("for (;; next_frame())", "go_wrong(7), go_wrong(1);\n  for (;;)");
  const { core, cartridge } = await startProject(writeProject(folder.file("game"), { files: { "src/main.c": main } }));
  const { picture } = await runMame(archivesForMame(folder, cartridge), { frames: 30, picture: true });
  assertEquals(picture.pixels, runFrames(core, 30).pixels);
  assertEquals(wordsOnScreen(core).slice(-7, -4), ["in", "go_wrong,", "src/main.c:6"]);
});

testWith([COMPILER], "a hosted header gets a message that says what there is instead", async () => {
  using folder = tempFolder();
  writeProject(folder.file("game"), {
    files: { "src/main.c": `#include <stdio.h>\nint main(void) { printf("%d", 1); }` },
  });
  const { code, stderr } = await coindoor(folder, ["pack", "game"]);
  assertEquals(code, 1);
  assert(stderr.includes("src/main.c:1"));
  assertMatch(stderr, /<stdio.h> is a hosted header, and a cartridge has no C library. Use debug_printf/);
});
