// What a phone keeps: its user, their rounds, and everyone's unsent entries and photos.
//
// The queue outlives releases. An item carries VERSION and is sent as it lies, so
// a new shape needs a new version, which these scripts and the server must read
// beside the old ones. docs/offline.md lists the fields.
const VERSION = 1;

const remembered = (key) => ({
  get: () => JSON.parse(localStorage.getItem(key)),
  set: (value) => localStorage.setItem(key, JSON.stringify(value)),
});

// user is whoever signed in last, until they sign out. An expired sign-in keeps them.
export const user = remembered("salnik.user");
// contact is what this clock and the server's showed when they last met.
export const contact = remembered("salnik.contact");

// changes fires "change" when this tab or another has written.
export const changes = new EventTarget();
export const changed = () => changes.dispatchEvent(new Event("change"));
const tabs = new BroadcastChannel("salnik");
tabs.onmessage = changed;
addEventListener("storage", changed);

const result = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

let opened;

function open() {
  const request = indexedDB.open("salnik", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("queue", { keyPath: "seq", autoIncrement: true });
    request.result.createObjectStore("files");
    request.result.createObjectStore("rounds", { keyPath: ["user", "id"] });
  };
  return result(request).then((db) => {
    db.onversionchange = db.onclose = () => {
      db.close();
      opened = null;
    };
    return db;
  });
}

// transact resolves once everything is on the disk, and otherwise nothing is.
async function transact(mode, work) {
  const names = ["queue", "files", "rounds"];
  let tx;
  try {
    tx = (await (opened ??= open())).transaction(names, mode, { durability: "strict" });
  } catch (error) {
    opened = null;
    throw error;
  }
  const done = new Promise((resolve, reject) => {
    tx.oncomplete = resolve;
    tx.onabort = () => reject(tx.error);
  });
  const working = (async () => work(Object.fromEntries(names.map((name) => [name, tx.objectStore(name)]))))();
  working.catch(() => tx.error || tx.abort());
  return (await Promise.all([working, done]))[0];
}

async function write(work) {
  const value = await transact("readwrite", work);
  changed();
  tabs.postMessage("change");
  return value;
}

export const items = () => transact("readonly", ({ queue }) => result(queue.getAll()));
export const file = (id) => transact("readonly", ({ files }) => result(files.get(id)));

// snapshot is the whole queue and one user's rounds, as they were at one moment.
export const snapshot = (userID = "") => transact("readonly", async ({ queue, rounds }) => ({
  queue: await result(queue.getAll()),
  rounds: await result(rounds.getAll(IDBKeyRange.bound([userID], [userID, []]))),
}));

export const keepRound = (round) => write(({ rounds }) => rounds.put(round));
export const dropRound = (userID, id) => write(({ rounds }) => rounds.delete([userID, id]));
export const dropRounds = () => write(({ rounds }) => rounds.clear());

// newID is a version 7 UUID. crypto.randomUUID is missing without HTTPS.
function newID() {
  const random = [...crypto.getRandomValues(new Uint8Array(9))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const hex = Math.max(0, Date.now()).toString(16).padStart(12, "0") + "7" + random.slice(0, 3) + "8" + random.slice(3);
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const newItem = (kind, author, round, stop) => ({
  v: VERSION, kind, id: newID(), author: author.id, authorName: author.name, lang: document.documentElement.lang,
  round: round.id, stop: stop.number, valve: stop.valve, tag: stop.tag, at: Date.now(),
});

export const sameStop = (a, b) => a.author === b.author && a.round === b.round && a.stop === b.stop;

// moment is to be taken at the tap: a phone may sleep before the entry is stored.
export const moment = () => ({ at: Date.now(), before: contact.get() });

// addEntry queues what was seen at a moment, with the photos taken for it. A mistake
// that the server cannot have is replaced; one that it may have is corrected there.
export const addEntry = (author, round, stop, seen, mistake) => write(async ({ queue }) => {
  const all = await result(queue.getAll());
  const entry = { ...newItem("entry", author, round, stop), ...seen };
  const old = mistake && all.find((item) => item.id === mistake.id);
  const replaces = old && (!old.tried || old.refused);
  if (replaces) {
    queue.delete(old.seq);
    if (mistake.inspected) Object.assign(entry, { at: old.at, before: old.before, after: old.after });
    // What a refused correction pointed at may be the very reason.
    if (!old.refused || stop.entry?.id === old.corrects && stop.entry?.mayCorrect) entry.corrects = old.corrects;
  } else if (mistake?.inspected) {
    entry.corrects = mistake.id;
  }
  queue.add(entry);
  for (const item of all) {
    if (item.kind === "photo" && sameStop(item, entry) && (!item.entry || replaces && item.entry === old.id)) {
      queue.put({ ...item, entry: entry.id });
    }
  }
});

// addPhoto keeps a photo that has no entry yet. Safari loses Blobs, so it takes the bytes.
export const addPhoto = (author, round, stop, bytes) => write(({ queue, files }) => {
  const photo = newItem("photo", author, round, stop);
  queue.add(photo);
  files.put(bytes, photo.id);
});

// amend changes an item and resolves to it, or to nothing if it has gone meanwhile.
export const amend = (seq, change) => write(async ({ queue }) => {
  const item = await result(queue.get(seq));
  if (item) queue.put(Object.assign(item, change));
  return item;
});

// markContact notes, in each entry that lacks one, the first contact after it was made.
export const markContact = (after, seqs) => write(async ({ queue }) => {
  for (const item of await result(queue.getAll())) {
    if (item.kind === "entry" && !item.after && seqs.includes(item.seq)) queue.put({ ...item, after });
  }
});

// settle lets go of an item that the server has stored, and keeps the stop as it is now.
export const settle = (item, stop) => write(async ({ queue, files, rounds }) => {
  queue.delete(item.seq);
  files.delete(item.id);
  const round = stop && await result(rounds.get([item.author, item.round]));
  if (round) rounds.put({ ...round, stops: round.stops.map((s) => (s.number === stop.number ? stop : s)) });
});

// discard deletes an item, and an entry's photos with it.
export const discard = (id) => write(async ({ queue, files }) => {
  for (const item of await result(queue.getAll())) {
    if (item.id !== id && item.entry !== id) continue;
    queue.delete(item.seq);
    files.delete(item.id);
  }
});
