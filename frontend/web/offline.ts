/// <reference lib="dom" />
/** The page's side of working offline. Browsers allow that only on HTTPS and loopback. */

/** For files that are too large to keep for those who never need them. The service worker finds them here. */
const ON_DEMAND = "coindoor-on-demand";

/** Has the service worker keep the page's files. Without it the page still works, while it can be reached. */
export function workOffline(): void {
  navigator.serviceWorker?.register("service_worker.js").catch(() => {});
}

/** Keeps a file that was fetched, if it is not kept already. */
export async function keepOffline(response: Response): Promise<void> {
  if (!globalThis.caches || await caches.match(response.url)) return;
  await (await caches.open(ON_DEMAND)).put(response.url, response);
}
