// The YAML editor: a text area over a colored copy of its text, which has the lines' numbers and marks.

import { byId, element } from "./dom.js";

const PIECE = /(?<comment>(?<=^|\s)#.*)|(?<quoted>"[^"]*"|(?<!\w)'[^']*')|(?<key>[\p{L}_][\p{L}\d_.]*(?=:(\s|$)))/gu;

const area = byId("text");
let diagnostics = [];

export function whenTheTextChanges(listener) {
  area.addEventListener("input", () => listener(area.value));
}

export function showText(text) {
  if (area.value !== text) {
    const caret = area.selectionStart;
    area.value = text;
    area.setSelectionRange(caret, caret);
  }
  paint();
}

export function showLineDiagnostics(latest) {
  diagnostics = latest;
  paint();
}

export function goToLine(number) {
  const lines = area.value.split("\n");
  const end = lines.slice(0, number).join("\n").length;
  area.focus();
  area.setSelectionRange(end, end);
  byId("colored").children[number - 1]?.scrollIntoView({ block: "center" });
}

function paint() {
  const row = (line, index) => {
    const ofTheLine = diagnostics.filter((diagnostic) => diagnostic.line === index + 1);
    if (!ofTheLine.length) return element("div", {}, colored(line));
    const severity = ofTheLine.some((diagnostic) => diagnostic.severity === "error") ? "error" : "warning";
    const message = element("p", { class: "message" }, ofTheLine.map((diagnostic) => diagnostic.message).join(" "));
    return element("div", { class: severity }, colored(line), message);
  };
  byId("colored").replaceChildren(...area.value.split("\n").map(row));
}

function colored(line) {
  const pieces = [];
  let end = 0;
  for (const match of line.matchAll(PIECE)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    pieces.push(line.slice(end, match.index), element("span", { class: kind }, match[0]));
    end = match.index + match[0].length;
  }
  return [...pieces, line.slice(end)];
}

// A new line starts as far in as the one before. Tab is left to move the focus.
area.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const line = area.value.slice(0, area.selectionStart).split("\n").at(-1);
  const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "  " : "");
  event.preventDefault();
  area.setRangeText(`\n${indent}`, area.selectionStart, area.selectionEnd, "end");
  area.dispatchEvent(new Event("input"));
});
