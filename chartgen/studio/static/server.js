// Talk to the studio's server, and show progress while it is slow.

import { byId } from "./dom.js";

const QUICK = 500; // ms; what is done by then shows no progress
const SLOW = 2000; // ms; from then on the progress counts the seconds
const LARGEST_UPLOAD = 50e6; // bytes
const GONE = "The studio does not answer. Start it again on the same port, and open the address that it prints: your typing is kept.";

// A request that failed. Its status is that of HTTP, or 0 if the studio does not answer.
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
  const response = await withProgress(`Copying ${file.name}`, sending);
  const { name } = await response.json();
  return name;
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
    clearInterval(timer);
    timer = undefined;
    return;
  }
  const seconds = elapsed > SLOW ? `${Math.round(elapsed / 1000)} s` : "";
  box.querySelector("span").textContent = `${task.words}… ${seconds}`;
  box.querySelector("button").hidden = !task.canBeCancelled;
  box.querySelector("button").onclick = () => call("cancel");
}
