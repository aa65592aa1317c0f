// When to ask “is there a base case?”. The interpreters see one run at a time, but the page has
// several of the same program: a trial, the plain run, and the recording for a view.

const QUESTION = "is there a base case?";

/** @param {string} hint */
const asks = (hint) => hint.includes(QUESTION);

/** Whether a run was ended from outside the program. @param {Answer} answer */
export const isCutOff = ({ error }) => ["limit", "stopped"].includes(error?.kind ?? "");

/** `fault` itself, unless it asks. @param {Fault} fault @returns {Fault} */
export function unasked(fault) {
  const { shown } = fault;
  return shown.help.some(asks) ? { ...fault, shown: { ...shown, help: shown.help.filter((hint) => !asks(hint)) } } : fault;
}

/** The same for the stepper's page, whose recording has the hints as a list in JSON. @param {string} page */
export function unaskedPage(page) {
  return page.replace(/"help":\[((?:"(?:[^"\\]|\\.)*",?)+)\]/, (_, /** @type {string} */ list) =>
    `"help":[${(list.match(/"(?:[^"\\]|\\.)*"/g) ?? []).filter((hint) => !asks(hint))}]`);
}

/** A worker that is stopped cannot say where it was, but the same run's trial can. @param {Fault} stop @param {Fault} trial @returns {Fault} */
export function placed(stop, { place, shown: { at, excerpt } }) {
  if (!place) return stop;
  const help = [`it was at this place early in the run; if it should have ended by now, ${QUESTION}`, ...stop.shown.help];
  return { ...stop, place, shown: { ...stop.shown, at, excerpt, help } };
}
