// Rewrites the term as it is typed.

import { find } from "./dom.js";
import { complain, editor } from "./editor.js";
import { Channel } from "./protocol.js";
import { Stepper } from "./stepper.js";

const term = editor("term");
const redexes = find("#redexes", HTMLSelectElement);
const note = find("#reduction-note", HTMLElement);
const steps = find("#reduction", HTMLElement);
const stepper = new Stepper(steps);
const channel = new Channel();

export async function reduce() {
  steps.classList.add("stale");
  if (term.text.trim() === "") {
    channel.cancel();
    return show({});
  }
  const event = await channel.sendSoon({
    task: "reduce",
    rules: editor("rules").text,
    term: term.text,
    redexes: redexes.value,
    interpretation: editor("interpretation").text,
  });
  if (event) show(event);
}

/** @param {import("./protocol.js").Event} event */
function show(event) {
  const { reduction } = event;
  term.clear();
  note.textContent = reduction ? reduction.note : complain(event);
  stepper.show(reduction?.frames ?? [], reduction?.ending ?? "");
  steps.classList.remove("stale");
}
