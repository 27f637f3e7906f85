// The drop counter and the timed volume. Each puts its result into the form's rate.

// parseNumber reads a number that is not negative, with a decimal comma or point, or gives NaN.
export function parseNumber(text) {
  const plain = text.trim().replace(",", ".");
  return /^((\d+|\d{1,3}(\s\d{3})+)(\.\d*)?|\.\d+)$/.test(plain) ? Number(plain.replace(/\s/g, "")) : NaN;
}

const written = (value, options) => value.toLocaleString(document.documentElement.lang, { useGrouping: false, ...options });

function setUp(tools) {
  const form = tools.closest("form"), part = (name) => tools.querySelector(`[data-${name}]`);
  const { leak, leak_unit: unit, collected_cm3: volume, collected_s: seconds } = form.elements;
  let drops = [], started = null, dropTimer, watchTimer;

  const setRate = (rate, code) => {
    leak.value = Number.isFinite(rate) ? written(rate, { maximumSignificantDigits: 3 }) : "";
    unit.value = code;
  };

  // n taps have n − 1 intervals between them: the first drop only starts the timer.
  const countDrop = (time) => {
    part("drops").textContent = drops.push(time);
    dropTimer ??= setInterval(() => (part("elapsed").textContent = Math.floor((performance.now() - drops[0]) / 1000)), 200);
    setRate((drops.length - 1) * 60_000 / (time - drops[0]), "drops_min");
  };
  const forgetDrops = () => {
    clearInterval(dropTimer);
    [drops, dropTimer] = [[], null];
    part("drops").textContent = part("elapsed").textContent = 0;
  };
  part("drop").addEventListener("click", (event) => countDrop(event.timeStamp));
  part("again").addEventListener("click", () => {
    forgetDrops();
    leak.value = "";
  });

  const divide = () => {
    const [cm3, s] = [volume, seconds].map((input) => parseNumber(input.value));
    part("unreadable").hidden = (!volume.value || cm3 > 0) && (!seconds.value || s > 0);
    setRate(cm3 > 0 && s > 0 && started === null ? cm3 * 60 / s : NaN, "cm3_min");
  };
  const stopWatch = () => {
    clearInterval(watchTimer);
    started = null;
    part("watch").textContent = part("watch").dataset.start;
  };
  const showWatch = (time) => (seconds.value = written(Math.max(0.1, (time - started) / 1000), { maximumFractionDigits: 1 }));
  part("watch").addEventListener("click", ({ target, timeStamp }) => {
    if (started === null) {
      started = timeStamp;
      target.textContent = target.dataset.stop;
      watchTimer = setInterval(() => showWatch(performance.now()), 200);
    } else {
      showWatch(timeStamp);
      stopWatch();
    }
    divide();
  });
  for (const input of [volume, seconds]) {
    input.addEventListener("input", divide);
    // Enter would send the form before the other number is typed.
    input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  }

  form.addEventListener("reset", () => {
    forgetDrops();
    stopWatch();
    part("unreadable").hidden = true;
  });
  tools.hidden = false;
}

document.querySelectorAll("[data-measure]").forEach(setUp);
