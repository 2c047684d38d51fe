// Shows a rewrite sequence one step at a time, with a bar for each value.

import { find, make, markup } from "./dom.js";

/** @typedef {import("./protocol.js").Frame} Frame */

export class Stepper {
  /** @type {Frame[]} */
  #frames = [];
  #ending = "";

  /** @param {HTMLElement} home It gets the controls, and is hidden while there are no frames. */
  constructor(home) {
    home.append(find("#stepper", HTMLTemplateElement).content.cloneNode(true));
    this.home = home;
    this.slider = find("input", HTMLInputElement, home);
    this.list = find(".frames", HTMLElement, home);
    this.back = find(".back", HTMLButtonElement, home);
    this.next = find(".next", HTMLButtonElement, home);
    this.slider.oninput = () => this.#goTo(this.slider.valueAsNumber);
    this.back.onclick = () => this.#goTo(this.slider.valueAsNumber - 1);
    this.next.onclick = () => this.#goTo(this.slider.valueAsNumber + 1);
  }

  /**
   * @param {Frame[]} frames
   * @param {string} ending What is said of the last one.
   */
  show(frames, ending) {
    this.#frames = frames;
    this.#ending = ending;
    this.home.hidden = frames.length === 0;
    const highest = Math.max(...frames.map((frame) => frame.height ?? 0));
    this.list.replaceChildren(...frames.map((frame) => row(frame, highest)));
    this.slider.max = String(frames.length - 1);
    this.#goTo(0);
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
    const caption = frame.step === null ? [markup("", frame.remark)] : ["Next: ", markup("", frame.step)];
    find(".caption", HTMLElement, this.home).replaceChildren(...caption, isLast ? ` ${this.#ending}` : "");
    [...this.list.children].forEach((line, own) => {
      // The term at the end of a round also starts the next one.
      const isRepeated = own < index && this.#frames[own].step === null;
      line.toggleAttribute("hidden", own > index || isRepeated);
      line.ariaCurrent = own === index ? "step" : null;
    });
    this.list.scrollTop = this.list.scrollHeight;
  }
}

/**
 * @param {Frame} frame
 * @param {number} highest
 * @returns {HTMLElement}
 */
function row({ term, value, height }, highest) {
  const line = make("li", "", markup("term", term), markup("value", value));
  if (height !== null && highest > 0) {
    const bar = make("span", "bar");
    bar.style.setProperty("--share", `${(100 * height) / highest}%`);
    line.append(bar);
  }
  return line;
}
