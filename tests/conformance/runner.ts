/** Runs cases on all cores. */
import type { Case, Recording } from "./harness/case.ts";
import { readRecordings, suiteOf, writeRecorded } from "./harness/recordings.ts";

export interface Result {
  readonly name: string;
  /** Where its right values came from. */
  readonly source?: string;
  readonly faults: readonly string[];
}

interface How {
  /** Asks MAME for the cases' right values, and does not run Coindoor. */
  readonly record?: boolean;
  readonly keep?: string;
  onResult?(result: Result): void;
}

/** Each takes about 600 MB. */
const MOST_WORKERS = 4;
/** Only there so that a case in which the emulator hangs comes to an end. */
const LONGEST_CASE_MS = 600_000;
const FAULTS_SHOWN = 3;

export async function runCases(cases: readonly Case[], { record, keep, onResult }: How = {}): Promise<Result[]> {
  const suites = [...new Set(cases.map(({ name }) => suiteOf(name)))];
  const recorded = Object.fromEntries(suites.map((suite) => [suite, readRecordings(suite)]));
  const waiting = [...cases], results: Result[] = [];
  const work = async () => {
    let worker: Worker | undefined;
    while (waiting.length) {
      const next = waiting.shift(), { name } = next, recordings = recorded[suiteOf(name)];
      worker ??= new Worker(new URL("worker.ts", import.meta.url), { type: "module" });
      const { recording, faults, lost } = await ask(worker, { name, record, keep, recording: recordings[name] });
      if (lost) worker = void worker.terminate();
      if (record && recording) writeRecorded(suiteOf(name), Object.assign(recordings, { [name]: recording }));
      results.push({ name, source: next.source ?? recording?.source, faults });
      onResult?.(results.at(-1));
    }
    worker?.terminate();
  };
  await Promise.all(Array.from({ length: Math.min(navigator.hardwareConcurrency, MOST_WORKERS) }, work));
  return results;
}

function ask(worker: Worker, job: object): Promise<{ recording?: Recording; faults: string[]; lost?: boolean }> {
  const { promise, resolve } = Promise.withResolvers();
  const timer = setTimeout(() => resolve({ faults: ["it did not end"], lost: true }), LONGEST_CASE_MS);
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = (event) => (event.preventDefault(), resolve({ faults: [event.message], lost: true }));
  worker.postMessage(job);
  return promise.finally(() => clearTimeout(timer));
}

/** A failed case, as it is shown. */
export function describeFailure({ name, faults }: Result): string {
  const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : [];
  return [`FAIL ${name}`, ...faults.slice(0, FAULTS_SHOWN), ...more].join("\n     ");
}
