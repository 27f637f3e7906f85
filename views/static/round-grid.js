// The keys of the grid in which a paper sheet is typed. Without them, Tab still moves.
{
  const form = document.querySelector("[data-round-grid]");
  const rows = [...form.querySelectorAll("tbody tr:not(.refusal)")].map((row) => [...row.querySelectorAll("input")]);
  const dripping = "3";

  const go = (row, column) => {
    const target = row === rows.length ? form.querySelector("button.primary") : rows[row]?.[column];
    target?.focus();
    target?.select?.();
  };

  rows.forEach((cells, row) => {
    cells[0].addEventListener("input", ({ target }) => {
      if (target.value === dripping) go(row, 1);
      else if (/^[1-8]$/.test(target.value)) go(row + 1, 0);
    });
    cells.forEach((cell, column) => cell.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
      const to = {
        Enter: [row + 1, 0],
        ArrowDown: [row + 1, column],
        ArrowUp: [row - 1, column],
        // Within a text, the arrows move the caret until it is at an end.
        ArrowLeft: cell.selectionStart === 0 && [row, column - 1],
        ArrowRight: cell.selectionEnd === cell.value.length && [row, column + 1],
      }[event.key];
      if (!to) return;
      event.preventDefault();
      go(...to);
    }));
  });

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      form.requestSubmit();
    } else if (event.target.name === "inspected_at") {
      event.preventDefault();
      go(0, 0);
    }
  });

  (form.querySelector("[aria-invalid]") ?? form.elements.inspected_at).focus();
}
