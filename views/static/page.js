// A print button is hidden until there is a script to make it work.
for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

// On a phone, tabs and filters scroll sideways; the chosen one must be in view.
for (const chosen of document.querySelectorAll(":is(.tabs, .chips) > [aria-current]")) {
  const row = chosen.parentElement;
  row.scrollLeft = chosen.offsetLeft - row.offsetLeft - (row.clientWidth - chosen.offsetWidth) / 2;
}

// A part that htmx fetches knows nothing of what was typed into it since it was asked for.
const typedSince = new Set();
document.addEventListener("htmx:beforeSend", () => typedSince.clear());
document.addEventListener("input", ({ target }) => typedSince.add(target));
document.addEventListener("htmx:afterSwap", () => {
  for (const typed of typedSince) {
    const shown = document.getElementById(typed.id);
    if (shown && shown !== typed) shown.value = typed.value;
  }
});
