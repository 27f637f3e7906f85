// Shrinks photos on the phone, where a camera's 5 MB would take minutes to send.

// The longer side that the server keeps (photo.Side).
const SIDE = 1600;
const QUALITY = 0.85;

// shrinkPhoto resolves to an upright JPEG Blob with no metadata, never enlarged.
// It rejects if the browser cannot read the file.
export async function shrinkPhoto(file, side = SIDE) {
  // A bitmap is turned by the file's EXIF unless told otherwise.
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(1, side / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(bitmap.width * scale));
  canvas.height = Math.max(1, Math.round(bitmap.height * scale));
  const context = canvas.getContext("2d");
  context.fillStyle = "#fff"; // JPEG would make what is transparent black
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const blob = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
  if (!blob) throw new Error("the browser made no JPEG");
  return blob;
}

// One at a time, for a phone's memory. What the browser cannot read goes as it
// is, and the server says what is wrong with it.
async function shrinkChosen(input) {
  const small = new DataTransfer();
  for (const file of [...input.files]) {
    small.items.add(await shrinkPhoto(file).then((blob) => new File([blob], file.name, { type: blob.type }), () => file));
  }
  input.files = small.files;
}

// With a script, choosing a photo sends it.
for (const form of document.querySelectorAll("form[data-photos]")) {
  const status = form.querySelector("[data-sending]");
  form.classList.add("instant");
  for (const label of form.querySelectorAll("label")) label.classList.add("button");
  form.addEventListener("change", async ({ target }) => {
    if (target.files.length === 0) return;
    status.textContent = status.dataset.sending;
    try {
      await shrinkChosen(target);
    } finally {
      form.submit();
    }
  });
  // After Back, the button lets a photo that did not get through be sent again.
  addEventListener("pageshow", () => {
    status.textContent = "";
    form.querySelector("button").hidden = ![...form.querySelectorAll("[type=file]")].some((input) => input.files.length > 0);
  });
  form.querySelector("button").hidden = true;
}
