// Checks the interpretation as it is typed, and shows each rule's inequality.

import { asNewPage } from "./address.js";
import { announce, find, make, markup } from "./dom.js";
import { complain, editor } from "./editor.js";
import { Channel } from "./protocol.js";
import { template } from "./reading.js";

const interpretation = editor("interpretation");
const [validity, reason, grades] = ["validity", "reason", "grades"].map((id) => find(`#${id}`, HTMLElement));
const channel = new Channel();

/** @type {Map<boolean | null, [tone: string, word: string]>} */
const MARKS = new Map([[true, ["yes", "✓ true"]], [false, ["no", "✗ false"]], [null, ["maybe", "? open"]]]);

find("#template", HTMLButtonElement).onclick = () => {
  // Rules with a mistake have none.
  if (template !== "") asNewPage(() => interpretation.replace(template));
};

export async function grade() {
  setStale(true);
  if (interpretation.text.trim() === "") {
    channel.cancel();
    return show({});
  }
  const request = { task: "grade", rules: editor("rules").text, interpretation: interpretation.text };
  const event = await channel.sendSoon(request);
  if (event) show(event);
}

/** @param {boolean} isStale */
function setStale(isStale) {
  for (const part of [validity, reason, grades]) part.classList.toggle("stale", isStale);
}

/** @param {import("./protocol.js").Event} event */
function show(event) {
  const { grading } = event;
  const stages = grading?.stages ?? [];
  interpretation.clear();
  announce(validity, grading?.verdict ?? complain(event), grading?.tone);
  reason.textContent = grading?.reason ?? "";
  grades.replaceChildren();
  stages.forEach((stage, index) => {
    if (stages.length > 1) grades.append(make("h3", "heading", `Stage ${index + 1}`));
    grades.append(make("ul", "grades", ...stage.map(line)));
  });
  if (grading?.reduction) grades.append(make("div", "proof", markup("", grading.reduction)));
  setStale(false);
}

/**
 * @param {import("./protocol.js").Grade} grade
 * @returns {HTMLElement}
 */
function line({ rule, inequality, holds, remark }) {
  const [tone, word] = MARKS.get(holds) ?? ["", ""];
  const parts = [markup("rule", rule), markup("inequality", inequality), markup(`remark ${tone}`, remark)];
  return make("li", "", make("strong", tone, word), ...parts.filter((part) => part.hasChildNodes()));
}
