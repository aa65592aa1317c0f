// The menu Options. Its title says what is set, since that acts on the run unseen.

import { field } from "./controls.js";
import { blankState } from "./state.js";

/** @type {Record<keyof Common, string>} */
const WORDS = { alias: "alias", input: "input", maxSteps: "calls", maxMemory: "memory", maxTrace: "steps" };

/** @param {Menu} menu @param {(changed: Partial<Common>) => void} change */
export function watchOptions(menu, change) {
  for (const name of Object.keys(blankState().options)) field(name).addEventListener("input", () => change({ [name]: field(name).value }));
  [field("maxMemory").placeholder, field("maxTrace").placeholder] = [menu.maxMemory, menu.maxTrace];
}

/** @param {Common} options */
export function showOptions(options) {
  for (const [name, value] of Object.entries(options)) if (field(name).value !== value) field(name).value = value;
  const own = Object.entries(WORDS).map(([name, word]) => [word, field(name).value.trim()]).filter(([, value]) => value);
  const summary = byId("options-title");
  summary.title = own.map(([word, value]) => `${word} ${shortened(value, 40)}`).join("; ");
  summary.textContent = own.length > 0 ? `Options: ${summary.title}` : "Options";
}

/** @param {string} name */
export function goToOption(name) {
  byId("options").setAttribute("open", "");
  field(name).focus();
  field(name).select();
}
