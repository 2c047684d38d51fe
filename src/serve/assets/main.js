// Connects the fields with the parts that depend on them.

import { asNewPage, fill, recoverDraft, retype, save, saveSoon, stored } from "./address.js";
import { ask, forgetAnswer, stop } from "./answer.js";
import { find } from "./dom.js";
import { clearMarks } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { grade } from "./grading.js";
import { read } from "./reading.js";
import { reduce } from "./reduction.js";
import { currentTool, showTool, watchTabs } from "./tabs.js";

const examples = find("#example", HTMLSelectElement);
const shared = find("#shared", HTMLElement);

function noteChange() {
  shared.textContent = "";
  saveSoon();
}

/** Only the tool that is shown costs the server anything. */
function updateTool() {
  if (currentTool === "interpret") grade();
  if (currentTool === "rewrite") reduce();
}

function updateAll() {
  forgetAnswer();
  read();
  updateTool();
}

function loadAddress() {
  const [[title, fields]] = EXAMPLES;
  examples.value = location.hash === "" ? title : "";
  showTool(stored().get("tool"));
  fill(location.hash === "" ? new URLSearchParams(fields) : stored());
  clearMarks();
  updateAll();
}

function loadExample() {
  const title = examples.value;
  if (title === "") return;
  const fields = new URLSearchParams(EXAMPLES.get(title));
  asNewPage(() => {
    showTool(fields.get("tool") ?? currentTool);
    retype(fields);
  });
  examples.value = title;
  clearMarks();
  updateAll();
}

/** @param {Event} event */
function onInput({ target }) {
  if (!(target instanceof HTMLElement) || !target.hasAttribute("name")) return;
  if (target.id === "rules") {
    examples.value = "";
    updateAll();
  } else if (target.closest("#inquiry")) {
    forgetAnswer();
  } else {
    updateTool();
  }
  noteChange();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key, target } = event;
  const isInLine = target instanceof HTMLTextAreaElement && target.rows === 1;
  if (key === "Escape") stop();
  if (key === "Enter" && isInLine) event.preventDefault();
  if (key === "Enter" && (event.ctrlKey || event.metaKey || (isInLine && currentTool === "ask"))) {
    event.preventDefault();
    showTool("ask");
    ask();
  }
}

async function share() {
  save();
  try {
    await navigator.clipboard.writeText(location.href);
    shared.textContent = "Copied.";
  } catch {
    shared.textContent = "Copy it from the address bar.";
  }
}

examples.append(...[...EXAMPLES.keys()].map((title) => new Option(title)));
examples.onchange = loadExample;
watchTabs(() => {
  updateTool();
  noteChange();
});
find("#share", HTMLButtonElement).onclick = share;
document.addEventListener("input", onInput);
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", loadAddress);
// A page that is left may be kept for the back button, with its connections.
window.addEventListener("pagehide", stop);
recoverDraft();
loadAddress();
