// Runs a search, and shows its progress and its proof.

import { asNewPage } from "./address.js";
import { announce, find, make, markup } from "./dom.js";
import { complain, editor } from "./editor.js";
import { Channel } from "./protocol.js";
import { Stepper } from "./stepper.js";
import { switchTo } from "./tabs.js";

const [progress, verdict, actions, note, proof, loop] = ["progress", "verdict", "actions", "note", "proof", "loop"].map(
  (id) => find(`#${id}`, HTMLElement),
);
const button = find("#run", HTMLButtonElement);
const question = find("#question", HTMLSelectElement);
const strategy = find("#strategy", HTMLSelectElement);
const firstMatch = find("#first-match", HTMLInputElement);
const patience = find("#seconds", HTMLSelectElement);
const size = find("#size", HTMLSelectElement);
const certifiable = find("#certifiable", HTMLInputElement);
const stepper = new Stepper(loop);
const channel = new Channel();
const idleHint = progress.textContent;

/** @type {number | undefined} The timer that shows the progress, while a search runs. */
let clock;
/** @type {import("./protocol.js").Answer | undefined} What the running search has shown so far. */
let best;

// The button changes its meaning, so a double click or a held key counts once.
button.onclick = ({ detail: clicks }) => {
  if (clicks > 1) return;
  if (clock === undefined) ask();
  else stop();
};
button.onkeydown = (event) => {
  if (event.repeat && event.key === "Enter") event.preventDefault();
};
proof.onclick = followCitation;

/** An answer must never stand beside other rules or another question than its own. */
export function forgetAnswer() {
  channel.cancel();
  best = undefined;
  endProgress(idleHint);
  for (const link of actions.querySelectorAll("a")) URL.revokeObjectURL(link.href);
  for (const part of [verdict, actions, note, proof]) part.replaceChildren();
  for (const file of ["S", "T", "TERM", "ORDER", "FORMULA"]) editor(file).clear();
  stepper.show([], "");
  for (const part of document.querySelectorAll("[data-questions]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-questions")?.split(" ").includes(question.value));
  }
}

export function stop() {
  if (clock === undefined) return;
  channel.cancel();
  endProgress(idleHint);
  showBest("The search was stopped.");
}

/** @param {string} reason Why the search has not come to its own end. */
function showBest(reason) {
  if (!best) return announce(verdict, reason);
  note.append(`${reason} These are the best bounds so far. `);
  show(best);
}

export async function ask() {
  forgetAnswer();
  const started = performance.now();
  /** @param {number} digits */
  const seconds = (digits) => `${((performance.now() - started) / 1000).toFixed(digits)} s`;
  let activity = "searching";
  clock = setInterval(() => (progress.textContent = `${seconds(0)} · ${activity}`), 200);
  button.textContent = "Stop";
  const event = await channel.send(request(), (news) => {
    activity = news.progress ?? activity;
    best = news.interim ?? best;
  });
  if (!event) return;
  endProgress(seconds(2));
  if (event.answer) show(event.answer);
  else showBest(complain(event));
}

/** @returns {object} */
function request() {
  return {
    task: "answer",
    rules: editor("rules").text,
    question: question.value,
    strategy: strategy.closest("[hidden]") ? "stated" : strategy.value,
    first_match: firstMatch.checked && !firstMatch.closest("[hidden]"),
    certifiable: certifiable.checked,
    seconds: patience.closest("[hidden]") ? null : Number(patience.value),
    left: editor("S").text,
    right: editor("T").text,
    start: editor("TERM").text,
    size: Number(size.value),
    order: editor("ORDER").text,
    formula: editor("FORMULA").text,
  };
}

/** @param {string | null} text */
function endProgress(text) {
  clearInterval(clock);
  clock = undefined;
  button.textContent = "Answer";
  progress.textContent = text;
}

/** @param {import("./protocol.js").Answer} answer */
function show(answer) {
  announce(verdict, answer.line, answer.tone);
  actions.append(...answer.downloads.map(download));
  if (answer.interpretation !== null) actions.append(editButton(answer.interpretation));
  note.append(answer.note ?? "");
  proof.append(markup("", answer.proof));
  if (proof.querySelector("details:not([open])")) actions.append(unfoldButton());
  stepper.show(answer.frames, "And so on, for ever.");
}

/**
 * @param {import("./protocol.js").Download} download
 * @returns {HTMLElement}
 */
function download({ label, file, content }) {
  const link = make("a", "download", label);
  link.download = file;
  link.href = URL.createObjectURL(new Blob([content], { type: "text/plain" }));
  return link;
}

/**
 * @param {string} interpretation
 * @returns {HTMLElement}
 */
function editButton(interpretation) {
  const edit = make("button", "edit", "Edit the interpretation");
  edit.onclick = () => {
    switchTo("interpret");
    asNewPage(() => editor("interpretation").replace(interpretation));
  };
  return edit;
}

/** @returns {HTMLElement} */
function unfoldButton() {
  const unfold = make("button", "unfold", "Unfold all");
  unfold.onclick = () => proof.querySelectorAll("details").forEach((section) => (section.open = true));
  return unfold;
}

/**
 * A link to a pair or a step must leave the address alone, which holds the problem.
 * @param {MouseEvent} click
 */
function followCitation(click) {
  const address = click.target instanceof Element && click.target.closest("a")?.getAttribute("href");
  if (!address) return;
  click.preventDefault();
  const cited = find(address, HTMLElement);
  for (const section of proof.querySelectorAll("details")) section.open ||= section.contains(cited);
  if (cited.tabIndex < 0) cited.tabIndex = -1;
  cited.focus({ preventScroll: true });
  cited.scrollIntoView({ block: "center" });
}
