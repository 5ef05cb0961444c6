/**
 * Keeps V8's optimiser, which is busy whenever a game has new code, from costing the game time and memory. That takes
 * Linux and GNU's C library; elsewhere these functions do nothing. They affect the whole process, so the core has none.
 */
const SYMBOLS = {
  sched_getcpu: { parameters: [], result: "i32" },
  sched_getaffinity: { parameters: ["i32", "usize", "buffer"], result: "i32" },
  sched_setaffinity: { parameters: ["i32", "usize", "buffer"], result: "i32" },
  malloc_trim: { parameters: ["usize"], result: "i32" },
} as const;
/** The size of a set of processors, as the C library has it. */
const SET_BYTES = 128;

/** Before this frame V8 has so much to optimise that, with a core fewer, its finished work would pile up in memory. */
const SETTLED_FRAME = 8;
const FRAMES_BETWEEN_RETURNS = 300;

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;

/**
 * Keeps V8's threads off the core that this one is on. V8 has as many as a small machine has cores, and a frame would
 * otherwise wait milliseconds for its turn. Lowering their priority instead would starve them on a busy machine.
 */
export function keepCoreForFrames(): void {
  withLibc((libc) => {
    const cores = new Uint8Array(SET_BYTES), own = libc.sched_getcpu();
    if (own < 0 || libc.sched_getaffinity(0, BigInt(SET_BYTES), cores) !== 0) return;
    cores[own >> 3] &= ~(1 << (own & 7));
    for (const { name } of Deno.readDirSync("/proc/self/task")) {
      const isV8s = Deno.readTextFileSync(`/proc/self/task/${name}/comm`).startsWith("V8 ");
      // With only one core the set is now empty, and is refused.
      if (isV8s) libc.sched_setaffinity(Number(name), BigInt(SET_BYTES), cores);
    }
  });
}

/** Gives the system the 20 MB or so that the optimiser has freed and the C library keeps. Call it now and then. */
export function returnFreedMemory(): void {
  withLibc((libc) => libc.malloc_trim(0n));
}

/** Does both at the right times, for frames that run as fast as they can. `count` is how many have run. */
export function tidyAfterFrame(count: number): void {
  if (count === SETTLED_FRAME) keepCoreForFrames();
  if (count % FRAMES_BETWEEN_RETURNS === SETTLED_FRAME) returnFreedMemory();
}

function withLibc(use: (libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"]) => unknown): void {
  if (Deno.build.os !== "linux") return;
  try {
    use((library ??= Deno.dlopen("libc.so.6", SYMBOLS)).symbols);
  } catch {
    // There is another C library, or no /proc.
  }
}
