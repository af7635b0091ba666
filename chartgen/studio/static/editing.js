// The open spec. Its text is the one truth: the form, the editor and the sheet all follow from it.

import { ask, byId, download, element, stemOf, tell } from "./dom.js";
import { formIn } from "./form.js";
import { clearSheet, showSheet } from "./preview.js";
import { Refusal, call, send, withProgress } from "./server.js";
import { goToLine, showLineDiagnostics, showText, whenTheTextChanges } from "./yaml.js";

const ONE_STEP = 1500; // ms; typing in one place with no longer pause is undone as a whole
const TYPED_TEXT = null; // stands among the changes for an edit of the YAML itself
const CONFLICT = 409; // the HTTP status of a save that would replace something unseen

const { showChosen, showFieldDiagnostics, showForm } = formIn(byId("form"), enqueue);
let folder = "";
let spec = { name: "", text: "", seen: "" };
let history = { done: [], undone: [], place: "", time: 0 };
let waiting = []; // the changes that the server has not had yet
let sending = Promise.resolve();
let drawings = 0;
let drawnText = "";

export async function openSpec(name) {
  await sending.catch(() => {});
  spec = { name, text: "", seen: "" };
  history = { done: [], undone: [], place: "", time: 0 };
  waiting = [];
  clearSheet();
  showForm([], true);
  const state = await call("open", { name });
  folder = state.folder;
  const unsent = JSON.parse(localStorage.getItem(unsentKey()));
  spec = { name, text: state.text, seen: state.seen };
  show(state);
  if (unsent?.text != null) editText(unsent.text);
  for (const change of unsent?.changes ?? []) enqueue(change);
  await draw();
}

export function useAsLogo(name) {
  enqueue({ action: "set", path: ["title_block", "logo"], kind: "text", value: name });
}

// What the server does not have yet is kept in the browser, in case the studio or the page ends first.
const unsentKey = () => `unsent ${folder} ${spec.name}`;

function keepUnsent() {
  if (!waiting.length) {
    localStorage.removeItem(unsentKey());
    return;
  }
  const text = waiting.includes(TYPED_TEXT) ? spec.text : null;
  const changes = waiting.filter((change) => change?.action === "set"); // these do no harm if they arrive twice
  localStorage.setItem(unsentKey(), JSON.stringify({ text, changes }));
}

// Keep the present text for Undo, unless the user is still typing in the same place. "" is no place.
function remember(place) {
  const now = performance.now();
  const isTheSameStep = place && place === history.place && now - history.time <= ONE_STEP;
  if (!isTheSameStep) history.done.push(spec.text);
  history = { ...history, undone: [], place, time: now };
}

function editText(text, place = "") {
  remember(place);
  setText(text);
}

function setText(text) {
  spec.text = text;
  showText(text);
  enqueue(TYPED_TEXT);
}

function supersedes(change, earlier) {
  if (change === TYPED_TEXT) return earlier === TYPED_TEXT;
  return change.action === "set" && String(earlier?.path) === String(change.path);
}

function enqueue(change) {
  // The first one may be on its way already, so it always stays.
  if (waiting.length > 1 && supersedes(change, waiting.at(-1))) waiting.pop();
  waiting.push(change);
  keepUnsent();
  sending = sending.catch(() => {}).then(sendAll);
}

async function sendAll() {
  if (!waiting.length) return;
  while (waiting.length) {
    const [change] = waiting;
    const before = spec.text;
    let state;
    try {
      state = await call("edit", { ...spec, change });
    } catch (refusal) {
      if (refusal.status) waiting.shift(); // if the studio is gone, it stays for the next try
      throw refusal;
    }
    waiting.shift();
    // Text that was typed in the meantime is newer than the answer.
    if (spec.text === before) {
      if (state.text !== before) remember(change.action === "set" ? String(change.path) : "");
      spec.text = state.text;
    }
    keepUnsent();
    if (!waiting.length) show(state);
  }
  if (spec.text !== drawnText) draw();
}

function show(state) {
  showText(spec.text);
  showForm(state.form, false);
  byId("file-name").textContent = spec.name;
  byId("file-state").textContent = state.unsaved ? "not saved" : "saved";
  byId("undo").disabled = !history.done.length;
  byId("redo").disabled = !history.undone.length;
  const load = element("button", { click: loadFromDisk }, "Load it");
  tell(state.changed_on_disk ? `${spec.name} has changed on disk since you opened it.` : "", load);
}

async function draw() {
  const number = ++drawings; // only the answer to the latest request is shown
  drawnText = spec.text;
  byId("preview").setAttribute("aria-busy", "true");
  let drawn;
  try {
    drawn = await withProgress("Drawing", call("draw", spec));
  } catch (refusal) {
    drawnText = "";
    drawn = { diagnostics: [{ severity: "error", message: refusal.message, line: 0, path: [] }] };
  }
  if (number !== drawings) return;
  if (drawn.svg) {
    await showSheet(drawn);
    showChosen(drawn.chosen);
  }
  if (drawn.diagnostics) showDiagnostics(drawn.diagnostics, !drawn.svg);
  if (number === drawings) byId("preview").setAttribute("aria-busy", "false");
}

function showDiagnostics(diagnostics, isOutdated) {
  const fields = showFieldDiagnostics(diagnostics);
  showLineDiagnostics(diagnostics);
  byId("preview").classList.toggle("outdated", isOutdated);
  const item = (diagnostic, index) => {
    const goThere = () => {
      if (fields[index] && !byId("form").hidden) return fields[index].focus();
      showTab("yaml");
      goToLine(diagnostic.line || 1);
    };
    const words = [element("b", {}, diagnostic.severity === "error" ? "Error" : "Warning"), diagnostic.message];
    return element("li", { class: diagnostic.severity }, element("button", { click: goThere }, words));
  };
  const items = diagnostics.map(item);
  if (isOutdated && !byId("paper").hidden) items.push(element("li", {}, "The sheet above is the last good one."));
  byId("diagnostics").replaceChildren(...items);
}

// Undo or redo, by moving a text between the two lists of the history.
async function step(from, to) {
  await sending.catch(() => {});
  if (!history[from].length) return;
  history[to].push(spec.text);
  history.place = "";
  if (byId("form").contains(document.activeElement)) document.activeElement.dataset.undone = "true";
  setText(history[from].pop());
}

async function loadFromDisk() {
  const state = await call("revert", spec);
  spec.seen = state.seen;
  editText(state.text);
}

// A field that waits to be left has its say first.
async function allSent() {
  const focused = document.activeElement;
  focused.blur();
  focused.focus();
  await sending;
}

async function save(name = spec.name) {
  await allSent();
  const request = { name, text: spec.text, seen: name === spec.name ? spec.seen : "" };
  let state;
  try {
    state = await call("save", request);
  } catch (refusal) {
    if (!(refusal instanceof Refusal) || refusal.status !== CONFLICT) throw refusal;
    const choice = await ask(refusal.message, ["Save under another name", "Replace it"]);
    if (!choice) return;
    if (choice.answer !== "Replace it") return saveAs();
    state = await call("save", { ...request, overwrite: true });
  }
  if (name !== spec.name) await call("discard", spec);
  spec = { ...spec, name, seen: state.seen };
  window.history.replaceState(null, "", `#${new URLSearchParams({ spec: name })}`);
  show(state);
}

async function saveAs() {
  const name = (await ask("Save in the studio’s folder as", ["Save"], spec.name))?.text.trim();
  if (name) await save(/\.ya?ml$/i.test(name) ? name : `${name}.yaml`);
}

async function exportAs({ format, tile }) {
  byId("downloads").open = false;
  await allSent();
  const request = send("export", JSON.stringify({ ...spec, format, tile }));
  const response = await withProgress(`Making the ${format.toUpperCase()}`, request, true);
  download(await response.blob(), `${stemOf(spec.name)}${tile ? "-tiles" : ""}.${format}`);
}

function showTab(shown) {
  for (const name of ["form", "yaml"]) {
    byId(name).hidden = name !== shown;
    byId(`${name}-tab`).setAttribute("aria-selected", name === shown);
    byId(`${name}-tab`).tabIndex = name === shown ? 0 : -1;
  }
  byId("editing").dataset.tab = shown;
}

for (const [name, other] of [["form", "yaml"], ["yaml", "form"]]) {
  byId(`${name}-tab`).onclick = () => showTab(name);
  byId(`${name}-tab`).onkeydown = (event) => {
    if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
    showTab(other);
    byId(`${other}-tab`).focus();
  };
}
for (const button of document.querySelectorAll("[data-format]")) button.onclick = () => exportAs(button.dataset);
const commands = { z: () => step("done", "undone"), y: () => step("undone", "done"), s: () => save() };
byId("undo").onclick = commands.z;
byId("redo").onclick = commands.y;
byId("save").onclick = commands.s;
byId("save-as").onclick = saveAs;
addEventListener("keydown", (event) => {
  if (event.key === "Escape") byId("downloads").open = false;
  const isAShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (!isAShortcut) return;
  const key = event.key?.toLowerCase();
  const command = key === "z" && event.shiftKey ? commands.y : commands[key];
  if (!command || byId("editing").hidden || byId("dialog").open) return;
  event.preventDefault();
  command();
});
addEventListener("click", (event) => {
  if (!byId("downloads").contains(event.target)) byId("downloads").open = false;
});
whenTheTextChanges((text) => editText(text, "yaml"));
