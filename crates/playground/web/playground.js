// The open program, and keeping every part of the page in step with it.

import { advance, claim, linkSoon } from "./address.js";
import { ChoiceBar, dialectOf, pruned } from "./choices.js";
import { button, field } from "./controls.js";
import { newSheet } from "./desk.js";
import { Editor } from "./editor.js";
import { isAsShipped, listExamples, stateOf } from "./examples.js";
import { FormsPane } from "./forms.js";
import { dismiss } from "./notice.js";
import { goToOption, showOptions, watchOptions } from "./options.js";
import { Runs } from "./runs.js";
import { hasForms } from "./state.js";
import { historiesOf, Undo } from "./undo.js";
import { viewed, Views } from "./views.js";

/** @typedef {import("./desk.js").Sheet} Sheet */
/** @typedef {import("./examples.js").Example} Example */

export class Playground {
  #menu;
  #examples;
  #desk;
  #bars;
  #editor = new Editor(byId("editor"), "Program text", (text) => this.change({ text }));
  #forms = new FormsPane((forms) => this.change({ forms }));
  #undo = new Undo(this.#editor, this.#forms.editor);
  #views = new Views((changed) => this.change(changed), (place, reveals) => this.#editor.point(place, reveals));
  #runs = new Runs(this.#editor, this.#forms, {
    label: (pane, label) => this.#views.label(pane, label),
    tick: (pane, switches) => this.#tick(pane, switches),
  });

  /** @param {Menu} menu @param {Example[]} examples @param {import("./desk.js").Desk} desk @param {Sheet} first */
  constructor(menu, examples, desk, first) {
    this.#menu = menu;
    this.#examples = examples;
    this.#desk = desk;
    this.#bars = [
      new ChoiceBar(byId("choices"), menu, (choices) => this.#choose(choices)),
      new ChoiceBar(byId("other-choices"), menu, (other) => this.change({ other })),
    ];
    watchOptions(menu, (changed) => this.change({ options: { ...this.state.options, ...changed } }));
    listExamples(/** @type {HTMLSelectElement} */ (byId("example")), examples);
    byId("example").addEventListener("change", () => this.#openExample(examples.find(({ name }) => name === field("example").value)));
    byId("compare").addEventListener("click", () => this.change({ other: this.state.other ? null : this.state.choices, pane: 1 }));
    window.addEventListener("pagehide", () => this.keepUndo());
    document.addEventListener("visibilitychange", () => this.keepUndo());
    this.#load(first);
    claim(first.id);
  }

  /** It is replaced, never changed. */
  get state() {
    return this.#desk.open.state;
  }

  /** Opens a program that the user has picked, in a new entry of the history. @param {Sheet} sheet */
  open(sheet) {
    if (sheet === this.#desk.open) return;
    dismiss();
    this.keepUndo();
    this.#load(sheet);
    advance(sheet.id, this.state);
  }

  /** Opens the program of the entry that the browser has gone to. @param {Sheet} sheet */
  arrive(sheet) {
    this.keepUndo();
    this.#load(sheet);
    claim(sheet.id);
    // The entry may have been left before its URL had the last change.
    if (sheet.kind === "own") linkSoon(sheet.id, this.state);
  }

  keepUndo() {
    this.#desk.keepUndo(this.#undo.saved);
  }

  focus() {
    this.#editor.focus();
  }

  /** Puts `forms` in the pane, as a change that can be undone. @param {string} forms */
  setForms(forms) {
    this.#forms.rewrite([[[0, this.state.forms.length], forms]]);
  }

  /** @param {Partial<State>} changed */
  change(changed) {
    const isNewRun = ["text", "forms", "choices", "options", "other"].some((key) => key in changed);
    this.#desk.update(this.#possible({ ...this.state, ...(isNewRun ? { step: 1 } : {}), ...changed }));
    linkSoon(this.#desk.open.id, this.state);
    if ("step" in changed) return;
    this.#showControls();
    if (isNewRun) this.evaluate({ isTyping: ["text", "forms", "options"].some((key) => key in changed) });
    else this.#showView({});
  }

  /** @param {import("./runs.js").Manner} manner */
  evaluate(manner) {
    this.#runs.evaluate(this.state, manner, [this.#remedies(0), this.#remedies(1)]);
    this.#showView(manner);
  }

  /** @param {Sheet} sheet */
  #load(sheet) {
    const [ofText, ofForms] = historiesOf(sheet.undo);
    this.#editor.open(sheet.state.text, ofText);
    this.#forms.open(sheet.state.forms, ofForms);
    // An editor has its own line ends.
    sheet.state = this.#possible({ ...sheet.state, text: this.#editor.text, forms: this.#forms.editor.text });
    this.#desk.open = sheet;
    [...this.#bars, this.#views, this.#runs, this.#undo].forEach((part) => part.reset());
    this.#showControls();
    this.evaluate({});
  }

  /** @param {number} pane @param {?Switches} switches */
  #tick(pane, switches) {
    const key = pane === 0 ? "choices" : "other";
    const before = this.state[key];
    const after = before && switches ? pruned(this.#menu, before, this.state.text, switches) : before;
    // The same exercises are on as before, so nothing is run again.
    if (after !== before) {
      this.#desk.update({ ...this.state, [key]: after });
      linkSoon(this.#desk.open.id, this.state);
      this.#showControls();
    }
    this.#bars[pane].tick(switches);
  }

  /** `state`, on a tab that its language has. @param {State} state */
  #possible(state) {
    return this.#viewsOf(state).includes(state.view) ? state : { ...state, view: "trace" };
  }

  /** @param {State} state */
  #viewsOf(state) {
    return dialectOf(this.#menu, viewed(state)[1])?.[hasForms(state.forms) ? "viewsWithForms" : "views"] ?? ["trace"];
  }

  /** @param {import("./runs.js").Manner} manner */
  #showView(manner) {
    const [pane] = viewed(this.state);
    this.#views.show(this.state, manner, this.#remedies(pane), this.#runs.answer(pane));
  }

  /** The buttons for the hints of a pane. They are for the text as it is now. @param {number} pane @returns {import("./fault.js").Remedies} */
  #remedies(pane) {
    const { text, forms, choices, other } = this.state;
    // A hint may name the language that is chosen already.
    const isNew = (/** @type {Offer} */ { value }) => value !== [choices, other][pane]?.language;
    return ({ rewrite, offers, inForms }) => {
      /** @type {[string, () => void][]} */
      const all = offers.filter(isNew).map((offer) => [offer.words, () => this.#take(offer, pane)]);
      if (inForms) all.push(["Go to it", () => this.#forms.goTo(inForms.place)]);
      const [editor, edits] = inForms ? [this.#forms, inForms.rewrite] : [this.#editor, rewrite];
      const change = () => this.state.text === text && this.state.forms === forms && editor.rewrite(edits);
      return edits.length > 0 ? [["Make this change", change], ...all] : all;
    };
  }

  /** @param {Offer} offer @param {number} pane */
  #take(offer, pane) {
    const { options } = this.state;
    if (offer.control === "field") goToOption(offer.value);
    else if (offer.control === "alias") this.change({ options: { ...options, alias: [options.alias, offer.value].filter(Boolean).join(", ") } });
    else this.#bars[pane].take(offer);
  }

  /** One who is only looking at an example gets one of the new language. Any other text stays. @param {Choices} choices */
  #choose(choices) {
    const [before, example] = [this.state, this.#example()];
    const isLooking = example && this.#desk.open.kind === "example" && !before.other && isAsShipped(example, before.choices);
    const first = this.#examples.find((own) => own.choices.language === choices.language);
    if (!isLooking || !first || choices.language === before.choices.language) return this.change({ choices });
    this.#openExample(first);
    const again = () => this.open(newSheet({ ...before, choices, step: 1 }, example.name, "example"));
    byId("remark").replaceChildren(button(`Run ${example.name} in ${choices.language} instead`, again));
  }

  #example() {
    return this.#examples.find(({ text, forms }) => text === this.state.text && forms === this.state.forms);
  }

  /** @param {Example} [example] */
  #openExample(example) {
    if (example) this.open(newSheet(stateOf(example, this.state), example.name, "example"));
  }

  #showControls() {
    const [{ choices, other, options }, example] = [this.state, this.#example()];
    this.#views.list(this.#viewsOf(this.state), this.state);
    this.#bars[0].show(choices);
    if (other) this.#bars[1].show(other);
    else this.#bars[1].reset();
    byId("second").hidden = !other;
    byId("compare").ariaPressed = String(Boolean(other));
    field("example").value = example && this.#desk.open.kind === "example" && isAsShipped(example, choices) ? example.name : "";
    const isMoved = example && !isAsShipped(example, choices);
    byId("remark").textContent = isMoved ? `The comments, and any value that they state, are for ${example.choices.language} with no other choice made.` : "";
    showOptions(options);
    this.#forms.show(this.state.forms);
  }
}
