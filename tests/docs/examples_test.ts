import { assertEquals, assertMatch } from "@std/assert";

const ROOT = new URL("../../", import.meta.url);

/** Type-checks and runs a page's first TypeScript block from the project's root, and gives what it prints. */
async function runExample(page) {
  const [, source] = (await Deno.readTextFile(new URL(page, ROOT))).match(/```ts\n(.*?)```/s);
  const folder = await Deno.makeTempDir();
  try {
    await Deno.writeTextFile(`${folder}/example.ts`, source.replace("./mod.ts", new URL("mod.ts", ROOT).href));
    const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "--quiet", "--check", "--config", "deno.json", `${folder}/example.ts`],
      cwd: ROOT,
      env: { NO_COLOR: "1" },
    }).output();
    assertEquals(code, 0, new TextDecoder().decode(stderr));
    return new TextDecoder().decode(stdout).trim();
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("the API page's example runs the demo", async () => {
  assertMatch(await runExample("docs/api.md"), /^.+ 448x224 100352 81[0-2] 131072$/);
});

Deno.test("the plugin page's machine, renderer and CPU backend register through mod.ts alone", async () => {
  assertEquals(await runExample("docs/plugins.md"), "30 10");
});
