import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { ModuleBuilder } from "../../core/wasm/module.ts";
import { Core, RomError, StateError, UsageError } from "../../mod.ts";
import { loadToy } from "../frontend/session/toy_machine.ts";
import { game } from "../plugins/system/pgm/roms/rig.ts";
import { loadDemo, runFrames } from "../support/demo.ts";
import { standIn } from "../support/stand_in.ts";
import { DEMO, ROOT, succeed } from "../support/tools.ts";

Deno.test("calls that need a game, or name what it lacks, are usage errors", async () => {
  assertThrows(() => new Core().run_frame(), UsageError, "load_game");
  const core = await loadDemo();
  for (const call of [() => core.get_memory("x"), () => core.set_input("x", 1), () => core.set_option("cpu", "x")]) {
    assertThrows(call, UsageError);
  }
  core.unload_game();
  assertThrows(() => core.serialize(), UsageError);
});

Deno.test("a refused game, state or battery leaves the running game untouched", async () => {
  const core = await loadDemo(), other = (await loadToy()).serialize();
  runFrames(core, 10);
  const before = core.serialize();
  await assertRejects(() => core.load_game("absent.zip"), RomError);
  await assertRejects(() => core.load_game(DEMO, { options: { region: "mars" } }), UsageError);
  assertThrows(() => core.unserialize(other), StateError, "toy/toy");
  assertThrows(() => core.unserialize(before.subarray(0, 999)), StateError, "cut short");
  assertThrows(() => core.set_battery(new Uint8Array(3)), StateError);
  assertEquals(core.serialize(), before);
});

Deno.test("backends change while a game runs, and frames can go undrawn, with no effect on any state or sound", async () => {
  const [plain, switched] = [await loadDemo({ cpu: "interpreter" }), await loadDemo()];
  for (let frame = 0; frame < 120; frame++) {
    switched.set_option("cpu", frame % 50 < 40 ? "jit" : "interpreter");
    switched.set_option("video", frame % 7 ? "fast" : "accurate");
    assertEquals(switched.run_frame(frame % 3 > 0).audio, plain.run_frame().audio);
    assertEquals(switched.serialize(), plain.serialize(), `frame ${frame}`);
  }
});

Deno.test("loading a state compiles nothing again", async () => {
  const core = await loadDemo(), { instantiate } = ModuleBuilder.prototype;
  runFrames(core, 60);
  const state = core.serialize();
  let modules = 0;
  ModuleBuilder.prototype.instantiate = function (...args) {
    return modules++, instantiate.apply(this, args);
  };
  try {
    const counts = [1, 2].map(() => {
      for (let i = modules = 0; i < 200; i++) core.unserialize(state), core.run_frame();
      return modules;
    });
    assertEquals(counts[1], 0);
  } finally {
    ModuleBuilder.prototype.instantiate = instantiate;
  }
});

Deno.test("compiled code in RAM follows a frontend's write and a loaded state", async () => {
  const core = new Core();
  // The BIOS's vectors start the CPU at 810000, where a loop stores a constant.
  await core.load_game(standIn(game("pgm"), { "pgm_p02s.u20": [0x82, 0, 0, 0, 0x81, 0, 0, 0] }));
  const ram = core.get_memory("main_ram"), result = () => (runFrames(core, 2), ram[0x10101]);
  ram.set([0x33, 0xfc, 0, 1, 0, 0x81, 1, 0, 0x60, 0xf6], 0x10000);
  assertEquals(result(), 1);
  const state = core.serialize();
  ram[0x10003] = 2;
  assertEquals(result(), 2);
  core.unserialize(state);
  assertEquals(result(), 1);
});

Deno.test("a set that works in no emulator says so, and a vertical one stands upright", async () => {
  const core = new Core(), warnings = [];
  await core.load_game(standIn(game("martmasttw")), { onWarning: (message) => warnings.push(message) });
  assertMatch(warnings.join(), /known not to work/);
  await core.load_game(standIn(game("ket")));
  assertEquals(core.get_system_av_info().rotation, 270);
});

Deno.test("without WebAssembly the core says so, and gives the same picture, sound and state", async () => {
  const script = (prelude) =>
    `${prelude}
    const { Core } = await import("./mod.ts"), { createHash } = await import("node:crypto");
    const core = new Core(), hash = createHash("sha1");
    await core.load_game(Deno.args[0], { options: { video: "accurate" }, onWarning: console.log });
    for (let i = 0; i < 30; i++) hash.update(core.run_frame().audio);
    console.log(hash.update(core.run_frame().pixels).update(core.serialize()).digest("hex"));`;
  const run = (prelude) => succeed(Deno.execPath(), ["eval", script(prelude), DEMO], { cwd: ROOT });
  const [usual, without] = [await run(""), await run("delete globalThis.WebAssembly;")];
  assertMatch(without, /m68000 is interpreted/);
  assert(without.endsWith(usual));
});

Deno.test("core and plugins use no runtime's API, clock or random source, and import nothing above them", () => {
  const sources = (folder) =>
    [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
      isDirectory ? sources(`${folder}/${name}`) : `${folder}/${name}`
    );
  const forbidden = /\bDeno\.|"node:|Date\.now|new Date\(\)|performance\.|Math\.random|\/frontend\/|\/host\//;
  for (const path of [...sources(`${ROOT}/core`), ...sources(`${ROOT}/plugins`)]) {
    const text = Deno.readTextFileSync(path);
    assert(!forbidden.test(text) && !(path.includes("/core/") && text.includes("/plugins/")), path);
  }
});
