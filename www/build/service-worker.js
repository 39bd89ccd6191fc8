// Keeps a copy of the site so that it opens offline. The page itself comes from the network when
// there is one; every other file has a hash in its name, so the copy is always right.

// Several copies of the site may share an origin, each under its own path.
const PREFIX = `diffnf ${self.registration.scope} `;
const CACHE = PREFIX + self.BUILD.version;

self.addEventListener("install", (event) => {
  const requests = self.BUILD.files.map(
    (file) => new Request(file, file === "./" ? { cache: "reload" } : {}),
  );
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
  self.skipWaiting();
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropOldCopies().then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(self.registration.scope)) return;
  const options = { ignoreVary: true };
  event.respondWith(
    request.mode === "navigate"
      ? fetch(request).catch(() => caches.match("./", { ...options, cacheName: CACHE }))
      : caches.match(request, options).then((copy) => copy ?? fetch(request)),
  );
});

/** Keeps the build before this one too, since a page that is still open may ask for its files. */
async function dropOldCopies() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
}
