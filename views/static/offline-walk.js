// The page that walks rounds. It draws only from what the phone keeps, so it is
// the same with a network and without. The view is in the address, after the #.
import * as store from "./offline-store.js";
import { installWorker, keepTrying, server, sync } from "./offline-sync.js";
import { at, byID, fill, h, refusal, rendered, say } from "./offline-dom.js";
import { drawQueue } from "./offline-queue.js";
import { drawPrevious, drawStop, entryAt, guard, nextStop, refusedAt } from "./offline-stop.js";

const CLOCK_SLACK_MS = Number(byID("main").dataset.clockSlack);
// No phone walks a round for this long without meeting the server.
const LONGEST_AWAY_MS = 90 * 24 * 3600 * 1000;

const place = () => new URLSearchParams(location.hash.slice(1));
let drawn, drawing = 0;

function clockIsWrong() {
  const met = store.contact.get();
  if (!met) return false;
  const since = Date.now() - met.phone;
  return Math.abs(met.phone - met.server) > CLOCK_SLACK_MS || since < -CLOCK_SLACK_MS || since > LONGEST_AWAY_MS;
}

function drawStatus({ me, queue, mine }) {
  const refused = mine.filter((item) => item.refused).length;
  fill(byID("author"), me?.name ?? document.title);
  fill(byID("count"), queue.length > 0 ? say("offline.waiting", { n: queue.length }) : say("offline.all_sent"));
  byID("count").classList.toggle("waiting", queue.length > 0);
  byID("no-network").hidden = server.link !== "none";
  byID("signed-out").hidden = server.link !== "signed-out";
  byID("wrong-clock").hidden = !clockIsWrong();
  byID("refused").hidden = refused === 0;
  fill(byID("refused").firstElementChild, say("offline.refused_count", { n: refused }));
}

const visited = (mine, round) => round.stops.filter((stop) => entryAt(mine, round, stop)).length;
const progress = (mine, round) => say("round.progress", { done: visited(mine, round), all: round.stops.length });

function drawRounds({ mine, rounds }) {
  const open = rounds.filter((round) => !round.finished);
  fill(byID("rounds"), ...open.map((round) => h("li", {},
    h("a", { href: at({ round: round.id }) }, h("b", {}, round.name), h("p", { class: "quiet" }, progress(mine, round))))));
  byID("no-rounds").hidden = open.length > 0;
  byID("not-here").hidden = !place().has("absent") && !place().has("round");
}

function drawRound({ mine, round }) {
  const next = nextStop(mine, round), finish = byID("finish");
  const sent = server.link === "ok" && !mine.some((item) => item.round === round.id && item.kind === "entry");
  fill(byID("round-name"), `${round.name} `, h("span", {}, progress(mine, round)));
  Object.assign(byID("progress"), { max: round.stops.length, value: visited(mine, round) });
  Object.assign(byID("next"), { hidden: !next, href: at({ round: round.id, stop: next?.number }) });
  Object.assign(finish, { hidden: Boolean(next) || !sent || round.finished, action: `/rounds/${round.id}/finish` });
  finish.elements[0].value = server.csrf;
  byID("finish-later").hidden = Boolean(next) || sent || round.finished;
  Object.assign(byID("round-page"), { hidden: server.link === "none", href: `/rounds/${round.id}` });
  fill(byID("stops"), ...round.stops.map((stop) => {
    const entry = entryAt(mine, round, stop), refused = refusedAt(mine, round, stop);
    const summary = entry?.summaryHTML ? [rendered(entry.summaryHTML)]
      : [h("b", {}, stop.tag), entry && `: ${entry.text} `, entry && h("span", { class: "source" }, say("offline.on_phone"))];
    return h("li", {}, h("a", { href: at({ round: round.id, stop: stop.number }) },
      h("span", { class: "stop-number" }, String(stop.number)), ...summary, h("p", { class: "quiet" }, stop.location),
      refused && h("p", { class: "problem" }, refusal(refused))));
  }));
}

async function draw() {
  const turn = ++drawing, me = store.user.get(), { queue, rounds } = await store.snapshot(me?.id);
  if (turn !== drawing) return;
  const asked = place(), round = rounds.find(({ id }) => id === asked.get("round")), stop = round?.stops[asked.get("stop") - 1];
  const state = { me, queue, rounds, round, mine: queue.filter((item) => item.author === me?.id) };
  const view = asked.has("queue") ? "queue" : stop ? "stop" : round ? "round" : "rounds";
  const key = [view, me?.id, location.hash].join(), arrived = key !== drawn, formTop = byID("stop-form").offsetTop;
  drawn = key;
  drawStatus(state);
  // A round that is on its way is not yet one that is missing.
  const awaited = !round && asked.has("round") && server.link === "unknown";
  for (const name of ["queue", "stop", "round", "rounds"]) byID(`${name}-view`).hidden = name !== view || awaited;
  drawPrevious(state, round?.stops[asked.get("after") - 1]);
  if (view === "queue") drawQueue(state);
  else if (view === "stop") drawStop(state, stop, asked.get("correct"), arrived);
  else if (view === "round") drawRound(state);
  else drawRounds(state);
  if (view !== "queue") byID("back").href = location.hash || "#";
  if (arrived) scrollTo(0, 0);
  // A verdict that has just come may move the buttons from under a finger.
  if (Math.abs(byID("stop-form").offsetTop - formTop) > 8) guard();
}

// standIn finds the view for a page, or a label's address, that the server did not answer for.
function standIn(rounds) {
  const [, round, stop] = location.pathname.match(/^\/rounds\/([^/]+)(?:\/stops\/(\d+))?/) ?? [];
  if (round) return { round, ...(stop && { stop }) };
  const [, valve] = location.pathname.toLowerCase().match(/^\/(?:valves|v)\/([^/]+)/) ?? [];
  if (!valve) return {};
  for (const { id, stops, finished } of rounds) {
    const found = !finished && stops.find((s) => s.valve === valve);
    if (found) return { round: id, stop: found.number };
  }
  return { absent: "" };
}

async function start() {
  const me = store.user.get(), { queue, rounds } = await store.snapshot(me?.id);
  if (location.pathname !== "/walk") history.replaceState(null, "", `/walk${at(standIn(rounds))}`);
  const asked = place().get("round");
  const spent = (round) => round.finished && round.id !== asked && !queue.some((item) => item.round === round.id);
  for (const round of rounds.filter(spent)) await store.dropRound(me.id, round.id);
  store.changes.addEventListener("change", draw);
  addEventListener("hashchange", draw);
  await draw();
  sync(...[asked, ...rounds.filter((round) => !spent(round)).map(({ id }) => id)].filter(Boolean));
  keepTrying();
  // With no network this fails, and the worker that is there stays.
  if (isSecureContext && me) installWorker().catch(() => false);
}

start().catch(() => (byID("broken").hidden = false));
