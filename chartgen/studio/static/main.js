// Show the page that the address names, and take files that are dropped on it.

import { byId, tell } from "./dom.js";
import { openSpec, useAsLogo } from "./editing.js";
import { showHome } from "./home.js";
import { showLog } from "./log.js";
import { Refusal, upload } from "./server.js";

async function showPage() {
  const [firstPair] = new URLSearchParams(location.hash.slice(1)); // such as spec=a.yaml or log=a.csv
  const [kind, name] = firstPair ?? [];
  const page = { spec: "editing", log: "log" }[kind] ?? "home";
  tell("");
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== page;
  byId("tools").hidden = page !== "editing";
  document.title = name ? `${name} – chartgen studio` : "chartgen studio";
  if (page === "editing") await openSpec(name);
  else if (page === "log") await showLog(name);
  else await showHome();
}

async function takeFile(file) {
  const name = await upload(file);
  if (/\.ya?ml$/i.test(name)) location.hash = new URLSearchParams({ spec: name });
  else if (!/\.(png|jpe?g|svg)$/i.test(name)) location.hash = new URLSearchParams({ log: name });
  else if (byId("editing").hidden) tell(`${name} is in the folder now. Open a sheet to use it as a logo.`);
  else useAsLogo(name);
}

addEventListener("hashchange", showPage);
addEventListener("chosen-file", (event) => takeFile(event.detail));
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  takeFile(event.dataTransfer.files[0]);
});
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refusal)) return;
  event.preventDefault();
  tell(event.reason.message);
});
showPage();
