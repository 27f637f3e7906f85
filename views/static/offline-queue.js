// The view of what waits on this phone. Of someone else's items it gives only the number.
import * as store from "./offline-store.js";
import { sync } from "./offline-sync.js";
import { at, byID, fill, h, lang, refusal, say, wording } from "./offline-dom.js";

// doomed is the item whose Discard has been tapped once.
let doomed;

const button = (action, item, text) => h("button", { "data-action": action, "data-id": item.id, "data-seq": item.seq }, say(text));

function choices(item, round) {
  const stop = { round: item.round, stop: item.stop };
  if (item.id === doomed) return [button("spare", item, "form.cancel"), button("discard", item, "offline.discard_sure")];
  return [
    round && item.kind === "entry" && h("a", { class: "button", href: at({ ...stop, correct: item.id }) }, say("offline.enter_again")),
    round && !item.refused && h("a", { class: "button", href: at(stop) }, say("offline.open_stop")),
    item.refused && button("resend", item, "offline.send_again"),
    button("doom", item, "offline.discard"),
  ];
}

function row(item, rounds) {
  const round = rounds.find(({ id }) => id === item.round), draft = item.kind === "photo" && !item.entry;
  const time = new Date(item.at).toLocaleString(lang === "en" ? "en-GB" : lang, { dateStyle: lang === "en" ? "medium" : "short", timeStyle: "short", timeZone: round?.zone }).replace(",", "");
  return h("li", {},
    h("b", {}, item.tag), `: ${item.kind === "photo" ? say("offline.photo") : wording(item)}`,
    h("p", { class: "quiet note" }, [time, round?.name, item.note, draft && say("offline.photo_draft")].filter(Boolean).join(" · ")),
    item.refused && h("p", { class: "problem" }, refusal(item)),
    (item.refused || draft) && h("div", { class: "actions" }, ...choices(item, round)));
}

export function drawQueue({ queue, mine, rounds }) {
  const others = queue.filter((item) => !mine.includes(item));
  const authors = new Map(others.map((item) => [item.author, item.authorName]));
  fill(byID("queue"),
    ...[...mine].sort((a, b) => !a.refused - !b.refused).map((item) => row(item, rounds)),
    ...[...authors].map(([id, who]) => h("li", {}, say("offline.others", { who, n: others.filter((item) => item.author === id).length }))),
    queue.length === 0 && h("li", {}, say("offline.all_sent")));
  byID("send").hidden = mine.length === 0;
}

byID("send").addEventListener("click", () => sync());

byID("queue").addEventListener("click", async ({ target }) => {
  const { action, id, seq } = target.dataset;
  if (!action) return;
  doomed = action === "doom" ? id : null;
  if (action === "discard") await store.discard(id);
  if (action === "resend") await store.amend(Number(seq), { refused: undefined });
  store.changed();
  if (action === "discard" || action === "resend") sync();
});
