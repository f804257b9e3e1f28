// Serves one whole release from its own cache. The build puts RELEASE and FILES in front of this text.
/// <reference lib="webworker" />

const scope = /** @type {ServiceWorkerGlobalScope & { RELEASE: string, FILES: [string, string][] }} */ (
  /** @type {unknown} */ (self)
);
// Several copies of the site may share an origin.
const PREFIX = `dirtypaper ${scope.registration.scope} `;
const CACHE = PREFIX + scope.RELEASE;

/** A file of another release fails its hash, and with it the whole installation. @returns {Promise<void>} */
async function store() {
  const requests = scope.FILES.map(([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }));
  await (await caches.open(CACHE)).addAll(requests);
}

/** @returns {Promise<void>} */
async function dropOthers() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request @returns {Promise<Response>} */
async function answer(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  return (await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
scope.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
scope.addEventListener("message", () => scope.skipWaiting());
