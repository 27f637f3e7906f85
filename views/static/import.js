// Refuses files that are too large before they are sent, and says that sending has begun.
const form = document.querySelector(".upload-form");
const input = form.querySelector("[type=file]");
const status = form.querySelector("[data-sending]");

input.addEventListener("change", () => {
  const bytes = [...input.files].reduce((sum, file) => sum + file.size, 0);
  input.setCustomValidity(bytes > Number(form.dataset.maxBytes) ? input.dataset.tooLarge : "");
  status.textContent = input.validity.customError ? input.validationMessage : "";
});
form.addEventListener("submit", () => { status.textContent = status.dataset.sending; });
window.addEventListener("pageshow", () => { status.textContent = ""; });
