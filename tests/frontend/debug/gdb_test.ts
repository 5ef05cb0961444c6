/** The real GDB, against the real command. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { createProject } from "../../../frontend/homebrew/new_project.ts";
import { Arm, twoCpuGame } from "../../core/debug/programs.ts";
import { coindoor, tempFolder, testWith, until } from "../../support/tools.ts";
import { openWindow, WINDOW_TOOLS } from "../sdl/rig.ts";
import { assertInOrder, debugHeadless, GDB, runGdb } from "./gdb_rig.ts";

const COMPILER = "m68k-linux-gnu-gcc";
const SCRIBBLER = `
void __attribute__((noipa)) scribble(volatile u32 *table, u32 index) {
  table[index] = 9999;
}
`;

/** The starter project, in which a stray index overwrites the score once. Gives a way to find its lines. */
function starterWithBug(folder) {
  createProject(folder.file("game"));
  const main = folder.file("game", "src", "main.c");
  const source = Deno.readTextFileSync(main)
    .replace("\nint main(", `${SCRIBBLER}$&`)
    .replace("coin_x -= 3;", "$&\n    if (coin_x == 370 && !coins_ever) scribble(&coins_ever - 4, 4);");
  Deno.writeTextFileSync(main, source);
  Deno.writeTextFileSync(folder.file("inputs.txt"), "100 p1.a\n105 -\n");
  return (text) => source.split("\n").findIndex((line) => line.includes(text)) + 1;
}

testWith(
  [GDB, COMPILER],
  "GDB stops the starter by line, prints a variable, and finds a wild write both ways",
  async () => {
    using folder = tempFolder();
    const lineOf = starterWithBug(folder), [move, wild] = [lineOf("coin_x -= 3"), lineOf("table[index]")];
    const { printed, code } = await debugHeadless(folder, ["game", "--input", "inputs.txt", "--frames", "150"], [
      ...[`break main.c:${move}`, "continue", "print coin_x", "continue", "print coin_x", "delete"],
      ...["watch coins_ever", "continue", "delete", "continue", "print coins_ever"],
      ...["watch coins_ever", "reverse-continue", "backtrace", "delete", "reverse-finish", "reverse-step", "frame"],
      ...["set var coins_ever = 5", "print coins_ever", "set var *(short *)$pc = 0x4afc", "kill"],
    ], "game/build/program.elf");
    assertInOrder(printed, [
      RegExp(`Breakpoint 1, main \\(\\) at src/main.c:${move}\\n`),
      /\$1 = 400\n/,
      /\$2 = 397\n/,
      /Old value = 0\nNew value = 9999\n.*scribble/,
      /No more reverse-execution history/,
      /\$3 = 9999\n/,
      /Old value = 9999\nNew value = 0\n/,
      RegExp(
        `#0 .*scribble \\(table=.*, index=.*4\\) at src/main.c:${wild}\\n#1 .* in main \\(\\) at src/main.c:${
          move + 1
        }\\n`,
      ),
      /#0 .*main \(\)/,
      /\$4 = 5\n/,
      /Cannot access memory/,
    ]);
    assertEquals(code, 0);
    const launch = JSON.parse(Deno.readTextFileSync(folder.file("game", ".vscode", "launch.json"))).configurations[0];
    assert(Deno.statSync(launch.program.replace("${workspaceFolder}", folder.file("game"))).isFile);
  },
);

testWith([GDB], "GDB steps the ARM7 both ways, and its watchpoints stop at the store", async () => {
  using folder = tempFolder();
  Deno.writeFileSync(folder.file("dw2001.zip"), twoCpuGame().data);
  const { printed } = await debugHeadless(folder, ["dw2001.zip", "--gdb-cpu", "arm7"], [
    ...[`break *${Arm.LOOP}`, "continue", "delete", "stepi", "x/i $pc", "print $r0", "reverse-stepi", "print $r0"],
    ...[`watch *(int *)${Arm.ROUNDS}`, "continue", "continue", "reverse-continue", "x/i $pc"],
  ]);
  assertInOrder(printed, [
    /=> 0x3c:\s+str\s+r0, \[r6\]\n\$1 = 1\n/,
    /\$2 = 0\n/,
    /Old value = 0\nNew value = 1\n0x00000040/,
    /Old value = 1\nNew value = 2\n0x00000040/,
    /Old value = 2\nNew value = 1\n0x0000003c/,
  ]);
});

testWith([GDB], "GDB steps the Z80 both ways, and shows its registers", async () => {
  using folder = tempFolder();
  const { printed } = await debugHeadless(folder, ["demo", "--gdb-cpu", "z80"], [
    ...["break *0x66", "continue", "delete", "set $pc = 0xf000", "set {char[4]}0xf000 = {0x21, 0x34, 0x12, 0x23}"],
    ...["stepi", "print/x $hl", "stepi", "print/x $hl", "reverse-stepi", "print/x $hl", "print/x $pc", "monitor list"],
  ]);
  assertInOrder(printed, [
    /Breakpoint 1, 0x0+66/,
    /\$1 = 0x1234/,
    /\$2 = 0x1235/,
    /\$3 = 0x1234/,
    /\$4 = 0xf003/,
    /f003 +23 +inc hl/,
  ]);
});

testWith([GDB], "a fault stops GDB at its cause, with a signal", async () => {
  using folder = tempFolder();
  Deno.writeFileSync(folder.file("dw2001.zip"), twoCpuGame([0x4e71, 0x3038, 0x0001]).data);
  const { printed } = await debugHeadless(folder, ["dw2001.zip"], ["continue", "x/i $pc"]);
  assertInOrder(printed, [/received signal SIGBUS/, /=> 0x40e:\s+movew 0x1,%d0/]);
});

testWith([GDB], "GDB goes through a recording and back, which then ends in the same state as without", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(folder.file("inputs.txt"), "20 p1.coin\n25 -\n40 p1.start\n45 p1.right\n");
  await coindoor(folder, "demo --headless --frames 120 --input inputs.txt --record play --save-state plain".split(" "));
  const { printed, log } = await debugHeadless(folder, ["demo", "--replay", "play", "--save-state", "debugged"], [
    ...["continue", "monitor frame", "awatch *(short *)0x800000", "reverse-continue", "x/16xh 0xc00000", "delete"],
    ...["reverse-continue", "monitor frame"],
  ]);
  assertInOrder(printed, [/No more reverse-execution history/, /Value = |New value/, /Frame 120\n/, /Frame 0\n/]);
  assert(!log.includes("parts from"), log);
  assertEquals(Deno.readFileSync(folder.file("debugged")), Deno.readFileSync(folder.file("plain")));
});

testWith(
  [GDB, ...WINDOW_TOOLS],
  "the window opens its menu while the game waits for GDB, which can end it",
  async () => {
    using folder = tempFolder();
    await using desktop = await openWindow(folder, ["demo", "--gdb", "0"]);
    await desktop.shows("Sunchaser");
    const lit = async () => (await desktop.picture()).pixels.filter(Boolean).length;
    await until("the wait for GDB", () => desktop.log.includes("Waiting for GDB"));
    const before = await lit();
    await desktop.keys("Escape");
    await until("the menu", async () => await lit() > before + 100_000);
    await desktop.keys("Escape");
    const commands = ["watch *(short *)0x800008", "continue", "reverse-stepi", "kill"];
    assertMatch(await runGdb(folder, () => desktop.log, commands), /Old value = 0\nNew value = /);
    assertEquals(await desktop.end(), 0, desktop.log);
  },
);

Deno.test("a port that is taken or wrong, and a CPU that is not there, are named", async () => {
  using folder = tempFolder();
  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  for (
    const [flags, status, message] of [
      [["--gdb", String(taken.addr.port)], 1, /Cannot listen for GDB on port \d+/],
      [["--gdb", "0.0.0.0:1234"], 2, /--gdb takes a port/],
      [["--gdb", "0", "--gdb-cpu", "arm7"], 2, /no CPU "arm7" to debug. It has: main, z80/],
    ]
  ) {
    const { code, stderr } = await coindoor(folder, ["demo", "--headless", ...flags]);
    assertEquals(code, status, stderr);
    assertMatch(stderr, message);
  }
});
