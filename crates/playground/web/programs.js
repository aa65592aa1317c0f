// The menu Programs, the open program's name, and whether it is stored.

import { button, closeMenus, field } from "./controls.js";
import { newSheet } from "./desk.js";
import { readFile, saveFile, watchDrops } from "./files.js";
import { notify } from "./notice.js";
import { blankState } from "./state.js";

const KINDS = { own: "saved in this browser", example: "an example", link: "from a link", deleted: "deleted" };
const FAULTS = {
  blocked: "This browser does not let the page store anything, so your programs will be gone when the tab is closed.",
  full: "This browser's storage is full, so the last changes will be gone when the tab is closed. Deleting a program makes room.",
};

export class Programs {
  #menu;
  #desk;
  #playground;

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
    for (const id of ["save", "rescue"]) byId(id).addEventListener("click", () => this.#save());
    this.#show();
  }

  #show() {
    const { name, kind, fault } = this.#desk.open;
    if (field("name").value !== name) field("name").value = name;
    document.title = `${name} – EOPL playground`;
    byId("kind").textContent = fault ? "not saved" : KINDS[kind];
    byId("kind").className = fault ? "wrong" : "";
    byId("storage").hidden = !fault;
    if (fault && byId("storage-text").textContent !== FAULTS[fault]) byId("storage-text").textContent = FAULTS[fault];
    if (!byId("programs").hasAttribute("open")) return;
    const rows = this.#desk.list().map((entry) => this.#row(entry));
    byId("list").replaceChildren(...(rows.length > 0 ? rows : [element("li", "note", "What you write will be listed here.")]));
  }

  /** @param {import("./shelf.js").Entry & {fault?: ?string}} entry */
  #row({ id, name, changed, state, fault }) {
    const open = button("", () => {
      closeMenus(null);
      const sheet = this.#desk.find(id);
      if (sheet) this.#playground.open(sheet);
    });
    const when = fault ? "not saved" : new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const start = /^[ \t]*[^%;\s].*/m.exec(state.text)?.[0] ?? state.text;
    open.append(element("b", "", name), element("small", "", `${state.choices.language}, ${when}`), element("code", "", start.trim().slice(0, 100)));
    open.className = "entry";
    open.ariaCurrent = String(id === this.#desk.open.id);
    return element("li", "", open, Object.assign(button("Delete", () => this.#delete(id)), { ariaLabel: `Delete ${name}` }));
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
    byId("new").focus();
    if (sheet) notify(`“${sheet.name}” is deleted.`, { remedy: ["Bring it back", () => this.#desk.add(this.#desk.find(id) ?? sheet)] });
  }

  /** @param {File[]} files */
  async #read(files) {
    closeMenus(null);
    const said = [];
    for (const file of files) {
      const { state, remarks } = await readFile(file, this.#menu, this.#desk.open.state.choices);
      if (state) this.#playground.open(this.#desk.add(newSheet(state, file.name, "own")));
      said.push(...remarks);
    }
    if (said.length > 0) notify(said.join(" "));
  }

  #save() {
    closeMenus(null);
    const { name, state } = this.#desk.open;
    const [file, { exercises }] = [saveFile(name, state, this.#menu), state.choices];
    if (exercises.length > 0) notify(`${file} holds only the text. To keep the exercises with it, start it with the comment “% with: ${exercises.join(", ")}”.`);
  }
}
