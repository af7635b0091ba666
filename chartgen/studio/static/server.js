// Talk to the studio's server, and show progress while it is slow.

import { byId } from "./dom.js";

const QUICK = 500; // ms; what is done by then shows no progress
const LARGEST_UPLOAD = 50e6;
const GONE = "The studio does not answer. Start it again on the same port, and open the address that it prints: your typing is kept.";

export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export async function send(address, body, type = "application/json") {
  let response;
  try {
    response = await fetch(`api/${address}`, { method: "POST", body, headers: { "Content-Type": type } });
  } catch {
    throw new Refusal(GONE, 0);
  }
  if (response.ok) return response;
  if (response.status === 403) throw new Refusal(GONE, 0);
  const { error } = await response.json().catch(() => ({ error: `The studio failed (${response.status}).` }));
  throw new Refusal(error[0].toUpperCase() + error.slice(1), response.status);
}

export async function call(address, values = {}) {
  return (await send(address, JSON.stringify(values))).json();
}

// Resolves to the name that the file has in the studio's folder.
export async function upload(file) {
  if (file.size > LARGEST_UPLOAD) throw new Refusal(`${file.name} is larger than the limit of 50 MB.`, 413);
  const sending = send(`upload?name=${encodeURIComponent(file.name)}`, file, "application/octet-stream");
  return (await (await withProgress(`Copying ${file.name}`, sending)).json()).name;
}

const running = new Set();
let timer;

export async function withProgress(words, promise, canBeCancelled = false) {
  const task = { words, canBeCancelled, start: performance.now() };
  running.add(task);
  timer ??= setInterval(showProgress, 250);
  try {
    return await promise;
  } finally {
    running.delete(task);
    showProgress();
  }
}

function showProgress() {
  const [task] = running;
  const box = byId("progress");
  const elapsed = task ? performance.now() - task.start : 0;
  box.hidden = elapsed < QUICK;
  if (!task) {
    timer = void clearInterval(timer);
    return;
  }
  box.querySelector("span").textContent = `${task.words}… ${elapsed > 2000 ? `${Math.round(elapsed / 1000)} s` : ""}`;
  box.querySelector("button").hidden = !task.canBeCancelled;
  box.querySelector("button").onclick = () => call("cancel");
}
