// On every ordinary page: follows who is signed in, counts and sends what waits
// on this phone, and keeps the round that is being opened.
import * as store from "./offline-store.js";
import { installWorker, keepTrying, sync } from "./offline-sync.js";

const banner = document.getElementById("phone-queue");
const keeper = document.querySelector("[data-keep-round]");

async function count() {
  const { length } = await store.items();
  banner.hidden = length === 0;
  banner.querySelector("b").textContent = length;
}

async function keep(id) {
  const say = (outcome) => (keeper.textContent = keeper.dataset[outcome]);
  say("keeping");
  for (const link of document.querySelectorAll(`a[href^="/rounds/${id}/stops/"]`)) {
    const place = new URLSearchParams(link.search);
    place.set("round", id);
    place.set("stop", link.pathname.split("/").pop());
    link.href = `/walk#${place}`;
  }
  const working = isSecureContext && installWorker().then(() => true, () => false);
  await sync(id);
  const { rounds } = await store.snapshot(banner.dataset.user);
  if (!rounds.some((round) => round.id === id)) say("failed");
  else if (!isSecureContext) say("insecure");
  else say(await working ? "kept" : "failed");
}

// Back brings a page as it was, perhaps from before someone else signed in.
const fresh = performance.getEntriesByType("navigation")[0]?.type !== "back_forward";

async function start() {
  const { user: id, name } = banner.dataset;
  if (id && fresh) store.user.set({ id, name });
  document.querySelector("form[action='/logout']")?.addEventListener("submit", () => store.user.set(null));
  // A browser that has never kept a round has nothing to count.
  if (!keeper && !store.contact.get()) return;
  if (!store.user.get()) await store.dropRounds();
  await count();
  store.changes.addEventListener("change", count);
  keepTrying();
  if (keeper) await keep(keeper.dataset.keepRound);
}

// Where the browser keeps nothing, the links stay those of the server's own stop pages.
start().catch(() => keeper && (keeper.textContent = keeper.dataset.failed));
