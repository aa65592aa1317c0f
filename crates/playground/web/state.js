// All that the user has chosen and typed, and its form as text, which docs/playground.md specifies.

/** @param {string} language @returns {Choices} */
export function plainChoices(language) {
  return { language, dialect: [], exercises: [], without: [], variant: "", unchecked: false, settings: {} };
}

/** What a saved state has wherever it says nothing. Links depend on these values. @returns {State} */
export function blankState() {
  const options = { input: "", alias: "", maxSteps: "", maxMemory: "", maxTrace: "" };
  return { text: "", forms: "", choices: plainChoices("let-lang"), other: null, options, view: "trace", step: 1, pane: 1, full: false };
}

/** Whether the pane Forms has more than blanks and comments. @param {string} forms */
export const hasForms = (forms) => forms.split("\n").some((line) => /^\s*[^%\s]/.test(line));

/** What of a state was typed, and not just chosen. @param {State} state */
export const writingOf = ({ text, forms, options }) => JSON.stringify([text, options.input, options.alias, forms]);

/** What of a state was chosen: all but its writing. @param {State} state @returns {State} */
export const chosenOf = (state) => ({ ...state, text: "", forms: "", options: { ...state.options, input: "", alias: "" } });

/**
 * `mine`, with the choices of `theirs` wherever it still has those of `base`. A pane's choices go
 * together, as its exercises and its variant belong to its language.
 * @param {State} base @param {State} mine @param {State} theirs @returns {State}
 */
export function merged(base, mine, theirs) {
  const { text, forms, options: { input, alias } } = mine;
  const options = { ...theirs.options, ...differences(mine.options, base.options), input, alias };
  return { ...theirs, ...differences(mine, base), text, forms, options };
}

/** A line of JSON, and then the program. @param {State} state */
export function writeState({ text, ...rest }) {
  const blank = blankState();
  const [choices, other] = [rest.choices, rest.other].map((own) => own && differences(own, plainChoices("")));
  return `${JSON.stringify(differences({ ...rest, choices, other, options: differences(rest.options, blank.options) }, { ...blank, options: {} }))}\n${text}`;
}

/** Throws if `saved` is not what `writeState` writes. @param {string} saved @returns {State} */
export function readState(saved) {
  const [head] = saved.split("\n", 1);
  const { other = null, ...given } = JSON.parse(head);
  const { forms, choices, options, view, step, pane, full } = blankState();
  const own = filled(given, { forms, choices, options, view, step, pane, full });
  return { ...own, other: other === null ? null : filled(other, choices), text: programOf(saved) };
}

/** @param {string} saved */
export const programOf = (saved) => (saved.includes("\n") ? saved.slice(saved.indexOf("\n") + 1) : "");

/** @param {object} own @param {Record<string, any>} usual */
function differences(own, usual) {
  return Object.fromEntries(Object.entries(own).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(usual[key])));
}

/**
 * `given`, with the fields of `usual` that it lacks. Each of its own must be of the usual kind.
 * @template T @param {any} given @param {T} usual @returns {T}
 */
function filled(given, usual) {
  /** @param {unknown} value */
  const kind = (value) => (Array.isArray(value) ? "list" : Number.isInteger(value) ? "integer" : value === null ? "null" : typeof value);
  if (kind(given) !== kind(usual)) throw new TypeError(`expected ${kind(usual)}`);
  if (typeof usual !== "object" || usual === null) return given;
  const fields = Object.entries(usual);
  // What is empty as a rule holds texts.
  if (fields.length === 0) {
    Object.values(given).forEach((item) => filled(item, ""));
    return given;
  }
  if (Object.keys(given).some((key) => !Object.hasOwn(usual, key))) throw new TypeError("an unknown field");
  return /** @type {T} */ (Object.fromEntries(fields.map(([key, value]) => [key, filled(given[key] ?? value, value)])));
}
