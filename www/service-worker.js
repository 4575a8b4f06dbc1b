// The network first, so that a new build shows on the next load; the cache when offline.
// scripts/lib/finish-site.sh fills in the two placeholders.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Copies under different sub-paths of one host share the cache storage.
const family = `broadcast-wheel ${worker.registration.scope} `;
const cacheName = `${family}BUILD_STAMP`;
const files = ["./", ..."FILE_LIST".split(" ")];

worker.addEventListener("install", (event) => {
  const requests = files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)).then(() => worker.skipWaiting()));
});

worker.addEventListener("activate", (event) => {
  const dropOldBuilds = async () => {
    const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
    await Promise.all(old.map((name) => caches.delete(name)));
    await worker.clients.claim();
  };
  event.waitUntil(dropOldBuilds());
});

worker.addEventListener("fetch", (event) => {
  const fromCache = async () => (await caches.match(event.request, { cacheName, ignoreSearch: true })) ?? Response.error();
  event.respondWith(fetch(event.request, { cache: "no-cache" }).catch(fromCache));
});
