// Shows how the rules were read, as they are typed.

import { find, make, markup } from "./dom.js";
import { complain, editor } from "./editor.js";
import { Channel } from "./protocol.js";

const rules = editor("rules");
const description = find("#reading", HTMLElement);
const channel = new Channel();

/** An interpretation to start from, for the rules that were read last. */
export let template = "";

export async function read() {
  description.classList.add("stale");
  if (rules.text.trim() === "") {
    channel.cancel();
    return show({ failure: "Type rules, or pick an example." });
  }
  const event = await channel.sendSoon({ task: "read", rules: rules.text });
  if (event) show(event);
}

/** @param {import("./protocol.js").Event} event */
function show(event) {
  const { reading } = event;
  template = reading?.template ?? "";
  rules.mark(reading?.warnings ?? [], "warning");
  description.replaceChildren(reading ? markup("", reading.description) : make("p", "faint", complain(event)));
  description.classList.remove("stale");
}
