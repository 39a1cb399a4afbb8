// Keeps the site for a visit without a network.
//
// Releases never mix: a page names its files by their hashes, and a release is kept whole or not at all.

/** The build adds these: each file with its SHA-256, and a hash of them all. */
declare const FILES: Record<string, string>;
declare const RELEASE: string;

/** What this uses of a service worker's scope, whose types cannot be loaded beside a page's. */
interface Scope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "install" | "activate",
    listener: (event: { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
  addEventListener(
    type: "fetch",
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
}

const worker = self as unknown as Scope;
const SITE = worker.registration.scope;
const CACHE = `${SITE} ${RELEASE}`;
/** How long a page waits for a newer release before the kept one is shown. */
const PATIENCE_MS = 1500;

async function keepRelease(): Promise<void> {
  const requests = Object.entries(FILES).map(
    ([file, hash]) =>
      new Request(file, { integrity: `sha256-${hash}`, cache: file.startsWith("assets/") ? "default" : "no-cache" }),
  );
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(requests);
  } catch (error) {
    if ((await cache.keys()).length === 0) await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** The release before this one stays, for a tab that still has it open. */
async function dropOldReleases(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(`${SITE} `) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function newestOrKept(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(file, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  // A host may send index.html on to its folder, and a page cannot be answered by a redirected response.
  const fallback = new Response(kept.body, kept);
  const newest = fetch(request).then(
    (response) => (response.status < 500 ? response : fallback),
    () => fallback,
  );
  return Promise.race([newest, new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, fallback))]);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SITE)) return;
  const file = request.url.slice(SITE.length).replace(/[?#].*/s, "") || "index.html";
  if (file.startsWith("assets/")) {
    event.respondWith(caches.match(file, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (file in FILES) {
    event.respondWith(newestOrKept(request, file));
  }
});
