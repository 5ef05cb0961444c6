/**
 * Keeps a whole copy of the page for when there is no network. The network is always asked first, since players of an
 * online game need the same release.
 */
interface WaitingEvent {
  waitUntil(work: Promise<unknown>): void;
}
interface FetchEvent {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}
interface Worker {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  oninstall(event: WaitingEvent): void;
  onactivate(event: WaitingEvent): void;
  onfetch(event: FetchEvent): void;
}
/** The build puts this before the code. `version` changes with any of the files, which makes a browser renew its copy. */
declare const PAGE: { readonly version: string; readonly files: string[]; readonly onDemand: string[] };

/** Milliseconds for which a network that neither answers nor fails is waited for. */
const PATIENCE = 4000;

const worker = globalThis as unknown as Worker, { scope } = worker.registration;
const prefix = `coindoor ${scope} `, cacheName = prefix + PAGE.version;
const addresses = new Set([...PAGE.files, ...PAGE.onDemand].map((name) => new URL(name, scope).href));

async function install(): Promise<void> {
  await (await caches.open(cacheName)).addAll(PAGE.files.map((name) => new Request(name, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  await worker.clients.claim();
}

async function answer(request: Request, address: string): Promise<Response> {
  const fresh = fetch(request), gone = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fresh.catch(() => undefined), gone]);
  return response && response.status < 500 ? response : await caches.match(address) ?? fresh;
}

worker.oninstall = (event): void => event.waitUntil(install());
worker.onactivate = (event): void => event.waitUntil(activate());
worker.onfetch = (event): void => {
  const address = event.request.url.split(/[?#]/)[0];
  if (event.request.method === "GET" && addresses.has(address)) event.respondWith(answer(event.request, address));
};
