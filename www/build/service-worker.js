// Keeps a copy of the site so that it opens offline. The page itself comes from the network when
// that works, and every other file from the copy. A release that changes any file brings a new copy.

// Several copies of the site may share an origin, each under its own path.
const PREFIX = `diffnf ${self.registration.scope} `;
const CACHE = PREFIX + self.BUILD.version;
/** The page is a kilobyte or two. A connection that needs longer for it could not bring a new release. */
const PATIENCE_MS = 3000;

self.addEventListener("install", (event) => {
  // Only in assets/ does a name hold a hash. Elsewhere the browser's cache may have the last release's file.
  const requests = self.BUILD.files.map(
    (file) => new Request(file, file.startsWith("assets/") ? {} : { cache: "reload" }),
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
  const isThePage = ["", "index.html"].includes(
    request.url.slice(self.registration.scope.length).replace(/[?#].*/s, ""),
  );
  event.respondWith(isThePage ? freshPage(request, options) : newestCopy(request, options));
});

/** The network's page, unless that fails, stalls or is the host's error, and there is a copy. */
async function freshPage(request, options) {
  const fetched = fetch(request);
  const whole = fetched.then(async (response) => {
    await response.clone().arrayBuffer();
    return response.status >= 500 || response.status === 429 ? undefined : response;
  });
  const late = new Promise((giveUp) => setTimeout(giveUp, PATIENCE_MS));
  const fresh = await Promise.race([whole.catch(() => {}), late]);
  return fresh ?? (await caches.match("./", { ...options, cacheName: CACHE })) ?? fetched;
}

async function newestCopy(request, options) {
  const own = await caches.match(request, { ...options, cacheName: CACHE });
  return own ?? (await caches.match(request, options)) ?? fetch(request);
}

/** Keeps the build before this one too, since a page that is still open may ask for its files. */
async function dropOldCopies() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
}
