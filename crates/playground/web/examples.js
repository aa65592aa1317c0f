// The shipped programs. Each one's extension says which language it is in, unless it comes with forms.

import examples from "made:examples";
import { option } from "./controls.js";
import { blankState, plainChoices } from "./state.js";

/** @typedef {{name: string, text: string, forms: string, choices: Choices}} Example */

/** In the order of the languages, and then those with forms. @param {Menu} menu @returns {Example[]} */
export function allExamples(menu) {
  const plain = menu.languages.flatMap(({ name: language, dialects }) =>
    examples.flatMap((example) => {
      const own = dialects.find(({ extension }) => example.name.endsWith(`.${extension}`));
      return own ? [{ ...example, forms: "", choices: { ...plainChoices(language), dialect: own.flags } }] : [];
    }));
  return [...plain, ...examples.flatMap(({ name, text, forms, language }) => (forms && language ? [{ name, text, forms, choices: plainChoices(language) }] : []))];
}

/** An example, with the limits, the tab and any second pane of the state `before`. @param {Example} example */
export function stateOf({ text, forms, choices }, before = blankState()) {
  // One that reads says what to give it.
  const input = /^\W*input: (.*)/m.exec(text)?.[1] ?? "";
  return { ...before, text, forms, choices, options: { ...before.options, input, alias: "" }, step: 1 };
}

/** Whether `choices` leave an example as its comments describe it. @param {Example} example @param {Choices} choices */
export function isAsShipped(example, choices) {
  const meaning = (/** @type {Choices} */ own) => [own.language, own.dialect, own.exercises, own.without, Object.values(own.settings).join("")];
  return JSON.stringify(meaning(choices)) === JSON.stringify(meaning(example.choices));
}

/** @param {HTMLSelectElement} select @param {Example[]} all */
export function listExamples(select, all) {
  const groupOf = (/** @type {Example} */ { forms, choices }) => (forms ? "forms of one's own" : choices.language);
  select.append(option("", "choose…"), ...[...new Set(all.map(groupOf))].map((label) => {
    const own = all.filter((example) => groupOf(example) === label).map(({ name }) => option(name, name));
    return Object.assign(element("optgroup", "", ...own), { label });
  }));
}
