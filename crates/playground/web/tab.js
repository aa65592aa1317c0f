// What a tab keeps for a reload: its open program, and each that the browser's storage would not take.

import { readState, writeState } from "./state.js";
import { guarded } from "./storage.js";

const OPEN = "eopl-playground-open";
const UNSTORED = "eopl-playground-unstored:";

/** @typedef {import("./desk.js").Sheet} Sheet */

const { attempt, keys } = guarded(() => sessionStorage);
const unstoredKeys = () => keys(UNSTORED);

/** @param {string} key @returns {?Sheet} */
function read(key) {
  return attempt((storage) => {
    const sheet = JSON.parse(storage.getItem(key) ?? "");
    return { base: null, ...sheet, state: readState(sheet.state) };
  });
}

/** Says whether it did. @param {string} key @param {Sheet} sheet */
function write(key, sheet) {
  return attempt((storage) => storage.setItem(key, JSON.stringify({ ...sheet, state: writeState(sheet.state), undo: null }))) !== null;
}

/** @param {string} key */
const remove = (key) => attempt((storage) => storage.removeItem(key));

export const lastOpen = () => read(OPEN);

export const lastUnstored = () => unstoredKeys().flatMap((key) => read(key) ?? []);

/** Each has a key of its own, so that one which is too long costs no other. @param {Sheet} open @param {Sheet[]} unstored */
export function keep(open, unstored) {
  unstoredKeys().filter((key) => unstored.every(({ id }) => UNSTORED + id !== key)).forEach(remove);
  // If the open one is not written, the one before must not be taken for it.
  if (open.fault || !write(OPEN, open)) remove(OPEN);
  unstored.forEach((sheet) => write(UNSTORED + sheet.id, sheet));
}
