// The inputs, and the answers that follow them.

const SLIDER_STEPS = 1000;
const reader = document.getElementById("reader");
const all = (selector) => [...reader.querySelectorAll(selector)];

/** A round step: at most a twentieth of the span, or a tenth of the value where the span covers decades. */
function stepAt(span, value) {
  const most = coversDecades(span) ? (value + span.shift) / 10 : (span.high - span.low) / 20;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * [5, 2, 1].find((digit) => digit * power <= most * 1.000001);
}

function coversDecades(span) {
  return span.shift !== null && span.high > 30 * (span.low + span.shift);
}

function makeField(span, element) {
  const [entry, slider] = element.querySelectorAll("input");
  const inside = (value) => Math.min(span.high, Math.max(span.low, value));
  const onTheSlider = coversDecades(span) ? span : { ...span, shift: null };
  const valueAt = (share) => {
    const { low, high, shift } = onTheSlider;
    const value = shift === null ? low + share * (high - low) : (low + shift) * ((high + shift) / (low + shift)) ** share - shift;
    return share === 0 ? low : share === 1 ? high : toStep(value, stepAt(span, value), 0);
  };
  const field = { span, element, number: () => (mayHaveThousands(entry.value) ? NaN : parsed(entry.value)) };
  const moveSlider = () => {
    if (!Number.isNaN(field.number())) slider.value = SLIDER_STEPS * shareOf(onTheSlider, inside(field.number()));
  };
  const set = (value) => {
    entry.value = written(inside(value));
    slider.setAttribute("aria-valuetext", withUnit(inside(value), span.unit));
  };
  const step = (way) => {
    const value = inside(Number.isNaN(field.number()) ? span.low : field.number());
    const size = stepAt(span, value);
    set(toStep(value, size, -way) + way * size);
    moveSlider();
    update();
  };
  /** Says what is wrong with the entry, for the spans that need it. */
  field.check = (spans) => {
    const [low, high] = [Math.min(...spans.map((one) => one.low)), Math.max(...spans.map((one) => one.high))];
    const number = field.number();
    let fault = "";
    if (mayHaveThousands(entry.value)) fault = data.words.no_thousands_mark;
    else if (Number.isNaN(number)) fault = data.words.enter_a_number;
    else if (number < low || number > high) fault = data.words.outside;
    element.hidden = !spans.length;
    entry.setAttribute("aria-invalid", Boolean(fault));
    element.querySelector(".fault").textContent = spans.length ? filled(fault, endsOf({ ...span, low, high })) : "";
  };
  entry.addEventListener("input", moveSlider);
  slider.addEventListener("input", () => set(valueAt(slider.value / SLIDER_STEPS)));
  element.querySelector(".less").addEventListener("click", () => step(-1));
  element.querySelector(".more").addEventListener("click", () => step(1));
  field.start = (share) => {
    set(span.start ?? valueAt(share));
    moveSlider();
  };
  return field;
}

function endsOf(span) {
  return { low: withUnit(toDigits(span.low, 6, 1), span.unit), high: withUnit(toDigits(span.high, 6, -1), span.unit) };
}

function show(element, question, reading) {
  const lines = { verdict: "", caption: "", value: "", finer: "", remark: "" };
  if (reading.refusal) {
    lines.verdict = question.isJudged || question.isALimit ? data.words.unjudged : "";
    lines.remark = data.words[reading.refusal];
  } else {
    const isUnjudged = reading.verdict === "unjudged";
    lines.verdict = data.words[reading.verdict] ?? "";
    lines.remark = [reading.doubt, isUnjudged ? data.words.not_a_pass : question.remark].filter(Boolean).join("\n");
    if (!(question.isALimit && isUnjudged)) { // a limit that is in doubt would be acted on
      lines.caption = question.caption;
      lines.value = filled(question.about, { value: rounded(question, reading.value) });
      lines.finer = filled(data.words.finer, { value: finer(question, reading.value) });
    }
  }
  element.className = "answer " + (reading.refusal || reading.doubt ? "unjudged" : reading.verdict);
  for (const [kind, text] of Object.entries(lines)) element.querySelector("." + kind).textContent = text;
}

function traceOf(part, question, numbers, reading) {
  if (reading.refusal) return { lines: [], marks: [] };
  if (!part.trace.scales) return traceOfChart(part.trace, question, numbers[0], reading.value);
  const inputs = question.inputs.map((span, n) => [span.name, numbers[n]]);
  const values = new Map([...Object.entries(question.places), ...inputs, [question.answer.name, reading.value]]);
  return traceOfNomogram(part.trace, values);
}

function update() {
  const picks = all("select").map((select) => select.selectedIndex);
  for (const box of all("[data-picks]")) box.hidden = box.dataset.picks !== picks.join(" ");
  const needed = [];
  data.parts.forEach((part, index) => {
    const question = part.questions.find((one) => one.picks.every((pick, n) => pick === picks[part.choices[n]]));
    const numbers = question.inputs.map((span) => fields.find((field) => field.span.key === span.key).number());
    const reading = read(question, numbers);
    show(all(".answer")[index], question, reading);
    draw(all(".trace")[index], traceOf(part, question, numbers, reading));
    needed.push(...question.inputs);
  });
  for (const field of fields) field.check(needed.filter((span) => span.key === field.span.key));
}

/** At the sheet's example, or else at round values that have an answer. */
function start() {
  const shares = [0.5, 0.25, 0.75, 0.1, 0.9];
  for (const first of shares) {
    for (const others of shares) {
      fields.forEach((field, index) => field.start(index ? others : first));
      update();
      if (!fields.length || reader.querySelector(".value").textContent) return;
    }
  }
}

const fields = reader ? all("[data-field]").map((element, index) => makeField(data.fields[index], element)) : [];
if (reader) {
  reader.addEventListener("input", update);
  reader.addEventListener("change", update);
  start();
  // Only now, so that a browser that cannot run all this shows no dead inputs.
  reader.hidden = false;
  document.getElementById("no-scripts").hidden = true;
}
