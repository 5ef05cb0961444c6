import { assertEquals } from "@std/assert";
import { DEMO, execute, ROOT } from "../support/tools.ts";

Deno.test("loading and running a zipped game detaches no buffer, which would slow every typed array", async () => {
  const detaches = async (ending) => {
    const code = `import { Core } from "${import.meta.resolve("../../mod.ts")}";
      const core = new Core();
      await core.load_game(Deno.args[0]);
      for (let i = 0; i < 60; i++) core.run_frame();
      console.log(core.serialize().length > 0);
      ${ending}`;
    const flags = ["eval", "--quiet", "--v8-flags=--trace-protector-invalidation", code, DEMO];
    const { stdout } = await execute(Deno.execPath(), flags, { cwd: ROOT });
    return [stdout.includes("true"), stdout.includes("ArrayBufferDetaching")];
  };
  assertEquals(await detaches(""), [true, false]);
  // That the flag still reports it. What V8 prints may be lost on Windows.
  if (Deno.build.os === "windows") return;
  assertEquals(await detaches("new Uint8Array(999).subarray(1).buffer.transfer(0);"), [true, true]);
});
