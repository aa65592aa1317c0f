// The programs that this tab has had open, and the rules by which none is lost.
//
// - A link or an example becomes a program of the user's own when it is first edited or named.
// - Such a program is stored at every change.
// - A tab stores only the choices that were made in it.
// - If another tab changes the one that is open here, this tab's text is stored as a copy.

import * as shelf from "./shelf.js";
import { chosenOf, merged, writeState, writingOf } from "./state.js";
import * as tab from "./tab.js";

/**
 * @typedef {object} Sheet
 * @property {string} id
 * @property {string} name
 * @property {"own" | "example" | "link" | "deleted"} kind
 * @property {State} state
 * @property {number} changed
 * @property {?string} stored What was written in it when this tab last read or stored it.
 * @property {?State} base What was chosen in this tab at that time.
 * @property {?("blocked" | "full")} fault Why its last change could not be stored.
 * @property {?string} undo
 */

/** @param {State} state @param {string} name @param {Sheet["kind"]} kind @returns {Sheet} */
export function newSheet(state, name, kind) {
  return { id: shelf.newId(), name, kind, state, changed: Date.now(), stored: null, base: null, fault: null, undo: null };
}

/** Has the event `change` when the list may have changed, and `copy` when the open program has become a copy. */
export class Desk extends EventTarget {
  /** @type {Map<string, Sheet>} */
  #sheets = new Map();
  /** @type {?Sheet} */
  #open = null;

  constructor() {
    super();
    for (const sheet of tab.lastUnstored()) this.#store(sheet);
    const draft = shelf.oldDraft();
    if (draft && !(this.find(draft.id) ?? this.add({ ...newSheet(draft.state, "Draft", "own"), id: draft.id })).fault) draft.take();
    shelf.watch(() => this.#catchUp());
    // A tab that was asleep has heard nothing.
    window.addEventListener("pageshow", () => this.#catchUp());
    document.addEventListener("visibilitychange", () => this.#catchUp());
    window.addEventListener("beforeunload", (event) => this.unstored().length > 0 && event.preventDefault());
  }

  get open() {
    if (!this.#open) throw new Error("no program is open");
    return this.#open;
  }

  set open(sheet) {
    this.#open = sheet;
    this.#sheets.set(sheet.id, sheet);
    this.#catchUp();
  }

  /** The user's own programs, the last to be changed first. @returns {shelf.Entry[]} */
  list() {
    const unstored = this.unstored();
    const stored = shelf.all().filter(({ id }) => unstored.every((sheet) => sheet.id !== id));
    return [...unstored, ...stored].sort((one, other) => other.changed - one.changed);
  }

  /** Puts a program of the user's own in the list. @param {Sheet} sheet */
  add(sheet) {
    sheet.name = this.#freeName(sheet.name, sheet.id);
    sheet.kind = "own";
    this.#store(sheet);
    return sheet;
  }

  /** The program called `id`, as it is now. @param {string} id @returns {?Sheet} */
  find(id) {
    const [known, entry] = [this.#sheets.get(id), shelf.read(id)];
    if (known && (known === this.#open || known.fault)) return known;
    if (entry) return { ...entry, kind: "own", stored: writingOf(entry.state), base: chosenOf(entry.state), fault: null, undo: known?.undo ?? shelf.readUndo(id) };
    return known?.kind === "own" ? { ...known, kind: "deleted", stored: null } : known ?? null;
  }

  /** The same, where this tab may have had it open before a reload. Without an `id`, whichever it had. @param {?string} id @returns {?Sheet} */
  recover(id) {
    const sheet = tab.lastOpen();
    return sheet && sheet.id === (id ?? sheet.id) ? { ...sheet, undo: shelf.readUndo(sheet.id) } : this.find(id ?? "");
  }

  /** The open program is now `state`. @param {State} state */
  update(state) {
    const sheet = this.open;
    this.#reconcile(sheet);
    const isEdit = writingOf(state) !== writingOf(sheet.state);
    sheet.state = state;
    if (isEdit) sheet.changed = Date.now();
    if (sheet.kind === "own") this.#store(sheet);
    else if (isEdit) this.add(Object.assign(sheet, { name: ownName(sheet) }));
    else this.#announce();
  }

  /** @param {string} name */
  rename(name) {
    this.#reconcile(this.open);
    this.#store(Object.assign(this.open, { name, kind: "own" }));
  }

  /** Keeps what can be undone in the open program. @param {string} undo */
  keepUndo(undo) {
    this.open.undo = undo;
    if (this.open.kind === "own" && !this.open.fault) shelf.writeUndo(this.open.id, undo);
  }

  /** Gives it back, so that it can be added again. @param {string} id */
  remove(id) {
    const sheet = this.find(id);
    shelf.remove(id);
    if (sheet) this.#sheets.set(id, Object.assign(sheet, { kind: "deleted", stored: null, fault: null }));
    // There may be room now.
    this.unstored().forEach((own) => this.#store(own));
    this.#announce();
    return sheet;
  }

  /** The programs whose last change is only in this tab. */
  unstored() {
    return [...this.#sheets.values()].filter(({ fault }) => fault);
  }

  /** @param {Sheet} sheet */
  #store(sheet) {
    // What is stored may be another tab's by now, if this one has failed to store before.
    if (sheet.fault) this.#reconcile(sheet);
    this.#sheets.set(sheet.id, sheet);
    const theirs = sheet.stored === null ? null : shelf.read(sheet.id);
    sheet.fault = shelf.write(theirs && sheet.base ? { ...sheet, state: merged(sheet.base, sheet.state, theirs.state) } : sheet);
    if (!sheet.fault) Object.assign(sheet, { stored: writingOf(sheet.state), base: chosenOf(sheet.state) });
    this.#announce();
  }

  #catchUp() {
    if (this.#open) this.#reconcile(this.#open);
    this.#announce();
  }

  /** Takes account of what other tabs have done to `sheet`. @param {Sheet} sheet */
  #reconcile(sheet) {
    // One that this tab could never store may have been stored by a duplicate of the tab.
    if (sheet.stored === null && !sheet.fault) return;
    const [entry, writing] = [shelf.read(sheet.id), writingOf(sheet.state)];
    if (!entry) {
      Object.assign(sheet, { kind: sheet.fault ? "own" : "deleted", stored: null });
    } else if ([sheet.stored, writing].includes(writingOf(entry.state))) {
      Object.assign(sheet, { name: sheet.fault ? sheet.name : entry.name, stored: writingOf(entry.state) });
    } else {
      // A third tab may have made this copy already.
      const twin = shelf.all().find(({ state }) => writeState(state) === writeState(sheet.state));
      this.#sheets.delete(sheet.id);
      this.add(Object.assign(sheet, { id: twin?.id ?? shelf.newId(), name: twin?.name ?? sheet.name, stored: null }));
      if (sheet === this.#open) this.dispatchEvent(new Event("copy"));
    }
  }

  /** @param {string} wanted @param {string} id */
  #freeName(wanted, id) {
    const taken = new Set(this.list().filter((entry) => entry.id !== id).map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) name = `${wanted.replace(/ \(\d+\)$/, "")} (${number})`;
    return name;
  }

  #announce() {
    if (!this.#open) return;
    tab.keep(this.#open, this.unstored());
    this.dispatchEvent(new Event("change"));
  }
}

/** @param {Sheet} sheet */
function ownName({ kind, name }) {
  return kind === "example" ? `My ${name}` : name;
}
