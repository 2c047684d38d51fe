// Rewrites the term as it is typed.

import { find } from "./dom.js";
import { complain, editor } from "./editor.js";
import { Channel } from "./protocol.js";
import { Stepper } from "./stepper.js";

const term = editor("term");
const redexes = find("#redexes", HTMLSelectElement);
const note = find("#reduction-note", HTMLElement);
const steps = find("#reduction", HTMLElement);
const stepper = new Stepper(steps, choose);
const channel = new Channel();

/** @type {import("./protocol.js").Chosen[]} The steps that were taken by hand. */
let chosen = [];
/** The rules, the term and the strategy of the reduction that is shown. It keeps its place until they change. */
let shownSubject = "";

/** @returns {{rules: string, term: string, redexes: string}} */
function subject() {
  return { rules: editor("rules").text, term: term.text, redexes: redexes.value };
}

export async function reduce() {
  steps.classList.add("stale");
  if (JSON.stringify(subject()) !== shownSubject) forget();
  if (term.text.trim() === "") {
    channel.cancel();
    return show({});
  }
  const event = await channel.sendSoon(request());
  if (event) show(event);
}

function forget() {
  chosen = [];
  shownSubject = "";
}

/** @param {import("./protocol.js").Chosen} step */
async function choose(step) {
  if (steps.classList.contains("stale")) return;
  steps.classList.add("stale");
  chosen = [...chosen.filter(({ frame }) => frame < step.frame), step];
  const event = await channel.send(request(), () => {});
  if (!event) return;
  show(event);
  stepper.moveTo(step.frame + 1);
}

/** @returns {object} */
function request() {
  return { task: "reduce", ...subject(), interpretation: editor("interpretation").text, chosen };
}

/** @param {import("./protocol.js").Event} event */
function show(event) {
  const { reduction } = event;
  term.clear();
  note.textContent = reduction ? reduction.note : complain(event);
  stepper.show(reduction?.frames ?? [], reduction?.ending ?? "", shownSubject === "" ? 0 : stepper.index);
  if (reduction) shownSubject = JSON.stringify(subject());
  else forget();
  steps.classList.remove("stale");
}
