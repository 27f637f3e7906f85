// One stop of a round: its form, its photos, and the verdict on the stop before it.
import * as store from "./offline-store.js";
import { sync } from "./offline-sync.js";
import { at, byID, fill, h, isSkip, lang, refusal, rendered, say, wording } from "./offline-dom.js";
import { parseNumber } from "./measure.js";
import { shrinkPhoto } from "./photo.js";

// A glove's second tap must not log the next valve unseen.
const GUARD_MS = 500;

const form = byID("stop-form");
let shown, guarding, busy = Promise.resolve(), saving = false;

const itemsAt = (mine, round, stop) => mine.filter((item) => item.round === round.id && item.stop === stop.number);

const asEntry = (item) => ({ id: item.id, text: wording(item), author: item.authorName, inspected: !isSkip(item.result), mayCorrect: true, item });

// entryAt is the entry that counts at a stop, stored or waiting. A refused one never does.
export function entryAt(mine, round, stop) {
  let counts = stop.entry;
  for (const item of itemsAt(mine, round, stop)) {
    if (item.kind !== "entry" || item.refused) continue;
    if (!isSkip(item.result) || !counts?.inspected || item.corrects === counts.id) counts = asEntry(item);
  }
  return counts;
}

export const refusedAt = (mine, round, stop) => itemsAt(mine, round, stop).findLast((item) => item.kind === "entry" && item.refused);

// nextStop is the first with no entry after this number, going round to the start.
export const nextStop = (mine, round, after = 0) =>
  [...round.stops.slice(after), ...round.stops.slice(0, after)].find((stop) => stop.number !== after && !entryAt(mine, round, stop));

// provisional compares with the limit that the phone was sent, and no more.
function provisional(item, stop) {
  if (item.result === "jet" || item.result === "steaming") return h("p", { class: "problem", role: "alert" }, say("stop.danger"));
  if (item.result === "dry" || isSkip(item.result) || item.refused) return null;
  const limit = stop.limits[item.unit], rate = parseNumber(item.leak);
  if (limit === undefined || (!rate && limit > 0)) return h("p", {}, say("offline.no_comparison"));
  const values = { limit: `${limit.toLocaleString(lang, { maximumSignificantDigits: 4 })}\u00a0${say(`unit.${item.unit}`)}` };
  // The margin is for the rounding of a converted limit.
  if (limit === 0 || rate > limit * (1 + 1e-9)) return h("p", { class: "problem" }, say("offline.over", values));
  return h("p", {}, say("offline.within", values));
}

export function drawPrevious({ mine, round }, stop) {
  const card = byID("previous");
  const item = stop && itemsAt(mine, round, stop).findLast(({ kind }) => kind === "entry"), entry = item ? asEntry(item) : stop?.entry;
  card.hidden = !entry;
  if (!entry) return;
  const place = { round: round.id, stop: stop.number, ...(entry.mayCorrect && { correct: entry.id }) };
  const head = (...summary) => h("div", { class: "stop-head" }, h("div", {}, ...summary), h("a", { class: "button", href: at(place) }, say("record.correct")));
  card.className = `conclusion previous ${item ? "provisional" : `v-${entry.verdict}`}`;
  if (!item) return fill(card, head(rendered(entry.summaryHTML)), rendered(entry.adviceHTML));
  fill(card, head(h("b", {}, stop.tag), `: ${entry.text} `, h("span", { class: "source" }, say("offline.on_phone"))),
    provisional(item, stop), item.refused && h("p", { class: "problem" }, refusal(item)));
}

export function guard() {
  const deafen = (inert) => form.querySelectorAll(".stop-buttons > [name=result]").forEach((button) => (button.inert = inert));
  deafen(true);
  clearTimeout(guarding);
  guarding = setTimeout(deafen, GUARD_MS, false);
}

function complain(text) {
  const problem = byID("stop-problem");
  problem.textContent = text ?? "";
  problem.hidden = !text;
  if (text) problem.scrollIntoView({ block: "nearest" });
}

// arrive clears the form for another stop. A correction starts from what was typed.
function arrive(item) {
  form.reset();
  complain(null);
  for (const details of form.querySelectorAll("details")) details.open = false;
  if (item) {
    const { leak, leak_unit, note, no_travel } = form.elements;
    [leak.value, leak_unit.value, note.value, no_travel.checked] = [item.leak, item.unit, item.note, item.noTravel];
    note.closest("details").open = Boolean(item.note || item.noTravel);
  }
  byID("tag").focus({ preventScroll: true });
  guard();
}

export function drawStop({ me, mine, round }, stop, correct, arrived) {
  const entry = entryAt(mine, round, stop), here = itemsAt(mine, round, stop), queued = here.find(({ id }) => id === correct);
  const mistake = queued ? asEntry(queued) : entry?.id === correct && entry?.mayCorrect ? entry : null;
  const photos = here.filter((item) => item.kind === "photo" && (!item.entry || item.entry === mistake?.id));
  shown = { me, mine, round, stop, entry, mistake, photos };
  if (arrived) arrive(queued);
  fill(byID("tag"), stop.tag);
  fill(byID("position"), say("round.progress", { done: stop.number, all: round.stops.length }));
  byID("position").href = at({ round: round.id });
  fill(byID("facts"), rendered(stop.factsHTML));
  drawVisited(queued?.refused ? queued : refusedAt(mine, round, stop));
  drawPhotos();
}

function drawVisited(refused) {
  const { round, stop, entry, mistake } = shown, visited = byID("visited");
  const link = (id, text) => h("a", { class: "button", href: at({ round: round.id, stop: stop.number, correct: id }) }, say(text));
  visited.hidden = !entry && !refused && !mistake;
  if (refused) fill(visited, `${wording(refused)}. ${refusal(refused)}`, refused.id !== mistake?.id && link(refused.id, "offline.enter_again"));
  else if (mistake?.inspected) fill(visited, say("stop.correcting", { result: mistake.text }));
  else if (entry) fill(visited, say("stop.visited", { result: entry.text, who: entry.author }), entry.inspected && entry.mayCorrect && link(entry.id, "record.correct"));
}

function drawPhotos() {
  const { entry, mistake, photos } = shown, list = byID("photos");
  fill(list, ...photos.map(({ id }) => h("div", {},
    h("canvas", { width: 96, height: 72, role: "img", "aria-label": say("offline.photo"), "data-photo": id }),
    h("button", { type: "button", "data-remove": id }, say("offline.photo_remove")))));
  for (const canvas of list.querySelectorAll("canvas")) canvas.painted ??= paint(canvas).catch(() => false);
  byID("attach").hidden = !(photos.length > 0 && !mistake && entry?.inspected && entry.mayCorrect);
}

// The content security policy allows no blob: address, so a preview is painted.
async function paint(canvas) {
  const picture = await createImageBitmap(new Blob([await store.file(canvas.dataset.photo)]));
  const scale = Math.min(canvas.width / picture.width, canvas.height / picture.height);
  const [width, height] = [picture.width * scale, picture.height * scale];
  canvas.getContext("2d").drawImage(picture, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
  picture.close();
}

// slip finds what would surely be refused, while the inspector is still at the valve.
async function slip({ result, leak, noTravel }, { me, round, stop, mistake }) {
  const rate = parseNumber(leak);
  if (leak && Number.isNaN(rate)) return say("invalid.number", { text: leak });
  if (result === "dry" && rate > 0) return say("invalid.dry_with_rate");
  if (!isSkip(result)) return null;
  if (leak || noTravel) return say("round.skip_with_rate");
  const photos = itemsAt(await store.items(), round, stop).filter((item) => item.kind === "photo" && item.author === me.id);
  return photos.some((photo) => !photo.entry || photo.entry === mistake?.id) ? say("offline.skip_with_photo") : null;
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (saving) return;
  saving = true;
  const here = shown, { me, mine, round, stop, mistake } = here, { leak, leak_unit, note, no_travel } = form.elements;
  const seen = { result: event.submitter.value, leak: leak.value.trim(), unit: leak_unit.value, noTravel: no_travel.checked, note: note.value.trim() };
  try {
    Object.assign(seen, store.moment());
    await busy;
    const problem = await slip(seen, here);
    if (problem) return complain(problem);
    await store.addEntry(me, round, stop, seen, mistake);
    guard();
    const next = nextStop(mine, round, stop.number);
    location.hash = at({ round: round.id, ...(next && { stop: next.number }), after: stop.number });
    sync();
  } catch {
    const danger = seen.result === "jet" || seen.result === "steaming";
    complain(`${danger ? say("stop.danger") : ""} ${say("offline.not_saved")}`);
  } finally {
    saving = false;
  }
});

byID("camera").addEventListener("change", ({ target }) => {
  const [chosen] = target.files, { me, round, stop } = shown;
  if (!chosen) return;
  complain(null);
  busy = busy.then(async () => {
    const bytes = await shrinkPhoto(chosen).then((blob) => blob.arrayBuffer(), () => null);
    target.value = "";
    if (bytes) await store.addPhoto(me, round, stop, bytes);
    else complain(say("offline.photo_unreadable"));
  }).catch(() => complain(say("offline.not_saved")));
});

byID("photos").addEventListener("click", ({ target }) => target.dataset.remove && store.discard(target.dataset.remove));

byID("attach").addEventListener("click", async () => {
  const { entry, photos } = shown;
  for (const photo of photos) await store.amend(photo.seq, { entry: entry.id });
  sync();
});
