/**
 * An answer for when the interpreters could not give one, in the shape of their own errors.
 * @param {string} kind @param {string} message @param {string} help
 * @returns {Answer}
 */
export function failure(kind, message, help) {
  return { error: { kind, message, help: [help], text: `error: ${message}\n  = help: ${help}`, place: null, rewrite: [] } };
}
