// Text fields that mark mistakes, doubts and warnings in place, and list them below.

import { make } from "./dom.js";

/** @typedef {import("./protocol.js").Remark} Remark */

export class Editor {
  #copy = make("pre", "");
  #list = make("ul", "remarks");

  /** @param {HTMLTextAreaElement} field */
  constructor(field) {
    this.field = field;
    const frame = make("div", field.rows > 1 ? "editor numbered" : "editor", this.#copy);
    this.frame = frame;
    field.replaceWith(frame, this.#list);
    frame.append(field);
    this.#copy.ariaHidden = "true";
    this.#list.id = `${field.id}-remarks`;
    this.#list.ariaLive = "polite";
    field.setAttribute("aria-describedby", this.#list.id);
    field.setAttribute("autocapitalize", "off");
    field.autocomplete = "off";
    field.spellcheck = false;
    field.addEventListener("input", () => this.#paint([], ""));
    this.clear();
  }

  /** @returns {string} */
  get text() {
    return this.field.value;
  }

  /**
   * As if it were typed, so that Undo takes it back.
   * @param {string} text
   */
  replace(text) {
    if (text === this.text) return;
    const focused = document.activeElement;
    // Only a field that is shown can have the focus, and only this command adds to a browser's undo history.
    const covers = [...document.querySelectorAll("[hidden]")].filter((part) => part.contains(this.field));
    for (const cover of covers) cover.removeAttribute("hidden");
    this.field.focus({ preventScroll: true });
    this.field.select();
    document.execCommand(text === "" ? "delete" : "insertText", false, text);
    for (const cover of covers) cover.setAttribute("hidden", "");
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  }

  clear() {
    this.mark([], "warning");
  }

  /**
   * @param {Remark[]} remarks
   * @param {"error" | "warning"} kind
   */
  mark(remarks, kind) {
    this.field.ariaInvalid = String(kind === "error");
    this.#paint(remarks, kind);
    this.#list.replaceChildren(...remarks.map((remark) => this.#entry(remark, kind)));
  }

  /**
   * @param {Remark[]} remarks
   * @param {string} kind
   */
  #paint(remarks, kind) {
    // A blank ends each line, so that something that is missing there has a place to be marked.
    const lines = this.text.split("\n").map((line) => `${line} `);
    const copies = document.createDocumentFragment();
    lines.forEach((line, index) => {
      const own = remarks.filter((remark) => remark.line === index + 1);
      copies.append(make("span", "line", ...marked(line, own, kind)));
    });
    this.#copy.replaceChildren(copies);
    this.frame.style.setProperty("--digits", String(Math.max(2, String(lines.length).length)));
  }

  /**
   * @param {Remark} remark
   * @param {string} kind
   * @returns {HTMLElement}
   */
  #entry(remark, kind) {
    const isDoubt = remark.choices.length > 0;
    const title = isDoubt ? "Doubt" : kind === "error" ? "Mistake" : "Warning";
    const place = make("button", "", `${title} in line ${remark.line}, column ${remark.column}`);
    place.onclick = () => this.#select(remark);
    const hint = remark.hint === null ? "" : `; ${remark.hint}`;
    const mends = isDoubt ? [make("div", "mends", ...remark.choices.flatMap((choice) => this.#mend(choice)))] : [];
    return make("li", kind, place, `: ${remark.message}`, hint, ...mends);
  }

  /**
   * @param {import("./protocol.js").Choice} choice
   * @returns {HTMLElement[]} A button that settles the doubt in this way, if one can.
   */
  #mend({ meaning, advice, mended }) {
    if (mended === null) return [];
    const original = this.text;
    const button = make("button", "", `Read as ${meaning}`);
    button.title = advice;
    button.onclick = () => {
      // The remarks lag behind the typing, and must not take any of it back.
      if (this.text !== original) return;
      this.field.focus();
      this.replace(mended);
    };
    return [button];
  }

  /** @param {Remark} remark */
  #select({ line, column, length }) {
    const lines = this.text.split("\n");
    const lineStart = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
    /** @param {number} count The server counts characters, of which some take two units here. */
    const after = (count) => lineStart + [...(lines[line - 1] ?? "")].slice(0, count).join("").length;
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(after(column - 1), after(column - 1 + length));
    // The field is as high as its text, so a browser does not scroll to the selection.
    const copy = this.#copy.children[line - 1];
    const marks = [...(copy?.querySelectorAll("mark") ?? [])];
    (marks.find((mark) => mark.dataset.column === String(column)) ?? copy)?.scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {string} line
 * @param {Remark[]} remarks Those in this line.
 * @param {string} kind
 * @returns {(Node | string)[]}
 */
function marked(line, remarks, kind) {
  const characters = [...line];
  const pieces = [];
  let done = 0;
  for (const { column, length } of remarks.sort((one, other) => one.column - other.column)) {
    const start = Math.max(column - 1, done);
    const end = Math.max(column - 1 + length, start + 1);
    const mark = make("mark", kind, characters.slice(start, end).join(""));
    mark.dataset.column = String(column);
    pieces.push(characters.slice(done, start).join(""), mark);
    done = end;
  }
  return [...pieces, characters.slice(done).join("")];
}

/** By the name that the server gives as the file of a remark. */
const editors = new Map(
  [...document.querySelectorAll("textarea")].map((field) => [field.dataset.file, new Editor(field)]),
);

/**
 * @param {string} file
 * @returns {Editor}
 */
export function editor(file) {
  const found = editors.get(file);
  if (!found) throw new Error(`the page has no field for ${file}`);
  return found;
}

export function clearMarks() {
  editors.forEach((each) => each.clear());
}

/**
 * Marks the mistake that an event reports, if any.
 * @param {import("./protocol.js").Event} event
 * @returns {string} What to say in the place of a result.
 */
export function complain({ mistake, failure }) {
  if (!mistake) return failure?.replace(/^error: (.)/, (_, first) => first.toUpperCase()) ?? "";
  editor(mistake.file).mark([mistake], "error");
  if (mistake.choices.length > 0) return "The answer depends on how the rules are read. Settle the marked doubt.";
  return mistake.file === "rules" ? "The rules have a mistake." : "Mend the marked mistake first.";
}
