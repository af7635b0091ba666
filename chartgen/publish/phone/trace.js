// Follow a reading on the sheet. A trace has `lines`, each a list of points, and `marks`. See traces.py.

/** The index, with a fraction, at which a rising or falling list reaches a value. */
function indexIn(list, value) {
  const sign = Math.sign(list[list.length - 1] - list[0]);
  let index = 0;
  while (index < list.length - 2 && sign * (value - list[index + 1]) > 0) index++;
  return index + ((value - list[index]) / (list[index + 1] - list[index]) || 0);
}

/** The entry at a share of the way along a list of numbers or of lists. */
function entryAt(list, share) {
  const place = share * (list.length - 1);
  const index = Math.max(0, Math.min(list.length - 2, Math.floor(place)));
  const mixed = (a, b) => (Array.isArray(a) ? a.map((one, n) => mixed(one, b[n])) : a + (place - index) * (b - a));
  return mixed(list[index], list[index + 1]);
}

function placeOn(axis, value) {
  const even = (number) => (axis.origin === null ? number : Math.log(Math.abs(number - axis.origin)));
  return entryAt(axis.places, indexIn(axis.knots.map(even), even(value)) / (axis.knots.length - 1));
}

function traceOfChart(chart, question, start, answer) {
  const [x, y] = question.startsOnY ? [answer, start] : [start, answer];
  const point = [placeOn(chart.x, x), placeOn(chart.y, y)];
  return { lines: [[[point[0], chart.y.edge], point, [chart.x.edge, point[1]]]], marks: [point] };
}

/** The share of a scale at which a straightedge crosses it; of several, that nearest to `near`. */
function crossing(points, [x1, y1], [x2, y2], near) {
  const sides = points.map(([x, y]) => (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1));
  const last = points.length - 1;
  const shares = [];
  for (let index = 0; index < last; index++) {
    const part = sides[index] / (sides[index] - sides[index + 1]);
    // The first and the last piece go on beyond the scale's ends.
    if ((part >= 0 || index === 0) && (part <= 1 || index === last - 1)) shares.push((index + part) / last);
  }
  return shares.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0] ?? NaN;
}

/** `values` has the inputs and the answer, by name. */
function traceOfNomogram({ scales, layings }, values) {
  const shareOn = (scale) => indexIn(scale.values, values.get(scale.name)) / (scale.values.length - 1);
  const shares = scales.map((scale) => (values.has(scale.name) ? shareOn(scale) : 0.5));
  const startOf = (number) => entryAt(scales[number].ladder || scales[number].points, shares[number]);
  if (!layings.length) return { lines: [], marks: [startOf(0)] };
  const lines = [];
  const marks = [];
  for (const { known, found, pair = [], grid, block, up } of layings) {
    const onThePair = (table) => entryAt(entryAt(table, shares[pair[0]]), shares[pair[1]]);
    const scale = scales[found];
    let points;
    if (block) {
      shares[found] = (onThePair(block)[0] + 1) / 2;
      const [start, end] = [startOf(pair[0]), entryAt(scale.points, shares[found])];
      points = [start, up ? [start[0], end[1]] : [end[0], start[1]], end];
    } else {
      points = known.filter((number) => !pair.includes(number)).map(startOf);
      if (grid) points.push(onThePair(grid));
      shares[found] = crossing(scale.points, points[0], points[1], shares[found]);
      points.push(entryAt(scale.points, shares[found]));
    }
    lines.push(points);
    marks.push(...points);
    if (scale.ladder) lines.push([points[2], startOf(found)]);
    scales.forEach((other, number) => {
      if (other.name && other.name === scale.name) shares[number] = shares[found];
    });
  }
  return { lines, marks };
}

function draw(group, { lines, marks }) {
  const path = (kind, runs) => {
    const element = document.createElementNS(group.namespaceURI, "path");
    const drawable = runs.filter((run) => run.flat().every(Number.isFinite));
    element.setAttribute("class", kind);
    element.setAttribute("d", drawable.map((run) => "M" + run.join("L")).join(""));
    return element;
  };
  group.replaceChildren(path("halo", lines), path("line", lines), path("mark", marks.map((mark) => [mark, mark])));
}
