// Where the state is kept: in the URL, for this tab, and for the next visit.

import { fragmentOf, LONGEST, VERSION } from "./link.js";
import { readState, writeState } from "./state.js";

const KEY = `eopl-playground-${VERSION}`;
/** The milliseconds between changes of the URL. A browser refuses too many. */
const PAUSE = 350;
let timer = 0;
/** Counts the changes, as a link is made in the background and may be out of date by then. */
let changes = 0;

/** What a store holds. A browser may refuse to have one. @param {"sessionStorage" | "localStorage"} store */
function stored(store) {
  try {
    return readState(window[store].getItem(KEY) ?? "");
  } catch {
    return null;
  }
}

/** After a reload: what this tab had, which may be a moment later than its URL. */
export function reloadedState() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return navigation?.type === "reload" ? stored("sessionStorage") : null;
}

/** What the user last wrote. */
export const draft = () => stored("localStorage");

/**
 * Only the user's own writing replaces the draft, so opening a link or an example loses nothing.
 * @param {State} state @param {boolean} isOwn
 */
export function remember(state, isOwn) {
  try {
    for (const store of isOwn ? [sessionStorage, localStorage] : [sessionStorage]) store.setItem(KEY, writeState(state));
  } catch {
    // The URL has it too.
  }
}

/** @param {State} state */
export function linkSoon(state) {
  forgetLink();
  timer = window.setTimeout(() => linkNow(state), PAUSE);
}

/** Calls off a change of the URL. */
export function forgetLink() {
  clearTimeout(timer);
  changes += 1;
}

/** Puts `state` in the URL, and says whether it is short enough for that. @param {State} state */
export async function linkNow(state) {
  forgetLink();
  const [mine, fragment] = [changes, await fragmentOf(state)];
  // Chromium takes no URL over 2 MiB.
  const fits = fragment.length < 2_000_000 && writeState(state).length <= LONGEST;
  if (mine === changes) history.replaceState(null, "", fits ? fragment : location.href.split("#")[0]);
  return fits;
}
