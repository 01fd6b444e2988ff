// Keeps a copy of the whole site, and answers from that, so the page works offline.
//
// Each build has a cache of its own. A new build takes over only when the old one's tabs have closed, so a
// page never gets parts of both.

import { answerMailbox } from "../../session/mailbox.js";

declare const self: ServiceWorkerGlobalScope;
/** The build fills these in. */
declare const SITE_FILES: string[];
declare const SITE_VERSION: string;

const { scope } = self.registration;
const cachePrefix = `triglot ${scope} `;
const cacheName = cachePrefix + SITE_VERSION;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(["./", ...SITE_FILES].map((path) => new Request(path, { cache: "no-cache" })));
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(cachePrefix) && name !== cacheName) await caches.delete(name);
  }
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.url.startsWith(`${scope}mailbox?`)) event.respondWith(answerMailbox(request));
  else if (request.method === "GET" && request.url.startsWith(scope)) event.respondWith(answer(request));
});
