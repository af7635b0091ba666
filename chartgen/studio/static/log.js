// A file that was dropped in: its columns, its doubts, and what follows from it.

import { byId, download, element, stemOf } from "./dom.js";
import { formIn } from "./form.js";
import { call, send, withProgress } from "./server.js";

const MARKS = { meets: "✓", fails: "✗", unjudged: "?" };
const NO_COLUMNS = "none"; // an empty choice would leave it to the server to find the probes
const CHOICES = {
  unit: { C: "°C", F: "°F" },
  time_unit: { s: "seconds", min: "minutes", h: "hours" },
  dates: { dmy: "day first", mdy: "month first", ymd: "year first" },
  clock_change: { yes: "the clock changed", no: "the clock did not change" },
  probe_stayed_in: { true: "the probe stayed in" },
  predict: { true: "predict the core" },
};

const { showForm } = formIn(byId("log-form"), ({ action, path, value }) => {
  if (action === "set") choose(path.at(-1), value);
});
let name = "";
let choices = {};
let requests = 0;

// The choices are in the page's address, so a reload keeps them.
export async function showLog(file) {
  showForm([], true);
  name = file;
  choices = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  delete choices.log;
  byId("log-columns").replaceChildren();
  byId("findings").replaceChildren();
  await examine();
}

function choose(key, value) {
  if (value) choices[key] = value;
  else delete choices[key];
  history.replaceState(null, "", `#${new URLSearchParams({ log: name, ...choices })}`);
  examine();
}

async function examine() {
  const number = ++requests;
  byId("findings").setAttribute("aria-busy", "true");
  const examining = withProgress("Reading the file", call("log/examine", { name, choices }));
  const { form } = await call("log/form", { choices });
  if (number === requests) showForm(form, false);
  const result = await examining;
  if (number !== requests || result.cancelled) return;
  if (!byId("log-columns").children.length) showColumns(result.columns);
  if (!choices.columns) tickProbes(result.taken ?? []);
  URL.revokeObjectURL(byId("findings").querySelector("img")?.src);
  const parts = result.doubts ? doubts(result) : findings(result);
  byId("findings").replaceChildren(...parts.flat().filter(Boolean));
  byId("findings").setAttribute("aria-busy", "false");
}

// Until the user chooses, the ticks show the probes that the server has found.
function tickProbes(titles) {
  for (const box of byId("log-columns").querySelectorAll("input")) {
    box.checked = titles.includes(box.parentElement.textContent);
  }
}

function chooseTheTickedColumns() {
  const numbers = [...byId("log-columns").querySelectorAll("input:checked")].map((box) => box.value);
  choose("columns", numbers.length ? numbers.join(" ") : NO_COLUMNS);
}

function showColumns(columns) {
  const tickBox = ({ number, title }) => {
    const checked = (choices.columns ?? "").split(" ").includes(number);
    const box = element("input", { type: "checkbox", value: number, checked, change: chooseTheTickedColumns });
    return element("label", {}, box, title);
  };
  const options = columns.map(({ number, title }) => element("option", { value: number, selected: number === choices.medium_column }, title));
  const change = (event) => choose("medium_column", event.target.value);
  const medium = element("select", { id: "medium-column", change }, element("option", { value: "" }, "Find it, if there is one"), options);
  byId("log-columns").replaceChildren(
    element("h1", {}, name),
    element("h2", {}, "Its columns"),
    element("fieldset", {}, element("legend", {}, "Probes in the product"), columns.map(tickBox)),
    labeled("Air or liquid", medium),
    trials(columns),
  );
}

function labeled(words, control) {
  return element("div", { class: "field" }, element("label", { for: control.id }, words), control);
}

function trials(columns) {
  // Every option is marked as selected, so the last column is the one that shows.
  const answer = element("select", { id: "answer" }, columns.map(({ title }) => element("option", { selected: true }, title)));
  const chart = element("button", { type: "button", click: () => openChart("trials", { answer: answer.value }) }, "Chart the trials");
  const summary = element("summary", {}, "This is a table of trials, not a log");
  return element("details", { id: "trials" }, summary, labeled("The column that follows from the others", answer), chart);
}

async function openChart(address, values) {
  const made = await withProgress("Making the chart", call(`log/${address}`, { name, choices, ...values }));
  location.hash = new URLSearchParams({ spec: made.name });
}

function sentence(pieces) {
  const button = ({ name: key, value }) => element("button", { click: () => choose(key, value) }, CHOICES[key][value] ?? value);
  return element("p", {}, pieces.map((piece) => (typeof piece === "string" ? piece : button(piece))));
}

function doubts(result) {
  if (result.may_be_trials) byId("trials").open = true;
  const heading = element("b", {}, result.may_be_trials ? "This may be a table of trials" : "First settle this");
  const advice = result.may_be_trials && element("p", {}, "If so, choose its answer on the left. As a log it cannot be read:");
  return [element("div", { class: "verdict unjudged" }, heading, advice, result.doubts.map(sentence))];
}

function verdictBox(verdict) {
  if (!verdict) return element("p", {}, "Choose a cooling rule or a lethality, to get a verdict and a record.");
  const heading = element("b", {}, `${MARKS[verdict.outcome]} ${verdict.words}`);
  return element("div", { class: `verdict ${verdict.outcome}` }, heading, verdict.details);
}

function findings({ verdict, probes, remarks, svg, files }) {
  const save = (kind, ending) => async () => {
    const response = await withProgress("Making the PDF", send("log/file", JSON.stringify({ name, choices, kind })));
    download(await response.blob(), `${stemOf(name)}${ending}`);
  };
  const buttons = [
    files.includes("record") && element("button", { class: "primary", click: save("record", "-record.pdf") }, "Download the record"),
    files.includes("pdf") && element("button", { click: save("pdf", "-fit.pdf") }, "Download the fit"),
    files.includes("yaml") && element("button", { click: () => openChart("chart") }, "Make a wall chart from the fit"),
  ];
  const picture = svg && URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  return [
    verdictBox(verdict),
    element("div", { class: "buttons" }, buttons),
    ...probes.map((probe) => [
      element("h2", {}, `${MARKS[probe.outcome] ?? ""} ${probe.name}`),
      ...probe.sentences.map(sentence),
      ...probe.rows.map((row) => element("p", { class: "numbers" }, row)),
    ]),
    picture && element("img", { src: picture, alt: "The readings and the fitted curve" }),
    element("h2", {}, "How the file was read"),
    remarks.map(sentence),
  ];
}
