// The tabs of the tools, for the mouse and the arrow keys.

import { find } from "./dom.js";

const TOOLS = ["ask", "interpret", "rewrite"];
const ARROWS = new Map([["ArrowRight", 1], ["ArrowLeft", TOOLS.length - 1]]);

export let currentTool = TOOLS[0];

/** @param {string | null} wanted */
export function showTool(wanted) {
  currentTool = TOOLS.find((tool) => tool === wanted) ?? TOOLS[0];
  for (const tool of TOOLS) {
    const isShown = tool === currentTool;
    tab(tool).ariaSelected = String(isShown);
    tab(tool).tabIndex = isShown ? 0 : -1;
    find(`#${tool}`, HTMLElement).hidden = !isShown;
  }
}

/** @param {() => void} onSwitch */
export function watchTabs(onSwitch) {
  TOOLS.forEach((tool, index) => {
    tab(tool).onclick = () => {
      showTool(tool);
      onSwitch();
    };
    tab(tool).onkeydown = ({ key }) => {
      const step = ARROWS.get(key);
      if (step) switchTo(TOOLS[(index + step) % TOOLS.length]);
    };
  });
}

/** @param {string} tool */
export function switchTo(tool) {
  tab(tool).focus();
  tab(tool).click();
}

/**
 * @param {string} tool
 * @returns {HTMLElement}
 */
function tab(tool) {
  return find(`#tab-${tool}`, HTMLElement);
}
