// Read and write numbers. The rounding is that of scene/wall/digits.py, and a test holds the two together.
"use strict";

const data = JSON.parse(document.getElementById("phone-data").textContent);
const NO_BREAK = "\u00a0";
// Up to each time in seconds, the step to which it is rounded.
const TIME_STEPS = [[100, 1], [600, 10], [3000, 60], [9000, 300], [18000, 900], [43200, 1800], [Infinity, 3600]];

function filled(template, values) {
  return template.replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
}

/** NaN unless it is a plain number, with a decimal comma or point. */
function parsed(typed) {
  const text = typed.trim().replace("−", "-").replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

/** "1,000" on an English sheet may mean one or a thousand. */
function mayHaveThousands(typed) {
  const found = /^[-+−]?[1-9]\d{0,2}([.,])\d{3}$/.exec(typed.trim());
  return found !== null && found[1] !== data.decimalMark;
}

/** `toward` is -1 to round down, 1 to round up and 0 for the nearest. */
function toStep(value, step, toward) {
  const steps = Number((value / step).toFixed(9));
  const round = toward > 0 ? Math.ceil : toward < 0 ? Math.floor : Math.round;
  return Number((step * round(steps)).toPrecision(13));
}

function toDigits(value, digits, toward) {
  return value && toStep(value, 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits), toward);
}

function written(value) {
  return String(Number(value.toPrecision(10))).replace(".", data.decimalMark).replace("-", "−");
}

function withUnit(value, unit) {
  return unit ? written(value) + NO_BREAK + unit : written(value);
}

function roughTime(seconds, toward) {
  if (seconds < 10) return toDigits(seconds, 2, toward || 1);
  return toStep(seconds, TIME_STEPS.find(([longest]) => seconds <= longest)[1], toward || 1);
}

function byTheClock(seconds, hasHours) {
  const hours = hasHours ? Math.floor(seconds / 3600) : 0;
  const parts = [[hours, "h"], [Math.floor(seconds / 60) - 60 * hours, "min"], [seconds % 60, "s"]];
  return parts.filter(([count]) => count).map(([count, unit]) => count + NO_BREAK + unit).join(NO_BREAK);
}

/** The answer as the sheet would print it. */
function rounded(question, value) {
  const { toward, seconds, isTemperature } = question;
  const unit = question.answer.unit;
  if (!question.isRough) return withUnit(isTemperature ? toStep(value, 0.1, toward) : toDigits(value, 3, toward), unit);
  if (seconds && value >= 0) {
    const time = roughTime(value * seconds, toward);
    return time >= 10 ? byTheClock(time, unit !== "min") : withUnit(time, "s");
  }
  return withUnit(isTemperature ? toStep(value, toward ? 0.1 : 1, toward) : toDigits(value, 2, toward), unit);
}

function finer(question, value) {
  const hasFewDigits = question.isTemperature && Math.abs(value) < 1;
  const shown = hasFewDigits ? toStep(value, 0.001, question.toward) : toDigits(value, 4, question.toward);
  return withUnit(shown, question.answer.unit);
}
