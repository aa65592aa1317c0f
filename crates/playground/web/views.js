// The tabs, and the view that is chosen. The stepper is the very page that `explain` writes.

import { copy } from "./clipboard.js";
import { button, field } from "./controls.js";
import { passingDrops } from "./drops.js";
import { Evaluator } from "./evaluator.js";
import { faultBlock } from "./fault.js";
import { isCutOff, unasked, unaskedPage } from "./runaway.js";
import { SourceView } from "./source.js";
import { treeBlock, treeText } from "./tree.js";

/** The lines of one piece of a long view. */
const PIECE = 200;
/** The milliseconds without a key before a view is drawn, so that the result comes first. */
const LULL = 60;
/** The milliseconds for which the last view stays, while the next is made. */
const STALE = 500;
/** The views that cut long expressions and values short. */
const CUTTING = ["step", "trace", "derivation", "typing"];

/** The pane whose views are shown, from 0, and its choices. @param {State} state @returns {[number, Choices]} */
export const viewed = ({ choices, other, pane }) => (other && pane === 2 ? [1, other] : [0, choices]);

export class Views {
  #evaluator = new Evaluator();
  #tabs = byId("tabs");
  #panel = byId("view");
  #panes;
  #point;
  /** One for each pane. */
  #sources;
  #step = 1;
  #text = "";
  #timer = 0;
  /** Which pane's which view is on show, and how far each was scrolled. */
  #shown = "";
  /** @type {Map<string, number[]>} */
  #scrolls = new Map();

  /** @param {(changed: Partial<State>) => void} change @param {(place: ?Place, reveals: boolean) => void} point */
  constructor(change, point) {
    this.#point = point;
    const tell = { point, step: (/** @type {number} */ step) => change({ step: (this.#step = step) }) };
    this.#sources = [1, 2].map(() => new SourceView(this.#panel, tell));
    this.#panes = [1, 2].map((pane) => button("", () => change({ pane })));
    byId("panes").append(...this.#panes);
    this.#tabs.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && change({ view: target.name }));
    this.#tabs.addEventListener("keydown", ({ key }) => {
      const all = [...this.#tabs.querySelectorAll("button")];
      const at = all.findIndex((tab) => tab.ariaSelected === "true");
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[key];
      if (next !== undefined) change({ view: all.at(next)?.name ?? "" });
    });
    field("full").addEventListener("change", () => change({ full: field("full").checked }));
    byId("copy").addEventListener("click", () => copy(Promise.resolve(this.#text), "The view is copied."));
    window.addEventListener("message", ({ source, data }) => {
      if (source === this.#panel.querySelector("iframe")?.contentWindow && Number.isInteger(data?.step)) change({ step: data.step });
    });
  }

  /** For another program. */
  reset() {
    this.#clear();
    this.#scrolls.clear();
  }

  /** @param {string[]} names @param {State} state */
  list(names, state) {
    const [hasFocus, chosen] = [this.#tabs.contains(document.activeElement), state.view];
    this.#tabs.replaceChildren(...names.map((name) => Object.assign(element("button", "", name), {
      type: "button", role: "tab", name, id: `tab-${name}`, ariaSelected: String(name === chosen), tabIndex: name === chosen ? 0 : -1,
    })));
    this.#panel.setAttribute("aria-labelledby", `tab-${chosen}`);
    document.querySelector("main")?.setAttribute("data-view", chosen);
    if (hasFocus) byId(`tab-${chosen}`).focus();
    byId("panes").hidden = !state.other;
    this.#panes.forEach((own, pane) => (own.ariaPressed = String(pane === viewed(state)[0])));
    field("full").checked = state.full;
    byId("in-full").hidden = !CUTTING.includes(chosen);
    byId("copy").hidden = chosen === "step";
  }

  /** @param {number} pane @param {string} label */
  label(pane, label) {
    this.#panes[pane].textContent = `${["first", "second"][pane]}: ${label}`;
  }

  /**
   * @param {State} state @param {{isPatient?: boolean, isTyping?: boolean}} manner @param {import("./fault.js").Remedies} remedies
   * @param {Promise<?Answer>} running The plain run of the same pane.
   */
  async show(state, { isPatient, isTyping }, remedies, running) {
    const [{ text, forms, options, view, step, full }, [pane, choices]] = [state, viewed(state)];
    const shown = `${pane} ${view}`;
    if (shown !== this.#shown) this.#clear();
    this.#timer ||= window.setTimeout(() => this.#clear(element("p", "note", "Working…")), STALE);
    this.#panel.ariaBusy = "true";
    this.#step = step;
    this.#point(null, false);
    const question = { text, forms, choices, options, view: view === "tree" ? "outline" : view, full, columns: this.#columns() };
    const answer = await this.#evaluator.ask({ ask: "view", ...question }, { isPatient, delay: isTyping ? LULL : 0 });
    if (!answer) return;
    const { page, listing, trees = [], error } = answer;
    const whole = page ? this.#stepper(page) : listing && this.#sources[pane].load(listing, text, error);
    const parts = whole ? [whole] : [...trees.map((tree) => treeBlock(tree, this.#point)), ...pieces(answer.text ?? "")];
    // A limit may have cut this view short though the run has a value, so that is said before the steps.
    const isCut = error?.kind === "limit" && parts.length > 0;
    this.#clear(...parts, ...(error && !whole ? [viewFault(error, running, (own) => faultBlock(own, isCut ? () => [] : remedies))] : []));
    if (isCut) byId("view-limit").replaceChildren(viewFault(error, running, (own) => faultBlock(own, remedies, "this view stops early", false)));
    clearTimeout(this.#timer);
    [this.#timer, this.#shown, this.#text] = [0, shown, listing?.text ?? answer.text ?? trees.map(treeText).join("\n\n")];
    [this.#panel.scrollLeft, this.#panel.scrollTop] = this.#scrolls.get(shown) ?? [0, 0];
    if (listing) this.#sources[pane].resume(this.#step, { isFirst: !this.#scrolls.has(shown), isTyping });
    this.#panel.ariaBusy = "false";
  }

  /** @param {HTMLElement[]} parts What takes the view's place. */
  #clear(...parts) {
    if (this.#shown) this.#scrolls.set(this.#shown, [this.#panel.scrollLeft, this.#panel.scrollTop]);
    this.#shown = this.#text = "";
    this.#panel.replaceChildren(...parts);
    byId("view-limit").replaceChildren();
  }

  /** @param {string} page */
  #stepper(page) {
    // Where a base case is in doubt, that is said above the frame.
    const srcdoc = passingDrops(unaskedPage(page));
    const frame = Object.assign(document.createElement("iframe"), { title: "The evaluation, step by step", srcdoc });
    frame.sandbox.add("allow-scripts");
    frame.addEventListener("load", () => frame.contentWindow?.postMessage({ step: this.#step }, "*"));
    return frame;
  }

  /** A character of a fixed-width font is a little over 0.6 of its size, which is 0.9rem. */
  #columns() {
    const character = 0.61 * 0.9 * parseFloat(getComputedStyle(document.documentElement).fontSize);
    return Math.max(40, Math.floor(this.#panel.clientWidth / character) - 4);
  }
}

/**
 * A recording is cut off long before a plain run is, so it asks for a base case only once that has been cut off too.
 * @param {Fault} fault @param {Promise<?Answer>} running @param {(fault: Fault) => HTMLElement} draw
 */
function viewFault(fault, running, draw) {
  const quiet = unasked(fault);
  const block = draw(quiet);
  if (quiet !== fault) running.then((answer) => answer && isCutOff(answer) && block.replaceWith(draw(fault)));
  return block;
}

/** @param {string} text */
function pieces(text) {
  const lines = text ? text.replace(/\n$/, "").split("\n") : [];
  return Array.from({ length: Math.ceil(lines.length / PIECE) }, (_, index) => {
    const own = lines.slice(index * PIECE, (index + 1) * PIECE);
    const piece = element("pre", "piece", `${own.join("\n")}\n`);
    piece.style.containIntrinsicSize = `auto 20rem auto ${own.length}lh`;
    return piece;
  });
}
