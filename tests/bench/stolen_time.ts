/** A virtual machine's host may run others in its place. Linux counts that time, which stretches single frames. */

/** The processors' ticks so far, from the text of `/proc/stat`: those in which they worked, and those taken from them. */
function ticksIn(stat) {
  const [user, nice, system, , , irq, softIrq, stolen] = stat.split(/\s+/).slice(1).map(Number);
  return { worked: user + nice + system + irq + softIrq, stolen };
}

/** Gives a function that tells what share of the time wanted since now was taken; undefined where that is not known. */
export function watchStolenTime(read = () => Deno.readTextFileSync("/proc/stat"), os = Deno.build.os) {
  if (os !== "linux") return () => undefined;
  const before = ticksIn(read());
  return () => {
    const { worked, stolen } = ticksIn(read());
    return (stolen - before.stolen) / (worked - before.worked + stolen - before.stolen);
  };
}
