// Read values off the sheet, as a ruler would: from where things are drawn. Lengths are in mm on paper.

import { byId, shape } from "./dom.js";

const overlay = byId("overlay");
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NEAR = 0.02; // of the paper's width; a pointer this near to a curve is on it
let sheet = null;
let pointer = null;

export function readFrom(reading) {
  sheet = reading;
  pointer = null;
  overlay.setAttribute("viewBox", `0 0 ${sheet.width} ${sheet.height}`);
  overlay.replaceChildren(...sheet.straightedges.map(straightedge));
  if (sheet.straightedges.length) say("Drag an end of the straightedge.");
  else if (sheet.plots.length) say("Point at the chart to read a value.");
  else say("");
}

const say = (words) => (byId("readout").textContent = words);
const clamped = (value, low, high) => Math.min(Math.max(value, low), high);
const between = (a, b, share) => a + share * (b - a);

function stated({ title, unit }, value) {
  const number = Math.abs(value) < 1e-12 ? "0" : String(Number(value.toPrecision(3))).replace("-", "−");
  return `${title}: ${number} ${unit}`.trim();
}

function onPaper(event) {
  const box = overlay.getBoundingClientRect();
  return [((event.clientX - box.left) / box.width) * sheet.width, ((event.clientY - box.top) / box.height) * sheet.height];
}

function moved([x, y], event) {
  const [right, down] = STEPS[event.key];
  const step = sheet.width / (event.shiftKey ? 50 : 400);
  event.preventDefault();
  event.stopPropagation();
  return [x + right * step, y + down * step];
}

// Charts

function point([x, y]) {
  pointer = [x, y];
  const plot = sheet.plots.find(({ frame }) => x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom);
  overlay.replaceChildren();
  if (!plot) return;
  const { left, right, top, bottom } = plot.frame;
  const nearest = nearestCurve(plot, x, y);
  y = nearest?.y ?? y;
  const lines = shape("path", { class: "guide", d: `M${x} ${bottom}V${y}H${left}` });
  overlay.append(lines, shape("circle", { class: "dot", cx: x, cy: y, r: sheet.width / 260 }));
  const parts = [
    stated(plot.x, valueAt(plot.x, (x - left) / (right - left))),
    stated(plot.y, valueAt(plot.y, (bottom - y) / (bottom - top))),
    nearest?.curve.label && `on the curve ${nearest.curve.label}`,
    nearest?.curve.caution && "outside the valid range",
  ];
  say(parts.filter(Boolean).join("  ·  "));
}

// Straight above or below the pointer, so that the reading keeps its x.
function nearestCurve(plot, x, y) {
  let nearest = null;
  let leastDistance = NEAR * sheet.width;
  for (const curve of plot.curves) {
    for (let index = 1; index < curve.points.length; index++) {
      const [x1, y1] = curve.points[index - 1];
      const [x2, y2] = curve.points[index];
      const spansX = (x - x1) * (x - x2) <= 0 && x1 !== x2;
      if (!spansX) continue;
      const height = between(y1, y2, (x - x1) / (x2 - x1));
      if (Math.abs(height - y) < leastDistance) {
        leastDistance = Math.abs(height - y);
        nearest = { curve, y: height };
      }
    }
  }
  return nearest;
}

// Interpolate an axis at a share of its length.
function valueAt({ places, values }, share) {
  const before = clamped(places.findLastIndex((place) => place < share), 0, places.length - 2);
  const after = before + 1;
  return between(values[before], values[after], (share - places[before]) / (places[after] - places[before]));
}

overlay.addEventListener("pointermove", (event) => {
  if (sheet?.plots.length) point(onPaper(event));
});
byId("desk").addEventListener("keydown", (event) => {
  if (!STEPS[event.key] || !sheet?.plots.length) return;
  const { left, right, top, bottom } = sheet.plots.at(-1).frame;
  point(moved(pointer ?? [(left + right) / 2, (top + bottom) / 2], event));
});

// Nomograms

function straightedge(ends, number) {
  const line = shape("path", { class: "straightedge" });
  const dots = shape("g");
  const handles = ends.map((_, end) => {
    const label = `End ${end + 1} of straightedge ${number + 1}. The arrow keys move it.`;
    const handle = shape("circle", { class: "handle", r: sheet.width / 110, tabindex: 0, role: "button", "aria-label": label });
    handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
    handle.addEventListener("pointermove", (event) => {
      if (handle.hasPointerCapture(event.pointerId)) move(end, onPaper(event));
    });
    handle.addEventListener("keydown", (event) => {
      if (STEPS[event.key]) move(end, moved(ends[end], event));
    });
    return handle;
  });
  function place() {
    line.setAttribute("d", `M${ends[0]}L${ends[1]}`);
    ends.forEach(([x, y], end) => {
      handles[end].setAttribute("cx", x);
      handles[end].setAttribute("cy", y);
    });
  }
  function move(end, [x, y]) {
    ends[end] = [clamped(x, 0, sheet.width), clamped(y, 0, sheet.height)];
    place();
    const readings = sheet.scales.flatMap((scale) => crossings(scale, ends));
    dots.replaceChildren(...readings.map(({ x: cx, y: cy }) => shape("circle", { class: "dot", cx, cy, r: sheet.width / 300 })));
    say(readings.map(({ words }) => words).join("  ·  ") || "The straightedge crosses no scale.");
  }
  place();
  return shape("g", {}, line, dots, handles);
}

// Where the straightedge crosses a scale. It reaches a little beyond its handles, so they need not sit exactly on one.
function crossings(scale, [[x1, y1], [x2, y2]]) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const side = ([x, y]) => (x - x1) * (y2 - y1) - (y - y1) * (x2 - x1);
  return scale.points.slice(1).flatMap((after, n) => {
    const before = scale.points[n];
    const areOnOneSide = (side(before) > 0) === (side(after) > 0);
    if (areOnOneSide) return [];
    const share = side(before) / (side(before) - side(after));
    const x = between(before[0], after[0], share);
    const y = between(before[1], after[1], share);
    const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / length;
    if (Math.abs(along - length / 2) > length / 2 + 2 * NEAR * sheet.width) return [];
    return [{ x, y, words: stated(scale, between(scale.values[n], scale.values[n + 1], share)) }];
  });
}
