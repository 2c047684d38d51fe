// Keeps the fields in the address, after the #, which a browser sends to no server.

import { editor } from "./editor.js";
import { currentTool } from "./tabs.js";

/** @typedef {HTMLTextAreaElement | HTMLSelectElement | HTMLInputElement} Field */

/** In milliseconds. Browsers limit how often a page may change its address. */
const SAVING_PAUSE = 400;
/** The key under which the tab keeps the fields at every key, for a reload that comes before the address has them. */
const DRAFT = "draft";

const fields = /** @type {Field[]} */ ([...document.querySelectorAll("main [name]")]);
// After Back, a browser would restore them behind the page's back, and unlike the address.
for (const field of fields) field.autocomplete = "off";

/** @type {number | undefined} The timer, while the address is behind the fields. */
let saving;

/**
 * @param {Field} field
 * @returns {string} Empty for its default.
 */
function valueOf(field) {
  if (field instanceof HTMLInputElement) return field.checked ? "yes" : "";
  return field instanceof HTMLSelectElement && field.selectedIndex === 0 ? "" : field.value;
}

/**
 * @param {Field} field
 * @param {string} value Empty for its default.
 */
function setValue(field, value) {
  if (field instanceof HTMLInputElement) field.checked = value !== "";
  else field.value = value;
  if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
}

/** @returns {string} */
function currentHash() {
  const values = new URLSearchParams(fields.map((field) => [field.name, valueOf(field)]).filter(([, value]) => value));
  values.set("tool", currentTool);
  return `#${values}`;
}

/**
 * Every field that has no value gets its default.
 * @param {URLSearchParams} values
 */
export function fill(values) {
  cancelSaving();
  for (const field of fields) setValue(field, values.get(field.name) ?? "");
  keepDraft();
}

/**
 * The same, where Undo restores each text. The rules come last, and so are restored first.
 * @param {URLSearchParams} values
 */
export function retype(values) {
  for (const field of [...fields].reverse()) {
    const value = values.get(field.name) ?? "";
    if (field.dataset.file) editor(field.dataset.file).replace(value);
    else setValue(field, value);
  }
}

/** @returns {URLSearchParams} */
export function stored() {
  return new URLSearchParams(location.hash.slice(1));
}

export function save() {
  cancelSaving();
  history.replaceState(null, "", currentHash());
}

export function saveSoon() {
  keepDraft();
  saving ??= setTimeout(save, SAVING_PAUSE);
}

function cancelSaving() {
  clearTimeout(saving);
  saving = undefined;
}

/**
 * For a change that replaces what was typed. It gets its own place in the history, so that Back restores all fields.
 * @param {() => void} change
 */
export function asNewPage(change) {
  save();
  change();
  if (currentHash() !== location.hash) history.pushState(null, "", currentHash());
  keepDraft();
}

function keepDraft() {
  try {
    sessionStorage.setItem(DRAFT, currentHash());
  } catch {
    // The browser allows this site no storage, so the address is all that there is.
  }
}

/** After a reload, brings the address up to the last key. */
export function recoverDraft() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  try {
    const draft = sessionStorage.getItem(DRAFT);
    if (draft && navigation?.type === "reload") history.replaceState(null, "", draft);
  } catch {
    // Without storage, no draft was kept.
  }
}
