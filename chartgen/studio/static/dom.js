// Make elements. Text always goes in as text, so nothing that a user types can become markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// A function among the attributes is a listener. An attribute or a child that is false or null is left out.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value === true) node.setAttribute(name, "");
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

// Resolves to the answer that was chosen and the text that was typed, or to null.
export function ask(question, answers, text = null) {
  const dialog = byId("dialog");
  const input = text === null ? null : element("input", { value: text, "aria-labelledby": "question" });
  const buttons = answers.map((words, index) => element("button", { value: words, class: index === 0 ? "primary" : "" }, words));
  const row = element("div", { class: "buttons" }, buttons, element("button", { value: "" }, "Cancel"));
  dialog.replaceChildren(element("form", { method: "dialog" }, element("p", { id: "question" }, question), input, row));
  dialog.returnValue = "";
  dialog.showModal();
  input?.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? { answer: dialog.returnValue, text: input?.value } : null);
  });
}

// Show a message in the banner, or hide the banner if the message is empty.
export function tell(message, ...buttons) {
  const banner = byId("banner");
  banner.hidden = !message;
  const close = element("button", { click: () => tell("") }, "Close");
  if (message) banner.replaceChildren(element("span", {}, message), ...buttons, close);
  else banner.replaceChildren();
}

// The name of a file without its folder and its ending.
export function stemOf(name) {
  return name.split("/").at(-1).replace(/\.[^.]*$/, "");
}

export function download(blob, name) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

export function chooseFile(accept) {
  const input = element("input", { type: "file", accept });
  return new Promise((resolve) => {
    input.onchange = () => resolve(input.files[0]);
    input.click();
  });
}
