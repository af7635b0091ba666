// Read values off the sheet, as a ruler would: from where things are drawn. Lengths are in mm on paper.

import { byId, shape } from "./dom.js";

const overlay = byId("overlay");
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NEAR = 0.02; // of the paper's width; a pointer this near to a curve is on it
let sheet = null;
let pointer = null;

export function readFrom(reading) {
  [sheet, pointer] = [reading, null];
  overlay.setAttribute("viewBox", `0 0 ${sheet.width} ${sheet.height}`);
  overlay.replaceChildren(...sheet.straightedges.map(straightedge));
  const hint = sheet.straightedges.length ? "Drag an end of the straightedge." : "Point at the chart to read a value.";
  say(sheet.straightedges.length || sheet.plots.length ? hint : "");
}

const say = (words) => (byId("readout").textContent = words);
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
  for (const curve of plot.curves) {
    curve.points.slice(1).forEach(([x2, y2], n) => {
      const [x1, y1] = curve.points[n];
      if ((x - x1) * (x - x2) > 0 || x1 === x2) return;
      const height = between(y1, y2, (x - x1) / (x2 - x1));
      if (Math.abs(height - y) < (nearest ? Math.abs(nearest.y - y) : NEAR * sheet.width)) nearest = { curve, y: height };
    });
  }
  return nearest;
}

function valueAt({ places, values }, share) {
  const after = Math.min(Math.max(places.findLastIndex((place) => place < share) + 1, 1), places.length - 1);
  return between(values[after - 1], values[after], (share - places[after - 1]) / (places[after] - places[after - 1]));
}

overlay.addEventListener("pointermove", (event) => sheet?.plots.length && point(onPaper(event)));
byId("desk").addEventListener("keydown", (event) => {
  if (!STEPS[event.key] || !sheet?.plots.length) return;
  const { left, right, top, bottom } = sheet.plots.at(-1).frame;
  point(moved(pointer ?? [(left + right) / 2, (top + bottom) / 2], event));
});

// Nomograms

function straightedge(ends, number) {
  const [line, dots] = [shape("path", { class: "straightedge" }), shape("g")];
  const handles = ends.map((_, end) => {
    const label = `End ${end + 1} of straightedge ${number + 1}. The arrow keys move it.`;
    const handle = shape("circle", { class: "handle", r: sheet.width / 110, tabindex: 0, role: "button", "aria-label": label });
    handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
    handle.addEventListener("pointermove", (event) => handle.hasPointerCapture(event.pointerId) && move(end, onPaper(event)));
    handle.addEventListener("keydown", (event) => STEPS[event.key] && move(end, moved(ends[end], event)));
    return handle;
  });
  function place() {
    line.setAttribute("d", `M${ends[0]}L${ends[1]}`);
    handles.forEach((handle, end) => ["cx", "cy"].forEach((name, axis) => handle.setAttribute(name, ends[end][axis])));
  }
  function move(end, [x, y]) {
    ends[end] = [Math.min(Math.max(x, 0), sheet.width), Math.min(Math.max(y, 0), sheet.height)];
    place();
    const found = sheet.scales.flatMap((scale) => crossings(scale, ends));
    dots.replaceChildren(...found.map(({ x: cx, y: cy }) => shape("circle", { class: "dot", cx, cy, r: sheet.width / 300 })));
    say(found.map(({ words }) => words).join("  ·  ") || "The straightedge crosses no scale.");
  }
  place();
  return shape("g", {}, line, dots, handles);
}

// It reaches a little beyond its handles, so that a handle need not sit exactly on its scale.
function crossings(scale, [[x1, y1], [x2, y2]]) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const side = ([x, y]) => (x - x1) * (y2 - y1) - (y - y1) * (x2 - x1);
  return scale.points.slice(1).flatMap((after, n) => {
    const before = scale.points[n];
    if (side(before) > 0 === side(after) > 0) return [];
    const share = side(before) / (side(before) - side(after));
    const [x, y] = [between(before[0], after[0], share), between(before[1], after[1], share)];
    const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / length;
    if (Math.abs(along - length / 2) > length / 2 + 2 * NEAR * sheet.width) return [];
    return [{ x, y, words: stated(scale, between(scale.values[n], scale.values[n + 1], share)) }];
  });
}
