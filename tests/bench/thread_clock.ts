/** Milliseconds for which this thread has run, which other programs on a busy machine do not add to. */
export function threadClock() {
  if (Deno.build.os !== "linux") return () => performance.now();
  const THREAD_CPU_TIME = 3, time = new Int32Array(4);
  const libc = Deno.dlopen("libc.so.6", { clock_gettime: { parameters: ["i32", "buffer"], result: "i32" } });
  return () => (libc.symbols.clock_gettime(THREAD_CPU_TIME, time), time[0] * 1e3 + time[2] / 1e6);
}
