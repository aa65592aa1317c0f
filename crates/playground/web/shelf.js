// The user's own programs, in the browser's storage. Each has a key of its own, so saving one never
// touches another. docs/playground.md gives the format.

import { blankState, programOf, readState, writeState } from "./state.js";
import { guarded } from "./storage.js";

const PROGRAM = "eopl-playground-program:";
const UNDO = "eopl-playground-undo:";
/** The one draft of the first release, and what that was when it last came into the list. */
const [DRAFT, TAKEN] = ["eopl-playground-1", "eopl-playground-1-taken"];
/** The most characters that are stored of what one program can undo. */
const LONGEST_UNDO = 300_000;

/** @typedef {{id: string, name: string, changed: number, state: State}} Entry */

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

const { attempt, keys } = guarded(() => localStorage);

/** Where the choices cannot be read, the program still can. @param {string} saved */
function salvaged(saved) {
  return attempt(() => readState(saved)) ?? { ...blankState(), text: programOf(saved) || saved };
}

/** @param {string} id @returns {?Entry} */
export function read(id) {
  const saved = attempt((storage) => storage.getItem(PROGRAM + id));
  if (saved === null) return null;
  const head = attempt(() => JSON.parse(saved.split("\n", 1)[0]));
  return { id, name: String(head?.name ?? "Recovered"), changed: Number(head?.changed) || 0, state: salvaged(programOf(saved) || saved) };
}

export const all = () => keys(PROGRAM).flatMap((key) => read(key.slice(PROGRAM.length)) ?? []);

/** Gives what is wrong with the storage, if that did not work. @param {Entry} entry @returns {?("blocked" | "full")} */
export function write({ id, name, changed, state }) {
  const store = () => localStorage.setItem(PROGRAM + id, `${JSON.stringify({ name, changed })}\n${writeState(state)}`);
  if (attempt(store) !== null) return null;
  // A program matters more than what can be undone.
  keys(UNDO).forEach((key) => localStorage.removeItem(key));
  try {
    store();
    return null;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
  }
}

/** @param {string} id */
export const remove = (id) => attempt((storage) => [PROGRAM, UNDO].forEach((prefix) => storage.removeItem(prefix + id)));

/** @param {string} id */
export const readUndo = (id) => attempt((storage) => storage.getItem(UNDO + id));

/** @param {string} id @param {string} undo */
export function writeUndo(id, undo) {
  attempt((storage) => (undo.length > LONGEST_UNDO ? storage.removeItem(UNDO + id) : storage.setItem(UNDO + id, undo)));
}

/**
 * The first release's draft, unless it has come into the list. It is left where it is, since a copy
 * of that release may still be in use; and if that changes it, it comes again.
 */
export function oldDraft() {
  const saved = attempt((storage) => storage.getItem(DRAFT));
  if (!saved) return null;
  const digest = `${saved.length}-${[...saved].reduce((sum, character) => (Math.imul(sum, 31) + (character.codePointAt(0) ?? 0)) >>> 0, 0)}`;
  if (localStorage.getItem(TAKEN) === digest) return null;
  return { id: `draft-${digest}`, state: salvaged(saved), take: () => attempt((storage) => storage.setItem(TAKEN, digest)) };
}

/** @param {() => void} listener Is told when another tab changes a program. */
export function watch(listener) {
  window.addEventListener("storage", ({ key }) => (key === null || key.startsWith(PROGRAM)) && listener());
}
