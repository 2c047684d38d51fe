// Keeps the fields in the address, after the #, which a browser sends to no server.

/** @typedef {HTMLTextAreaElement | HTMLSelectElement | HTMLInputElement} Field */

const fields = /** @type {Field[]} */ ([...document.querySelectorAll("main [name]")]);

/**
 * @param {Field} field
 * @returns {string} Empty for its default.
 */
function valueOf(field) {
  if (field instanceof HTMLInputElement) return field.checked ? "yes" : "";
  return field instanceof HTMLSelectElement && field.selectedIndex === 0 ? "" : field.value;
}

/**
 * Every field that has no value gets its default.
 * @param {URLSearchParams} values
 */
export function fill(values) {
  for (const field of fields) {
    const value = values.get(field.name) ?? "";
    if (field instanceof HTMLInputElement) field.checked = value !== "";
    else field.value = value;
    if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
  }
}

/** @returns {URLSearchParams} */
export function stored() {
  return new URLSearchParams(location.hash.slice(1));
}

/**
 * @param {string} tool The tab that is shown.
 * @returns {string}
 */
export function link(tool) {
  const values = new URLSearchParams(fields.map((field) => [field.name, valueOf(field)]).filter(([, value]) => value));
  values.set("tool", tool);
  return new URL(`#${values}`, location.href).href;
}
