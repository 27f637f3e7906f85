// Sends the queue and fetches rounds. An item leaves the phone only on a receipt
// with its own id; sending it twice is harmless, since the server stores an id once.
import * as store from "./offline-store.js";

const RETRY_MS = 10_000, PATIENCE_MS = 20_000, PHOTO_PATIENCE_MS = 120_000;

// link is "unknown", "none", "signed-out" or "ok", as of the last try.
export const server = { link: "unknown", csrf: "" };

const wanted = new Set();
let turn = Promise.resolve(), next = null;

// sync runs after any that is under way, so a fetched round is never older than a receipt.
export function sync(...roundIDs) {
  for (const id of roundIDs) wanted.add(id);
  return (turn = next ??= turn.then(async () => {
    next = null;
    server.link = await exchange().catch(() => "none");
    store.changed();
  }));
}

const ask = (path, options, patience = PATIENCE_MS) =>
  fetch(path, { cache: "no-store", redirect: "error", signal: AbortSignal.timeout(patience), ...options });

// meet reads both clocks at one moment. If the phone slept, or its clock was set,
// between the question and the answer, nothing tells when the server read its own.
async function meet() {
  const asked = Date.now(), session = await (await ask("/walk/session")).json(), phone = Date.now();
  return Math.abs(phone - asked) > PATIENCE_MS ? meet() : { phone, session };
}

async function exchange() {
  const walker = store.user.get(), earlier = await store.items(), { phone, session } = await meet();
  if (!session.now) return "none";
  const contact = { phone, server: session.now };
  store.contact.set(contact);
  if (earlier.length > 0) await store.markContact(contact, earlier.map((item) => item.seq));
  // The answer may be from before a sign-out.
  if (!session.user || walker && !store.user.get()) return "signed-out";
  store.user.set({ id: session.user, name: session.name });
  Object.assign(server, { link: "ok", csrf: session.csrf });
  // Readings go before photos, which a weak signal may never get through.
  await sendAll(session.user, "entry");
  for (const id of wanted) {
    if (await fetchRound(session.user, id)) wanted.delete(id);
  }
  await sendAll(session.user, "photo");
  return "ok";
}

async function sendAll(author, kind) {
  const queue = await store.items();
  const unsent = new Set(queue.map((item) => item.id));
  for (const item of queue) {
    if (item.author !== author || item.kind !== kind || item.refused) continue;
    const ready = kind === "photo" ? item.entry && !unsent.has(item.entry) : item.after && !unsent.has(item.corrects);
    if (ready && await send(item.seq)) unsent.delete(item.id);
  }
}

// send resolves to whether the item is stored. Any other answer leaves it waiting.
async function send(seq) {
  const item = await store.amend(seq, { tried: true });
  if (!item) return false;
  const body = new FormData(), isPhoto = item.kind === "photo";
  body.set("item", JSON.stringify(item));
  if (isPhoto) body.set("photo", new Blob([await store.file(item.id)]), "photo.jpg");
  const options = { method: "POST", body, headers: { "X-CSRF-Token": server.csrf } };
  const answer = await (isPhoto ? ask("/walk/photos", options, PHOTO_PATIENCE_MS) : ask("/walk/entries", options));
  if (answer.status === 400 || answer.status === 413) await store.amend(seq, { refused: {} });
  if (answer.status !== 200 && answer.status !== 422) return false;
  const receipt = await answer.json();
  if (receipt.id !== item.id) return false;
  await (answer.ok ? store.settle(item, receipt.stop) : store.amend(seq, { refused: { reason: receipt.reason } }));
  return answer.ok;
}

// fetchRound resolves to whether the server has answered for good.
async function fetchRound(userID, id) {
  const answer = await ask(`/walk/rounds/${encodeURIComponent(id)}`);
  if (answer.ok) await store.keepRound(await answer.json());
  else if (answer.status === 403 || answer.status === 404) await store.dropRound(userID, id);
  else return false;
  return true;
}

// keepTrying syncs whenever there may be a network again, and something to do with it.
export function keepTrying() {
  const attempt = async () => {
    const queue = await store.items().catch(() => []), me = store.user.get()?.id;
    const due = (item) => !item.refused && (item.author === me || item.kind === "entry" && !item.after);
    if (wanted.size > 0 || server.link === "none" || queue.some(due)) sync();
  };
  setInterval(attempt, RETRY_MS);
  addEventListener("online", attempt);
  document.addEventListener("visibilitychange", () => document.hidden || attempt());
  attempt();
}

// installWorker resolves once the page that walks rounds is kept in this language.
export async function installWorker() {
  navigator.storage?.persist?.().catch(() => false);
  const registration = await navigator.serviceWorker.register(`/sw.js?lang=${document.documentElement.lang}`);
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker.state !== "activated") {
    if (worker.state === "redundant") throw new Error("the service worker was not installed");
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
}
