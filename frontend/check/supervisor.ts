/** Runs trials in workers, so that one game that hangs or throws takes no other with it. */
import { workerUrl } from "../shipped_files.ts";
import type { Cabinet, News, Order } from "./messages.ts";
import { judge, type Judgement } from "./verdict.ts";

/** No frame takes so long, nor any step of reading an archive. */
const PATIENCE_SECONDS = 60;
/** The most that one of the largest games needs, with its archive. */
const BYTES_A_WORKER = 768 << 20;

/** All that came of one order. */
export interface Outcome extends Judgement {
  /** Undefined if the game did not load. */
  readonly cabinet: Cabinet | undefined;
  /** Times full speed; undefined if the trial did not end. */
  readonly speed: number | undefined;
  readonly warnings: readonly string[];
  readonly pngs: readonly Uint8Array[];
}

/** It never rejects: whatever goes wrong is the outcome's reason. */
export function tryInWorker(
  order: Order,
  onProgress: (fraction: number) => void,
  { url = workerUrl("frontend/check/trial_worker.ts"), patienceSeconds = PATIENCE_SECONDS } = {},
): Promise<Outcome> {
  const { promise, resolve } = Promise.withResolvers<Outcome>();
  const worker = new Worker(url, { type: "module" });
  const warnings: string[] = [], pngs: Uint8Array[] = [];
  let cabinet: Cabinet | undefined, silentSeconds = 0;
  // Counting ticks, rather than reading a clock, lets the computer sleep in the middle of a check.
  const ticker = setInterval(() => {
    if (++silentSeconds > patienceSeconds) fail(`Coindoor hung: it made no progress for ${patienceSeconds} seconds.`);
  }, 1000);

  function end(judgement: Judgement, speed?: number): void {
    clearInterval(ticker);
    worker.terminate();
    resolve({ ...judgement, cabinet, speed, warnings, pngs });
  }

  function fail(reason: string): void {
    end({ verdict: "failed", reasons: [reason] });
  }

  worker.onmessage = ({ data: news }: MessageEvent<News>): void => {
    silentSeconds = 0;
    if ("progress" in news) onProgress(news.progress);
    else if ("warning" in news) warnings.push(news.warning);
    else if ("cabinet" in news) cabinet = news.cabinet;
    else if ("png" in news) pngs.push(news.png);
    else if ("evidence" in news) end(judge(news.evidence), news.evidence.speed);
    else fail(news.failure);
  };
  worker.onerror = (event): void => {
    event.preventDefault();
    fail(`Coindoor threw an error. ${event.message}`);
  };
  worker.postMessage(order);
  return promise;
}

/** One for each core, as far as the memory goes. */
export function usualJobs(): number {
  return Math.max(
    1,
    Math.min(navigator.hardwareConcurrency, Math.floor(Deno.systemMemoryInfo().total / BYTES_A_WORKER)),
  );
}

/** Works through `items`, so many `jobs` at a time. The results are in the items' order. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [], queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item, index);
  };
  await Promise.all(Array.from({ length: jobs }, lane));
  return results;
}
