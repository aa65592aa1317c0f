// The menu Programs, the open program's name, and whether it is stored.

import { button, closeMenus, field } from "./controls.js";
import { newSheet } from "./desk.js";
import { watchDrops } from "./drops.js";
import { isOfForms, readFile, saveFile, saveForms } from "./files.js";
import { notify } from "./notice.js";
import { blankState } from "./state.js";

const KINDS = { own: "saved in this browser", example: "an example", link: "from a link", deleted: "deleted" };
const FAULTS = {
  blocked: "This browser does not let the page store anything, so your programs will be gone when the tab is closed.",
  full: "This browser's storage is full, so the last changes will be gone when the tab is closed. Deleting a program makes room.",
};

/** @typedef {import("./desk.js").Sheet} Sheet */

export class Programs {
  #menu;
  #desk;
  #playground;
  /** What was deleted here keeps its row, so that no other moves under the pointer. @type {Map<string, Sheet>} */
  #deleted = new Map();

  /** @param {Menu} menu @param {import("./desk.js").Desk} desk @param {import("./playground.js").Playground} playground */
  constructor(menu, desk, playground) {
    this.#menu = menu;
    this.#desk = desk;
    this.#playground = playground;
    desk.addEventListener("change", () => this.#show());
    byId("programs").addEventListener("toggle", () => this.#show());
    field("name").addEventListener("input", () => desk.rename(field("name").value));
    field("name").addEventListener("change", () => desk.rename(field("name").value.trim() || "Untitled"));
    byId("new").addEventListener("click", () => this.#start());
    byId("open").addEventListener("click", () => field("files").click());
    field("files").addEventListener("change", () => {
      this.#read([...(field("files").files ?? [])]);
      field("files").value = "";
    });
    watchDrops((files) => this.#read(files));
    byId("save").addEventListener("click", () => this.#save(desk.open));
    byId("save-forms").addEventListener("click", () => saveForms(desk.open.name, desk.open.state, menu));
    byId("rescue").addEventListener("click", () => desk.unstored().forEach((sheet) => this.#save(sheet)));
    // The second half of a double click would undo the first.
    byId("list").addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);
    this.#show();
  }

  #show() {
    const { name, kind, fault } = this.#desk.open;
    if (field("name").value !== name) field("name").value = name;
    document.title = `${name} – EOPL playground`;
    byId("kind").textContent = fault ? "not saved" : KINDS[kind];
    byId("kind").className = fault ? "wrong" : "";
    this.#warn();
    if (byId("programs").hasAttribute("open")) this.#list();
  }

  #warn() {
    const unstored = this.#desk.unstored();
    const fault = unstored[0]?.fault;
    byId("storage").hidden = !fault;
    if (!fault) return;
    const text = `${FAULTS[fault]} Not saved: ${unstored.map(({ name }) => `“${name}”`).join(", ")}.`;
    // An alert is read out whenever it is set.
    if (byId("storage-text").textContent === text) return;
    byId("storage-text").textContent = text;
    byId("rescue").textContent = unstored.length > 1 ? "Save as files" : "Save as a file";
  }

  #list() {
    const entries = this.#desk.list();
    entries.forEach(({ id }) => this.#deleted.delete(id));
    const all = [...entries, ...this.#deleted.values()].sort((one, other) => other.changed - one.changed || one.id.localeCompare(other.id));
    const rows = all.map((entry) => this.#row(entry));
    byId("list").replaceChildren(...(rows.length > 0 ? rows : [element("li", "note", "What you write will be listed here.")]));
  }

  /** @param {import("./shelf.js").Entry & {fault?: ?string}} entry */
  #row({ id, name, changed, state, fault }) {
    const open = button("", () => {
      closeMenus(null);
      const sheet = this.#desk.find(id);
      if (sheet) this.#playground.open(sheet);
    });
    const deleted = this.#deleted.get(id);
    const when = deleted ? "deleted" : fault ? "not saved" : new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const start = /^[ \t]*[^%;\s].*/m.exec(state.text)?.[0] ?? state.text;
    open.append(element(deleted ? "s" : "b", "", name), element("small", "", `${state.choices.language}, ${when}`), element("code", "", start.trim().slice(0, 100)));
    open.className = "entry";
    open.ariaCurrent = String(id === this.#desk.open.id);
    open.toggleAttribute("disabled", Boolean(deleted));
    const words = deleted ? "Bring it back" : "Delete";
    const toggle = button(words, () => {
      if (deleted) this.#desk.add(this.#desk.find(id) ?? deleted);
      else this.#delete(id);
      // The rows are new.
      document.getElementById(`toggle-${id}`)?.focus();
    });
    return element("li", "", open, Object.assign(toggle, { id: `toggle-${id}`, ariaLabel: `${words}${deleted ? ":" : ""} ${name}` }));
  }

  #start() {
    closeMenus(null);
    const { choices, view } = this.#desk.open.state;
    this.#playground.open(this.#desk.add(newSheet({ ...blankState(), choices: { ...choices, without: [] }, view }, "Untitled", "own")));
    this.#playground.focus();
  }

  /** The open one stays on the screen, and is stored again if it is edited. @param {string} id */
  #delete(id) {
    const sheet = this.#desk.remove(id);
    if (sheet) this.#deleted.set(id, sheet);
    this.#list();
  }

  /** @param {File[]} files */
  async #read(files) {
    closeMenus(null);
    const said = [];
    // Forms go to the program that comes with them.
    for (const file of [...files.filter((own) => !isOfForms(own)), ...files.filter(isOfForms)]) {
      const { state, forms, remarks } = await readFile(file, this.#menu, this.#desk.open.state.choices);
      if (state) this.#playground.open(this.#desk.add(newSheet(state, file.name, "own")));
      said.push(...remarks, ...(forms === undefined ? [] : this.#takeForms(forms, file.name)));
    }
    if (said.length > 0) notify(said.join(" "));
  }

  /** Forms that are in the pane are never replaced: the new ones go to a copy. Gives what to say of that. @param {string} forms @param {string} file */
  #takeForms(forms, file) {
    const { name, state } = this.#desk.open;
    if (!state.forms.trim() || state.forms === forms) {
      this.#playground.setForms(forms);
      return [];
    }
    this.#playground.open(this.#desk.add(newSheet({ ...state, forms, step: 1 }, name, "own")));
    return [`“${name}” keeps the forms that it had. Those of ${file} are in this copy of it.`];
  }

  /** @param {Sheet} sheet */
  #save({ name, state }) {
    closeMenus(null);
    const [file, { exercises }] = [saveFile(name, state, this.#menu), state.choices];
    const said = [
      ...(state.forms.trim() ? [`Its forms are saved beside it, as ${saveForms(name, state, this.#menu)}.`] : []),
      ...(exercises.length > 0 ? [`To keep the exercises with it, start it with the comment “% with: ${exercises.join(", ")}”.`] : []),
    ];
    if (said.length > 0) notify([`${file} holds only the text.`, ...said].join(" "));
  }
}
