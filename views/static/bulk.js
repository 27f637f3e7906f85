// The box in a list's head ticks every row. It is found by its event, because
// htmx replaces the list.
document.addEventListener("change", ({ target }) => {
  if (!target.closest(".tick")) return;
  const all = document.querySelector("[data-tick-all]");
  const rows = [...document.querySelectorAll("tbody .tick [type=checkbox]")];
  if (target === all) for (const row of rows) row.checked = all.checked;
  all.checked = rows.every((row) => row.checked);
  all.indeterminate = !all.checked && rows.some((row) => row.checked);
  // Whoever ticks a row means those rows, and not the whole list.
  const scope = document.querySelector("#bulk [name=scope]");
  if (scope) scope.value = "ticked";
});
