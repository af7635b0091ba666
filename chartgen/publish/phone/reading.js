// Interpolate between the values that chartgen has computed and checked. See scene/answers/patch.py.

const NODES = [0, 0.25, 0.5, 0.75, 1];

/** How far along its span a value lies, from 0 to 1. */
function shareOf(span, value) {
  const even = (number) => (span.shift === null ? number : Math.log(number + span.shift));
  return (even(value) - even(span.low)) / (even(span.high) - even(span.low));
}

function unpacked(text) {
  const bytes = new DataView(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  return Array.from({ length: bytes.byteLength / 4 }, (_, index) => bytes.getFloat32(4 * index, true));
}

/** By Lagrange's formula, along one input after the other. `shares` are of the patch. */
function interpolated(packed, shares) {
  let values = unpacked(packed);
  for (const share of shares) {
    const weights = NODES.map((node) =>
      NODES.reduce((weight, other) => (other === node ? weight : (weight * (share - other)) / (node - other)), 1));
    const size = values.length / NODES.length;
    const all = values;
    values = Array.from({ length: size }, (_, at) => weights.reduce((sum, w, node) => sum + w * all[node * size + at], 0));
  }
  return values[0];
}

/** A verdict only where the error of the interpolation cannot change it. */
function verdictOf(patch, shares) {
  if (!patch.uses || patch.doubt) return "unjudged";
  const logOfUse = interpolated(patch.uses, shares);
  if (logOfUse + patch.useError <= 0) return "meets";
  return logOfUse - patch.useError > 0 ? "fails" : "unjudged";
}

/** Gives either a `refusal`, which is the key of a sentence, or a `value` with its `verdict` and `doubt`. */
function read(question, numbers) {
  const isInside = question.inputs.every((span, n) => numbers[n] >= span.low && numbers[n] <= span.high);
  if (!isInside) return { refusal: "check_the_values" };
  const shares = question.inputs.map((span, n) => shareOf(span, numbers[n]));
  const around = question.patches.filter((one) => shares.every((share, n) => share >= one.low[n] && share <= one.high[n]));
  const patch = around.find((one) => one.values);
  if (!patch) return { refusal: around.length ? "off_the_sheet" : "no_answer" };

  const within = shares.map((share, n) => (share - patch.low[n]) / (patch.high[n] - patch.low[n]));
  const found = patch.log ? Math.exp(interpolated(patch.values, within)) : interpolated(patch.values, within);
  const error = patch.error * Math.max(Math.abs(found), question.smallest);
  if (!(found >= question.answer.low - error && found <= question.answer.high + error)) return { refusal: "off_the_sheet" };
  const isUnsureLimit = question.isALimit && patch.doubt;
  return {
    value: found + question.toward * error, // on the safe side, where there is one
    verdict: isUnsureLimit ? "unjudged" : question.isJudged ? verdictOf(patch, within) : "",
    doubt: question.doubts[patch.doubt || 0],
    // A value that was moved to the safe side may be off by twice the error.
  };
}
