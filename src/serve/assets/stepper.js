// Shows a rewrite sequence one step at a time, with a bar for each value.

import { Choices } from "./choices.js";
import { find, make, markup } from "./dom.js";

/** @typedef {import("./protocol.js").Frame} Frame */

/** In pixels: the list ends so far above the window's edge, and is at least and at most so high. */
const [MARGIN, MIN_HEIGHT, MAX_HEIGHT] = [16, 64, 384];

export class Stepper {
  /** @type {Frame[]} */
  #frames = [];
  #ending = "";

  /**
   * @param {HTMLElement} home It gets the controls, and is hidden while there are no frames.
   * @param {(chosen: import("./protocol.js").Chosen) => void} choose For a step that the user takes by hand.
   */
  constructor(home, choose = () => {}) {
    home.append(find("#stepper", HTMLTemplateElement).content.cloneNode(true));
    this.home = home;
    this.slider = find("input", HTMLInputElement, home);
    this.list = find(".frames", HTMLElement, home);
    this.back = find(".back", HTMLButtonElement, home);
    this.next = find(".next", HTMLButtonElement, home);
    this.choices = new Choices(home, (choice) => choose({ frame: this.index, choice }));
    this.slider.oninput = () => this.moveTo(this.index);
    this.back.onclick = () => this.moveTo(this.index - 1);
    this.next.onclick = () => this.moveTo(this.index + 1);
    this.list.onclick = ({ target }) => this.#onClick(target);
  }

  /** @returns {number} That of the current frame. */
  get index() {
    return this.slider.valueAsNumber;
  }

  /**
   * @param {Frame[]} frames
   * @param {string} ending What is said of the last one.
   * @param {number} index That of the one to start at.
   */
  show(frames, ending, index = 0) {
    this.#frames = frames;
    this.#ending = ending;
    this.home.hidden = frames.length === 0;
    const heights = frames.map((frame) => frame.height ?? 0);
    const scale = { lowest: Math.min(0, ...heights), highest: Math.max(...heights) };
    this.list.replaceChildren(...frames.map((frame) => row(frame, scale)));
    find(".legend", HTMLElement, this.home).textContent = legend(frames);
    this.slider.max = String(frames.length - 1);
    this.#goTo(Math.min(index, frames.length - 1));
  }

  /**
   * For a step that the user asks for, which must come into view.
   * @param {number} index
   */
  moveTo(index) {
    this.#goTo(index);
    // The list scrolls rather than the page, so that the buttons stay under the pointer.
    const room = innerHeight - this.list.getBoundingClientRect().top - MARGIN;
    this.list.style.maxHeight = `${Math.min(Math.max(room, MIN_HEIGHT), MAX_HEIGHT)}px`;
    const line = this.list.children[this.index];
    for (const part of [line, line?.querySelector("mark")]) part?.scrollIntoView({ block: "nearest" });
  }

  /** @param {EventTarget | null} target */
  #onClick(target) {
    // A drag that selects some text ends in a click too.
    if (!(target instanceof Element) || getSelection()?.type === "Range") return;
    const redex = target.closest("[aria-current] :is([data-place], mark)");
    if (!(redex instanceof HTMLElement)) return;
    if (redex.dataset.place === undefined) this.moveTo(this.index + 1);
    else this.choices.pick(Number(redex.dataset.place));
  }

  /** @param {number} index */
  #goTo(index) {
    const frame = this.#frames[index];
    if (!frame) return;
    const isLast = index === this.#frames.length - 1;
    this.slider.valueAsNumber = index;
    // A disabled button would lose the focus.
    this.back.ariaDisabled = String(index === 0);
    this.next.ariaDisabled = String(isLast);
    const steps = this.#frames.slice(0, index).filter((earlier) => earlier.step !== null).length;
    find(".count", HTMLElement, this.home).textContent = `after ${steps} ${steps === 1 ? "step" : "steps"}`;
    const step = frame.step === null ? [] : ["Next: ", markup("", frame.step), frame.remark === null ? "" : ". "];
    const caption = [...step, markup("", frame.remark)];
    find(".caption", HTMLElement, this.home).replaceChildren(...caption, isLast ? ` ${this.#ending}` : "");
    [...this.list.children].forEach((line, own) => {
      // The term at the end of a round also starts the next one.
      const isRepeated = own < index && this.#frames[own].step === null;
      line.toggleAttribute("hidden", own > index || isRepeated);
      line.ariaCurrent = own === index ? "step" : null;
    });
    this.list.scrollTop = this.list.scrollHeight;
    this.choices.show(frame.choices);
  }
}

/**
 * @param {Frame} frame
 * @param {{lowest: number, highest: number}} scale
 * @returns {HTMLElement}
 */
function row({ term, value, height }, { lowest, highest }) {
  const measure = make("span", "measure", markup("value", value));
  if (height !== null && highest > lowest) {
    const bar = make("span", "bar");
    bar.style.setProperty("--share", `${(100 * (height - lowest)) / (highest - lowest)}%`);
    measure.append(bar);
  }
  return make("li", "", markup("term", term), measure);
}

/**
 * @param {Frame[]} frames
 * @returns {string}
 */
function legend(frames) {
  const least = frames.find((frame) => frame.height !== null)?.least;
  const values = "Beside each term is its value under the interpretation.";
  if (!least) return frames.some((frame) => frame.value !== null) ? values : "";
  const variables = `any variable counts as ${least}, the least element of the carrier`;
  return `${values} The bars compare the values, where ${variables}.`;
}
