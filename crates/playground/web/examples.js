// The shipped programs. Each one's extension says which language it is in.

import examples from "made:examples";
import { option } from "./controls.js";
import { blankState, plainChoices } from "./state.js";

/** @typedef {{name: string, text: string, choices: Choices}} Example */

/** In the order of the languages. @param {Menu} menu @returns {Example[]} */
export function allExamples(menu) {
  return menu.languages.flatMap(({ name: language, dialects }) =>
    examples.flatMap((example) => {
      const own = dialects.find(({ extension }) => example.name.endsWith(`.${extension}`));
      return own ? [{ ...example, choices: { ...plainChoices(language), dialect: own.flags } }] : [];
    }));
}

/** An example, with the limits, the tab and any second pane of the state `before`. @param {Example} example */
export function stateOf({ text, choices }, before = blankState()) {
  // One that reads says what to give it.
  const input = /^\W*input: (.*)/m.exec(text)?.[1] ?? "";
  return { ...before, text, choices, options: { ...before.options, input, alias: "" }, step: 1 };
}

/** Whether `choices` leave an example as its comments describe it. @param {Example} example @param {Choices} choices */
export function isAsShipped(example, choices) {
  const meaning = (/** @type {Choices} */ own) => [own.language, own.dialect, own.exercises, own.without, Object.values(own.settings).join("")];
  return JSON.stringify(meaning(choices)) === JSON.stringify(meaning(example.choices));
}

/** @param {HTMLSelectElement} select @param {Example[]} all */
export function listExamples(select, all) {
  const languages = new Set(all.map(({ choices }) => choices.language));
  select.append(option("", "choose…"), ...[...languages].map((label) => {
    const own = all.filter(({ choices }) => choices.language === label).map(({ name }) => option(name, name));
    return Object.assign(element("optgroup", "", ...own), { label });
  }));
}
