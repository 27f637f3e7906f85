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
