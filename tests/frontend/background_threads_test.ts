import { assert, assertEquals } from "@std/assert";
import { execute, ROOT, testWith } from "../support/tools.ts";

testWith([{ Linux: Deno.build.os === "linux" }], "V8's threads, and no others, give way to the game's", async () => {
  const code = `import { lowerBackgroundThreads } from "${import.meta.resolve("../../frontend/background_threads.ts")}";
    const niceness = (id) => Number(Deno.readTextFileSync(\`/proc/self/task/\${id}/stat\`).split(") ")[1].split(" ")[16]);
    const before = niceness(Deno.pid);
    lowerBackgroundThreads();
    console.log(JSON.stringify([...Deno.readDirSync("/proc/self/task")].map(({ name }) => ({
      isV8s: Deno.readTextFileSync(\`/proc/self/task/\${name}/comm\`).startsWith("V8"),
      before,
      after: niceness(name),
    }))));`;
  const threads = JSON.parse((await execute(Deno.execPath(), ["eval", "--quiet", code], { cwd: ROOT })).stdout);
  assert(threads.some(({ isV8s }) => isV8s));
  for (const { isV8s, before, after } of threads) assertEquals(after, isV8s ? Math.min(before + 10, 19) : before);
});
