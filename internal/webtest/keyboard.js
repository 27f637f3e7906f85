// Follows the focus while a test presses Tab through a page.
window.tabWalk = (() => {
  const reached = new Set(), faults = new Set();
  const name = e => e.outerHTML.replace(/\s+/g, " ").slice(0, 140);
  const shown = e => e.checkVisibility({ visibilityProperty: true });
  const ringed = e => {
    const style = getComputedStyle(e), box = e.getBoundingClientRect();
    return style.outlineStyle != "none" && parseFloat(style.outlineWidth) > 0 && style.outlineColor != "rgba(0, 0, 0, 0)" &&
      e.checkVisibility({ opacityProperty: true }) && box.width > 4 && box.height > 4 && box.right + scrollX > 0 && box.bottom + scrollY > 0;
  };
  // An input may be drawn by its label.
  const faces = e => [e, ...(e.labels ?? [])];
  const controls = [...document.querySelectorAll("a[href], button, input, select, textarea, summary, [role=button], [role=link]")]
    .filter(e => e.type != "hidden" && !e.matches(":disabled") && faces(e).some(shown));

  addEventListener("focusin", ({ target: e }) => {
    // The first stop counts, as a date's later parts draw a focus of their own.
    if (reached.has(e)) return;
    reached.add(e);
    if (!faces(e).some(ringed)) faults.add("no visible focus: " + name(e));
  }, true);

  // The walk starts before the page's first control, and ends after its last.
  const [start, end] = [0, 1].map(() => Object.assign(document.createElement("button"), { textContent: "·" }));
  let ended = false;
  end.addEventListener("focus", () => { ended = true; });
  end.addEventListener("keydown", event => event.preventDefault());
  reached.add(start).add(end);
  document.body.prepend(start);
  document.body.append(end);
  start.focus();

  // Tab stops at one radio button of a group, and the arrows lead to the rest.
  const byArrows = e => e.type == "radio" && [...reached].some(other => other.name == e.name && other.form == e.form);
  // A chart's links are for a pointer, if its table has the same ones.
  const byTwin = e => e.closest("svg") && [...reached].some(other => other.getAttribute("href") == e.getAttribute("href"));
  return {
    controls: controls.length,
    ended: () => ended,
    finish() {
      start.remove();
      end.remove();
      if (!ended) faults.add("Tab is trapped at " + name(document.activeElement));
      for (const e of controls) if (!reached.has(e) && !byArrows(e) && !byTwin(e)) faults.add("out of Tab's reach: " + name(e));
      return [...faults];
    },
  };
})();
tabWalk.controls;
