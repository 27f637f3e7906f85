// Wording and drawing for the page that walks rounds.

export const byID = (id) => document.getElementById(id);

const texts = JSON.parse(byID("texts").textContent);
export const lang = document.documentElement.lang;

// say words a message of the catalogue.
export const say = (id, values = {}) => texts[id].replace(/\{(\w+)\}/g, (_, name) => values[name]);

export const isSkip = (result) => `skip.${result}` in texts;

// wording is a queued entry in a few words.
export function wording(entry) {
  if (isSkip(entry.result)) return say("stop.skipped", { why: say(`skip.${entry.result}`) });
  return say(`state.${entry.result}`) + (entry.leak ? `, ${entry.leak}\u00a0${say(`unit.${entry.unit}`)}` : "");
}

export const refusal = (item) => say("offline.refused", { why: item.refused.reason ?? say("offline.too_large") });

// at is the address of a view of this page.
export const at = (place) => `#${new URLSearchParams(place)}`;

// h makes an element. Strings among its children are text, and false ones are left out.
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

// rendered is for what the server's templates have made, and escaped.
export function rendered(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

// fill leaves an element alone if it holds this already, so that a tap under way is not lost.
export function fill(element, ...children) {
  const filled = element.cloneNode();
  filled.append(...children.filter(Boolean));
  if (!filled.isEqualNode(element)) element.replaceChildren(...filled.childNodes);
}
