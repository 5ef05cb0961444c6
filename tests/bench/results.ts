/** Proves that a timed run did its work, against what MAME left after the same workload. */
import { crc32 } from "node:zlib";
import { fileURLToPath } from "node:url";

export const RECORDING = fileURLToPath(new URL("recorded.json", import.meta.url));

/** Where in main RAM each CPU's count of ticks lies. Its checksum after every LOG_PERIOD of them follows. */
const PROGRESS = { "68000": 0x1000, ARM7: 0x1104 };
const [LOG_PERIOD, LOG_SIZE] = [64, 64];
/** Where the games' Z80 counts the sound chip's timer interrupts. */
const TIMER_INTERRUPTS = 0x4000;
/** Emulators disagree on how fast a CPU runs, and MAME has no wait states. A hang falls far below this. */
const LEAST_SHARE_OF_TICKS = 0.5;

const hex = (value) => value.toString(16).padStart(8, "0");

function progressAt(ram, at) {
  const longs = new DataView(ram.buffer, ram.byteOffset + at), ticks = longs.getUint32(0);
  const length = Math.min(Math.floor(ticks / LOG_PERIOD), LOG_SIZE);
  return { ticks, checksums: Array.from({ length }, (_, n) => hex(longs.getUint32(4 + 4 * n))).join(" ") };
}

/** What matters of a run's memory and last picture. Only a workload with artwork draws and plays anything. */
export function summarize(workload, frames, { memory, pixels }) {
  const cpus = Object.entries(PROGRESS).map(([cpu, at]) => [cpu, progressAt(memory.main_ram, at)]);
  const summary = { frames, cpus: Object.fromEntries(cpus.filter(([, { ticks }]) => ticks > 0)) };
  if (!workload.artwork) return summary;
  return {
    ...summary,
    timerInterrupts: memory.sound_ram[TIMER_INTERRUPTS] | memory.sound_ram[TIMER_INTERRUPTS + 1] << 8,
    picture: pixels && hex(crc32(new Uint8Array(pixels.map((pixel) => pixel & 0xf8f8f8).buffer))),
  };
}

/** The first way in which a run's summary falls short of the recorded one, if any. */
export function faultIn(run, recorded) {
  const share = run.frames / recorded.frames;
  for (const [cpu, expected] of Object.entries(recorded.cpus)) {
    const { ticks = 0, checksums = "" } = run.cpus[cpu] ?? {}, wanted = expected.checksums.split(" ");
    const wrong = checksums.split(" ").findIndex((sum, n) => sum && n < wanted.length && sum !== wanted[n]);
    if (wrong >= 0) return `the ${cpu}'s checksum is wrong by tick ${(wrong + 1) * LOG_PERIOD}`;
    const usual = Math.round(expected.ticks * share);
    if (ticks < usual * LEAST_SHARE_OF_TICKS) return `the ${cpu} finished ${ticks} ticks, not about ${usual}`;
  }
  if (recorded.timerInterrupts === undefined) return undefined;
  const usual = Math.round(recorded.timerInterrupts * share);
  // The Z80 counts in 16 bits, which a long run overflows.
  const excess = (run.timerInterrupts - usual) << 16 >> 16;
  if (Math.abs(excess) > usual * 0.05) {
    return `the Z80 had ${usual + excess} timer interrupts, not about ${usual}`;
  }
  // The picture stands still only near the end of a whole run.
  return share === 1 && run.picture !== recorded.picture ? "the last picture is wrong" : undefined;
}

export function readRecording() {
  return JSON.parse(Deno.readTextFileSync(RECORDING));
}

/** Throws unless `who` did a generated workload's work. */
export function check(who, workload, frames, outcome) {
  if (!workload.programs) return;
  const recorded = readRecording().workloads[workload.name];
  if (!recorded) throw new Error(`${workload.name} has no recorded results. Run the benchmark with --record.`);
  const fault = faultIn(summarize(workload, frames, outcome), recorded) ??
    (workload.artwork && outcome.silences > 0 ? "the sound stops" : undefined);
  if (fault) throw new Error(`${workload.name} on ${who}: ${fault}.`);
}
