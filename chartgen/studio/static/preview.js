// The sheet, with zoom. It is shown as a picture, so nothing in it can run.

import { byId } from "./dom.js";
import { readFrom } from "./reading.js";

const [desk, paper, picture] = ["desk", "paper", "sheet"].map(byId);
const MARGIN = 40; // px, around a sheet that is fitted
const ZOOM_STEP = 1.5;
const GREATEST_ZOOM = 12;
let size = null; // of the paper, in mm
let zoom = 1;

export function clearSheet() {
  paper.hidden = true;
  size = null;
  zoom = 1;
  byId("diagnostics").replaceChildren();
  byId("readout").textContent = "";
}

export async function showSheet({ svg, caption, reading }) {
  const earlier = picture.src;
  picture.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  picture.alt = caption;
  await picture.decode().catch(() => {}); // a newer sheet may come first
  URL.revokeObjectURL(earlier);
  size = reading;
  paper.hidden = false;
  resize();
  readFrom(reading);
}

function resize() {
  if (!size) return;
  const fitted = Math.min((desk.offsetWidth - MARGIN) / size.width, (desk.offsetHeight - MARGIN) / size.height);
  paper.style.width = `${size.width * fitted * zoom}px`;
  paper.style.height = `${size.height * fitted * zoom}px`;
}

// The point of the sheet that is at (x, y) on the screen stays there.
function zoomTo(wanted, x, y) {
  const view = desk.getBoundingClientRect();
  const before = paper.getBoundingClientRect();
  x ??= view.left + view.width / 2;
  y ??= view.top + view.height / 2;
  zoom = Math.min(Math.max(wanted, 1), GREATEST_ZOOM);
  resize();
  const after = paper.getBoundingClientRect();
  desk.scrollLeft += after.left + ((x - before.left) / before.width) * after.width - x;
  desk.scrollTop += after.top + ((y - before.top) / before.height) * after.height - y;
}

byId("zoom-in").onclick = () => zoomTo(zoom * ZOOM_STEP);
byId("zoom-out").onclick = () => zoomTo(zoom / ZOOM_STEP);
byId("zoom-fit").onclick = () => zoomTo(1);
desk.addEventListener("wheel", (event) => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoomTo(zoom * Math.exp(-event.deltaY / 300), event.clientX, event.clientY);
});
new ResizeObserver(resize).observe(desk);
