// The first page: starting points, the folder's specs, and the gallery.

import { ask, byId, chooseFile, element } from "./dom.js";
import { call } from "./server.js";

export async function showHome() {
  const home = await call("home");
  byId("home").replaceChildren(
    element("h1", {}, "What is the sheet for?"),
    element("div", { class: "cards starts" }, home.starts.map(card), fromALog()),
    ...yourFiles(home),
    ...home.groups.flatMap(({ heading, sheets }) => [
      element("h2", {}, heading),
      element("div", { class: "cards" }, sheets.map(card)),
    ]),
  );
}

function card({ id, title, words, picture }) {
  const begin = async () => {
    location.hash = new URLSearchParams({ spec: (await call("new", { start: id })).name });
  };
  return element(
    "button",
    { class: "card", click: begin },
    element("img", { src: `pictures/${picture ?? id}.png`, alt: "", loading: "lazy" }),
    element("b", {}, title),
    words && element("span", {}, words),
  );
}

function fromALog() {
  const choose = async () => dispatchEvent(new CustomEvent("chosen-file", { detail: await chooseFile("") }));
  return element(
    "button",
    { class: "card", click: choose },
    element("span", { class: "drop" }, "Drop a file anywhere, or click to choose one"),
    element("b", {}, "From a log"),
    element("span", {}, "Judge a logger’s file and fit a chart to it, or chart a table of trials."),
  );
}

function yourFiles({ folder, files, drafts }) {
  const names = [...new Set([...drafts, ...files])];
  const row = (name) => {
    const link = element("a", { href: `#${new URLSearchParams({ spec: name })}` }, name);
    if (!drafts.includes(name)) return element("li", {}, link);
    const discard = element("button", { click: () => discardDraft(name), "aria-label": `Discard ${name}` }, "Discard");
    return element("li", {}, link, element("small", {}, "not saved"), discard);
  };
  const where = element("small", {}, ` in ${folder}`);
  return names.length ? [element("h2", {}, "Your sheets", where), element("ul", { class: "files" }, names.map(row))] : [];
}

async function discardDraft(name) {
  if (!(await ask(`Discard what is not saved of ${name}?`, ["Discard"]))) return;
  await call("discard", { name });
  await showHome();
}
