/** What the page needs of a browser has been in these. */
export const OLDEST = "Chrome 111, Firefox 121 or Safari 16.4";

/**
 * An answer for when the interpreters could not give one, in the shape of their own errors.
 * @param {string} kind @param {string} message @param {string} help
 * @returns {Answer}
 */
export function failure(kind, message, help) {
  return { error: { kind, shown: { message, at: null, help: [help], excerpt: "" }, offers: [], place: null, rewrite: [] } };
}
