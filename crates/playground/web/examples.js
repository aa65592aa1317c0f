// The shipped programs. Each one's extension says which language it is in.

import examples from "made:examples";
import { option } from "./choices.js";
import { plainChoices } from "./state.js";

/** @typedef {{name: string, text: string, choices: Choices}} Example */

/** In the order of the languages. @param {Menu} menu @returns {Example[]} */
export function allExamples(menu) {
  return menu.languages.flatMap(({ name: language, dialects }) =>
    examples.flatMap((example) => {
      const own = dialects.find(({ extension }) => example.name.endsWith(`.${extension}`));
      return own ? [{ ...example, choices: { ...plainChoices(language), dialect: own.flags } }] : [];
    }));
}

/** @param {HTMLSelectElement} select @param {Example[]} all */
export function listExamples(select, all) {
  const languages = new Set(all.map(({ choices }) => choices.language));
  select.append(option("", "choose…"), ...[...languages].map((label) => {
    const own = all.filter(({ choices }) => choices.language === label).map(({ name }) => option(name, name));
    return Object.assign(element("optgroup", "", ...own), { label });
  }));
}
