// The address and the browser's history. Each entry says which program it shows, and its URL is a link to that.

import { fragmentAtOnce, fragmentOf, LONGEST } from "./link.js";
import { writeState } from "./state.js";

/** The milliseconds between changes of the URL. A browser refuses too many. */
const PAUSE = 350;
/** The milliseconds until a change that it has refused is tried again. */
const RETRY = 3000;
/** Chromium takes no URL over 2 MiB. */
const LONGEST_FRAGMENT = 2_000_000;
let timer = 0;
/** The change that the URL does not have yet. @type {?{id: string, state: State}} */
let owed = null;
/** Counts the changes, as a link is made in the background and may be out of date by then. */
let changes = 0;

const bareUrl = () => location.href.split("#")[0];

/** The program that this entry of the history has shown, if it has shown any. @returns {?string} */
export const shownId = () => (typeof history.state?.id === "string" ? history.state.id : null);

/** Chromium drops an entry's state if its URL changes while it is reloaded. */
export function isLostInReload() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return shownId() === null && navigation?.type === "reload";
}

/** @param {"pushState" | "replaceState"} how @param {string} id @param {string} url */
function record(how, id, url) {
  try {
    history[how]({ id }, "", url);
    return true;
  } catch {
    return false;
  }
}

/** Makes this entry the program's, and leaves its URL alone. @param {string} id */
export function claim(id) {
  forgetLink();
  record("replaceState", id, location.href);
}

/** Starts a new entry, so that Back leads to the program before. @param {string} id @param {State} state */
export function advance(id, state) {
  record("pushState", id, bareUrl());
  linkNow(id, state);
}

/** A link to `state`, unless it is too long for one. @param {State} state */
export async function linkTo(state) {
  const fragment = await fragmentOf(state);
  return fragment.length < LONGEST_FRAGMENT && writeState(state).length <= LONGEST ? bareUrl() + fragment : null;
}

/** @param {string} id @param {State} state */
export function linkSoon(id, state, delay = PAUSE) {
  forgetLink();
  owed = { id, state };
  timer = window.setTimeout(() => linkNow(id, state), delay);
}

/** Calls off a change of the URL. */
export function forgetLink() {
  clearTimeout(timer);
  changes += 1;
  owed = null;
}

/** @param {string} id @param {State} state */
async function linkNow(id, state) {
  forgetLink();
  owed = { id, state };
  const [mine, link] = [changes, await linkTo(state)];
  if (mine !== changes) return;
  if (record("replaceState", id, link ?? bareUrl())) owed = null;
  else linkSoon(id, state, RETRY);
}

/** The URL is all that a page has to come back to, if the browser loses the tab's storage. The timer stays, as the page may too. */
function flush() {
  if (!owed || owed.state.text.length + owed.state.forms.length >= LONGEST_FRAGMENT) return;
  const fragment = fragmentAtOnce(owed.state);
  if (fragment.length < LONGEST_FRAGMENT) record("replaceState", owed.id, bareUrl() + fragment);
}

// Not on `beforeunload`: Chromium has chosen the URL to reload by then, and drops the entry's state if that changes.
window.addEventListener("pagehide", flush);
