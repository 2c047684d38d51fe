// Finds and makes elements. Only `markup` takes a string for HTML.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} className
 * @param {import("./protocol.js").Html | null} html From the server, which has escaped the user's text in it.
 * @returns {HTMLElement}
 */
export function markup(className, html) {
  const element = make("span", className);
  element.innerHTML = html ?? "";
  return element;
}

/**
 * @param {HTMLElement} heading
 * @param {string} line An answer, or a sentence in its place.
 * @param {string} tone The class that the server gives for an answer.
 */
export function announce(heading, line, tone = "") {
  heading.textContent = line;
  heading.className = tone || "sentence";
}
