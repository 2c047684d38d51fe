// Lets the user pick the next step: by a click on its redex, or from a list, which the keyboard reaches.

import { find, make, markup } from "./dom.js";

const ANY_STEP = "Click a redex to contract it, or pick a step. The strategy goes on from there.";
const ONE_OF_SEVERAL = "Several rules fit this redex. Pick one.";

export class Choices {
  /** @type {import("./protocol.js").Offer[]} */
  #steps = [];

  /**
   * @param {HTMLElement} home That of a stepper.
   * @param {(choice: number) => void} choose
   */
  constructor(home, choose) {
    this.home = home;
    this.choose = choose;
    this.invitation = find(".invitation", HTMLElement, home);
    this.list = find(".choices", HTMLElement, home);
  }

  /** @param {import("./protocol.js").Offer[]} steps Those from the current term. */
  show(steps) {
    const hadFocus = this.list.contains(document.activeElement);
    this.#steps = steps;
    this.#offer([...steps.keys()], steps.length > 0 ? ANY_STEP : "");
    if (hadFocus) this.#focus();
  }

  /** @param {number} place That of a redex in the current term. */
  pick(place) {
    const fitting = [...this.#steps.keys()].filter((choice) => this.#steps[choice].place === place);
    if (fitting.length === 1) return this.choose(fitting[0]);
    this.#offer(fitting, ONE_OF_SEVERAL);
    this.#focus();
  }

  #focus() {
    find(this.#steps.length > 0 ? ".choices button" : ".back", HTMLElement, this.home).focus();
  }

  /**
   * @param {number[]} choices
   * @param {string} invitation
   */
  #offer(choices, invitation) {
    this.invitation.textContent = invitation;
    this.list.replaceChildren(...choices.map((choice) => this.#button(choice)));
    this.#aimAt(null);
  }

  /**
   * @param {number} choice
   * @returns {HTMLElement}
   */
  #button(choice) {
    const { place, step } = this.#steps[choice];
    const button = make("button", "", markup("", step));
    button.onclick = () => this.choose(choice);
    button.onfocus = button.onpointerenter = () => this.#aimAt(place);
    button.onblur = button.onpointerleave = () => this.#aimAt(null);
    return button;
  }

  /** @param {number | null} place That of the redex to outline. */
  #aimAt(place) {
    this.home.querySelector(".aimed")?.classList.remove("aimed");
    this.home.querySelector(`[aria-current] [data-place="${place}"]`)?.classList.add("aimed");
  }
}
