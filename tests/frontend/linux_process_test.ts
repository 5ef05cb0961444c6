import { assert, assertEquals } from "@std/assert";
import { execute, ROOT, testWith } from "../support/tools.ts";

const LINUX = { Linux: Deno.build.os === "linux" };

/** What an expression gives in a process of its own, after `code`. */
async function inProcess(code, expression) {
  const module = import.meta.resolve("../../frontend/linux_process.ts");
  const whole = `import * as linux from "${module}"; ${code}; console.log(JSON.stringify(${expression}));`;
  return JSON.parse((await execute(Deno.execPath(), ["eval", "--quiet", whole], { cwd: ROOT })).stdout);
}

testWith([LINUX], "V8's threads, and no others, are kept off one core, unless there is no other", async () => {
  const threads = await inProcess(
    "for (let count = 1; count <= 10; count++) linux.tidyAfterFrame(count)",
    `[...Deno.readDirSync("/proc/self/task")].map(({ name }) => Deno.readTextFileSync(\`/proc/self/task/\${name}/status\`))`,
  );
  const cores = (status) =>
    status.match(/Cpus_allowed:\s*(\S+)/)[1].replace(/./g, (digit) => parseInt(digit, 16).toString(2)).split("1")
      .length - 1;
  const all = cores(Deno.readTextFileSync("/proc/self/status")), isV8s = (status) => status.startsWith("Name:\tV8");
  assert(threads.some(isV8s));
  for (const status of threads) assertEquals(cores(status), isV8s(status) ? Math.max(all - 1, 1) : all);
});

testWith([LINUX], "memory that was freed under a block still in use goes back to the system", async () => {
  const [before, after] = await inProcess(
    `const { calloc, memset, free } = Deno.dlopen("libc.so.6", {
      calloc: { parameters: ["usize", "usize"], result: "pointer" },
      memset: { parameters: ["pointer", "i32", "usize"], result: "pointer" },
      free: { parameters: ["pointer"], result: "void" },
    }).symbols;
    const blocks = Array.from({ length: 2000 }, () => memset(calloc(1n, 32768n), 1, 32768n));
    for (const block of blocks.slice(0, -1)) free(block);
    const before = Deno.memoryUsage().rss;
    linux.returnFreedMemory()`,
    "[before, Deno.memoryUsage().rss]",
  );
  assert(after < before - 30e6, `${before} became ${after}`);
});
