/** Enough to lose the core to a frame, and not so much that a busy machine never gets round to optimising. */
const NICENESS = 10;
/** For `nice`'s system calls, on Linux, a process is one thread. */
const OF_PROCESS = 0;

/**
 * Makes the threads on which V8 optimises give way to the one that runs frames. It has as many of them as there are
 * cores, so new code would otherwise keep a frame waiting for milliseconds. It acts on Linux alone, and cannot be undone.
 */
export function lowerBackgroundThreads(): void {
  if (Deno.build.os !== "linux") return;
  try {
    const libc = Deno.dlopen("libc.so.6", {
      getpriority: { parameters: ["i32", "u32"], result: "i32" },
      setpriority: { parameters: ["i32", "u32", "i32"], result: "i32" },
    });
    const niceness = libc.symbols.getpriority(OF_PROCESS, Deno.pid) + NICENESS;
    for (const { name } of Deno.readDirSync("/proc/self/task")) {
      const isV8s = Deno.readTextFileSync(`/proc/self/task/${name}/comm`).startsWith("V8 ");
      if (isV8s) libc.symbols.setpriority(OF_PROCESS, Number(name), niceness);
    }
    libc.close();
  } catch {
    // With another C library, or no /proc, the game only runs a little less evenly.
  }
}
