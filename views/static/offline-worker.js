// The service worker. The server heads it with CACHE and FILES, the first of
// which is the page that walks rounds. It keeps no page of any user.

// The pages that give way to that one when the server does not answer.
const WALKED = /^\/(login|rounds(\/[\da-f-]{36}(\/stops\/\d+)?)?|valves\/[\da-f-]{36}\/new\/inspection|v\/[\da-f-]{36})?$/i;

addEventListener("install", (event) => event.waitUntil((async () => {
  await (await caches.open(CACHE)).addAll(FILES);
  await skipWaiting();
})()));

addEventListener("activate", (event) => event.waitUntil((async () => {
  for (const name of await caches.keys()) {
    if (name.startsWith("salnik-") && name !== CACHE) await caches.delete(name);
  }
  await clients.claim();
})()));

const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

// A weak signal hangs instead of failing, and a proxy answers for a server that is down.
async function pageOrWalk(request, patience) {
  const asked = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, patience));
  const answer = await Promise.race([asked.catch(() => null), late]);
  if (answer && ![502, 503, 504].includes(answer.status)) return answer;
  return (await kept(FILES[0])) ?? asked;
}

addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname, search } = new URL(request.url);
  if (request.method !== "GET" || origin !== location.origin) return;
  if (request.mode !== "navigate") {
    if (FILES.includes(pathname + search)) event.respondWith(kept(request).then((file) => file ?? fetch(request)));
  } else if (pathname === "/walk") {
    event.respondWith(pageOrWalk(request, 3000));
  } else if (WALKED.test(pathname)) {
    event.respondWith(pageOrWalk(request, 10000));
  }
});
