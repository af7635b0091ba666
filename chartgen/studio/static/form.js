// Show the form that the server describes. It is built anew only when its parts change, so typing is not disturbed.

import { controlFor } from "./controls.js";
import { byId, element } from "./dom.js";

const BUTTONS = { up: ["↑", "Move up"], down: ["↓", "Move down"], remove: ["✕", "Remove"] };

// A change in these keys of a field does not rebuild the form.
const CONTENTS = ["value", "hint", "unit"];

function fieldsIn(part) {
  if (part.kind === "group") return part.fields;
  return ["add", "note"].includes(part.kind) ? [] : [part];
}

function structureOf(sections) {
  return JSON.stringify(sections, (key, value) => (CONTENTS.includes(key) ? undefined : value));
}

function startsWith(path, start) {
  return start.every((step, index) => String(step).toLowerCase() === String(path[index]).toLowerCase());
}

// `report` is told of each change.
export function formIn(form, report) {
  const idOf = (path) => `${form.id}-${path.join("-")}`.replaceAll(" ", "_");
  const opened = new Set(); // the sections whose "More" is open
  let fields = new Map(); // by id: the path, the box, the control, and a function that shows a value
  let structure = "";
  let isRebuilding = false;

  // With no sections the text is no YAML just now, and the form waits.
  function showForm(sections, isAnotherSpec) {
    form.classList.toggle("waiting", !sections);
    form.inert = !sections;
    if (isAnotherSpec) opened.clear();
    if (!sections) return;
    const newStructure = structureOf(sections);
    if (newStructure !== structure) rebuild(sections);
    structure = newStructure;
    const allParts = sections.flatMap(({ parts, more }) => [...parts, ...more]);
    for (const field of allParts.flatMap(fieldsIn)) {
      const { control, show } = fields.get(idOf(field.path));
      const isBeingTypedIn = control === document.activeElement && !control.dataset.undone && "selectionStart" in control;
      delete control.dataset.undone;
      if (!isBeingTypedIn) show(field.value);
      control.dataset.unit = field.unit;
      if (field.hint !== "automatic" || !control.placeholder) control.placeholder = field.hint;
    }
  }

  // The focus, the caret and what is being typed survive the rebuilding.
  function rebuild(sections) {
    const { id, value, selectionStart, selectionEnd, dataset } = document.activeElement;
    const top = form.scrollTop;
    const hadTheFocus = form.contains(document.activeElement);
    fields = new Map();
    isRebuilding = true;
    form.replaceChildren(...sections.map(section));
    isRebuilding = false;
    form.scrollTop = top;
    if (!hadTheFocus) return;
    const control = byId(id);
    if (!control) {
      form.querySelector(".add")?.focus({ preventScroll: true }); // the focused control was removed
      return;
    }
    if (control.closest("details")) control.closest("details").open = true;
    control.focus({ preventScroll: true });
    if (selectionStart == null || dataset.undone) return;
    control.value = value;
    control.setSelectionRange(selectionStart, selectionEnd);
  }

  function section({ title, parts, more }) {
    const toggle = (event) => (event.target.open ? opened.add(title) : opened.delete(title));
    const summary = element("summary", { id: idOf(["more", title]), "aria-label": `More on: ${title}` }, "More");
    const details = element("details", { open: opened.has(title), toggle }, summary, rowsOf(more));
    return element("section", {}, element("h2", {}, title), rowsOf(parts), more.length > 0 && details);
  }

  function rowsOf(parts) {
    const makers = { group, add, note };
    const rows = parts.map((part) => {
      const make = makers[part.kind] ?? field;
      return make(part);
    });
    return element("div", { class: "rows" }, rows);
  }

  function group({ path, label, fields: members, buttons }) {
    const button = (action) => {
      const [sign, words] = BUTTONS[action];
      const named = { id: idOf([...path, action]), "aria-label": `${words}: ${label || members[0].label}`, title: words };
      return element("button", { type: "button", ...named, click: () => report({ action, path }) }, sign);
    };
    const tools = buttons.length > 0 && element("div", { class: "tools" }, buttons.map(button));
    const kind = label || tools ? "boxed" : "";
    return element("fieldset", { class: kind }, label ? element("legend", {}, label) : null, tools, rowsOf(members));
  }

  function note({ label }) {
    return element("small", {}, label);
  }

  function add({ path, label }) {
    const click = () => report({ action: "add", path });
    return element("button", { type: "button", class: "add", id: idOf([...path, "add"]), click }, `+ ${label}`);
  }

  function field(described) {
    const { path, kind, label } = described;
    const id = idOf(path);
    const { control, show, beside } = controlFor(described, id, (value) => report({ action: "set", path, kind, value }));
    // Leaving a field asks for the form again, which shows what has changed behind it meanwhile.
    if (["text", "list", "lines"].includes(kind)) {
      control.addEventListener("blur", () => {
        if (!isRebuilding) report({ action: "leave", path });
      });
    }
    const message = element("p", { id: `${id}-message`, class: "message" });
    control.setAttribute("aria-describedby", message.id);
    const caption = element("label", { for: id, id: `${id}-label` }, label);
    const box = element("div", { class: `field ${kind} ${described.is_narrow ? "narrow" : ""}` }, caption, control, beside, message);
    fields.set(id, { path, box, control, show });
    return box;
  }

  // What chartgen chose for the fields that are left empty.
  function showChosen(chosen) {
    for (const { path, value } of chosen) {
      const control = fields.get(idOf(path))?.control;
      if (control && "placeholder" in control) control.placeholder = value;
    }
  }

  // Returns the control at which each diagnostic stands, if the form has one for it.
  function showFieldDiagnostics(diagnostics) {
    for (const { box, control } of fields.values()) {
      box.classList.remove("error", "warning");
      box.querySelector(".message").textContent = "";
      control.removeAttribute("aria-invalid");
    }
    return diagnostics.map(({ path, severity, message }) => {
      const { box, control } = fieldAt(path) ?? {};
      if (!box) return null;
      box.classList.add(severity);
      box.querySelector(".message").append(`${message} `);
      if (severity === "error") control.setAttribute("aria-invalid", "true");
      if (box.closest("details")) box.closest("details").open = true;
      return control;
    });
  }

  // The field that holds the value, or else the first one within it.
  function fieldAt(path) {
    if (!path.length) return undefined;
    const all = [...fields.values()];
    return all.find((field) => startsWith(path, field.path)) ?? all.find((field) => startsWith(field.path, path));
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  return { showForm, showChosen, showFieldDiagnostics };
}
