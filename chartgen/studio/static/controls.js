// The control for each kind of field. Each comes with a function that shows a value in it.

import { chooseFile, element, shape } from "./dom.js";
import { call, upload } from "./server.js";

const BARE_NUMBER = /^[-−+]?[\d.,/ ]+$/;
const OUTLINES = {
  slab: "M3 15l9-6h25l-9 6zM3 15v5h25v-5M28 20l9-6v-5",
  cylinder: "M7 8h26a3 6 0 0 1 0 12h-26a3 6 0 0 1 0-12M33 8a3 6 0 0 0 0 12",
  sphere: "M9 14a11 11 0 1 0 22 0a11 11 0 1 0-22 0M9 14a11 3.5 0 0 0 22 0",
  can: "M11 6a9 3 0 1 0 18 0a9 3 0 1 0-18 0v16a9 3 0 0 0 18 0v-16",
  brick: "M7 11l7-6h19l-7 6zM7 11v12h19v-12M26 23l7-6v-12",
  ellipsoid: "M4 14a16 9 0 1 0 32 0a16 9 0 1 0-32 0M4 14a16 3.5 0 0 0 32 0",
};

// Returns the control, a function that shows a value in it, and perhaps an element to put beside it.
export function controlFor(field, id, report) {
  const makers = { choice, shapes, food, lines, picture, switch: tickBox, yaml: onlyInYaml };
  const make = makers[field.kind] ?? text;
  return field.waits ? waiting(make, field, id, report) : make(field, id, report);
}

// What is typed or reached by the arrow keys counts when the field is left. A choice by the mouse counts at once.
function waiting(make, field, id, report) {
  let pending = null;
  let isByKeys = false;
  const commit = () => {
    if (pending !== null) report(pending);
    pending = null;
  };
  const made = make(field, id, (value) => {
    pending = value;
    if (!isByKeys && field.kind !== "text") commit();
  });
  made.control.addEventListener("pointerdown", () => (isByKeys = false));
  made.control.addEventListener("keydown", ({ key }) => {
    isByKeys = key !== "Enter";
    if (key === "Enter") commit();
  });
  made.control.addEventListener("focusout", (event) => {
    if (!made.control.contains(event.relatedTarget)) commit();
  });
  function show(value) {
    if (pending === null) made.show(value);
  }
  return { ...made, show };
}

function withShow(control) {
  return { control, show: (value) => (control.value = value) };
}

// A number with no unit is in the usual one, which is written out when the field is left.
function text(field, id, report) {
  const input = element("input", { id, spellcheck: "false" });
  function withUnit() {
    const needsAUnit = input.dataset.unit && BARE_NUMBER.test(input.value);
    return needsAUnit ? `${input.value.trim()} ${input.dataset.unit}` : input.value;
  }
  input.addEventListener("input", () => report(withUnit()));
  input.addEventListener("blur", () => (input.value = withUnit()));
  return withShow(input);
}

function lines(field, id, report) {
  return withShow(element("textarea", { id, rows: 3, spellcheck: "false", input: (event) => report(event.target.value) }));
}

function choice({ options }, id, report) {
  const listed = options.map(([value, words]) => element("option", { value }, words));
  return withShow(element("select", { id, change: (event) => report(event.target.value) }, listed));
}

function tickBox(field, id, report) {
  const control = element("input", { id, type: "checkbox", change: () => report(control.checked ? "true" : "") });
  return { control, show: (value) => (control.checked = /^(true|yes|on)$/i.test(value)) };
}

function onlyInYaml(field, id) {
  return { control: element("input", { id, readonly: true, value: "Set in the YAML" }), show: () => {} };
}

function picture(field, id, report) {
  const made = text(field, id, report);
  async function choose() {
    const name = await upload(await chooseFile(".png,.jpg,.jpeg,.svg"));
    made.control.value = name;
    report(name);
  }
  return { ...made, beside: element("button", { type: "button", click: choose }, "Choose a picture…") };
}

function shapes({ options }, id, report) {
  const radios = options.filter(([value]) => value).map(([value, words]) => {
    const input = element("input", { type: "radio", name: id, id: `${id}-${value}`, value, change: () => report(value) });
    const drawing = shape("svg", { viewBox: "0 0 40 28", "aria-hidden": "true" }, shape("path", { d: OUTLINES[value] }));
    return element("label", {}, input, drawing, words);
  });
  const control = element("div", { id, role: "radiogroup", "aria-labelledby": `${id}-label`, tabindex: -1 }, radios);
  function show(value) {
    for (const radio of control.querySelectorAll("input")) radio.checked = radio.value === value;
  }
  return { control, show };
}

// What is typed only searches. The spec changes when a food is picked, or when the field is left.
function food(field, id, report) {
  const list = element("ul", { id: `${id}-list`, role: "listbox", "aria-label": "Foods", tabindex: -1, hidden: true });
  const input = element("input", { id, role: "combobox", "aria-controls": list.id, "aria-autocomplete": "list" });
  let matches = [];
  let active = 0; // the index of the match that Enter would pick
  let valueInTheSpec = field.value;

  function showList(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    input.setAttribute("aria-activedescendant", isOpen ? `${list.id}-${active}` : "");
    [...list.children].forEach((item, n) => item.setAttribute("aria-selected", n === active));
    if (isOpen) list.children[active]?.scrollIntoView({ block: "nearest" });
  }
  function take(value) {
    showList(false);
    input.value = value;
    if (value === valueInTheSpec) return;
    valueInTheSpec = value;
    report(value);
  }
  async function search(words) {
    const typed = input.value;
    const { foods } = await call("foods", { words });
    if (input.value !== typed || document.activeElement !== input) return;
    matches = foods;
    active = Math.max(0, foods.findIndex(({ key }) => key === typed));
    const option = ({ key, name }, index) =>
      element("li", { id: `${list.id}-${index}`, role: "option", click: () => take(key) }, name);
    list.replaceChildren(...foods.map(option));
    showList(foods.length > 0);
  }

  input.addEventListener("input", () => search(input.value));
  input.addEventListener("click", () => {
    if (list.hidden) {
      input.select();
      search("");
    } else {
      showList(false);
    }
  });
  input.addEventListener("blur", () => take(input.value));
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") showList(false);
    else if (event.key === "Enter") take(list.hidden ? input.value : matches[active].key);
    else if (step && list.hidden) search("");
    else if (step) {
      active = (active + step + matches.length) % matches.length;
      showList(true);
    } else return;
    event.preventDefault();
  });
  showList(false);
  function show(value) {
    input.value = value;
    valueInTheSpec = value;
  }
  return { control: input, beside: list, show };
}
