import { assertEquals, assertMatch } from "@std/assert";

const ROOT = new URL("../../", import.meta.url);

/** Type-checks and runs a page's first TypeScript blocks, as one program, from the project's root, and gives what it prints. */
async function runExample(page, count = 1) {
  const blocks = [...(await Deno.readTextFile(new URL(page, ROOT))).matchAll(/```ts\n(.*?)```/gs)];
  const source = blocks.slice(0, count).map(([, block]) => block).join("");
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

Deno.test("the API page's examples run the demo, and debug it", async () => {
  assertMatch(await runExample("docs/api.md", 2), /^.+ 448x224 100352 81[0-2] 131072\ntrap \d+ 1[0-9a-f]{5}$/);
});

Deno.test("the plugin page's machine, renderer and CPU backend register through mod.ts alone", async () => {
  assertEquals(await runExample("docs/plugins.md"), "30 10");
});
