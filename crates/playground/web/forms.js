// The pane for the user's own forms. It is open if a program comes with any, and its title always says what is in force.

import { Editor } from "./editor.js";
import { hasForms } from "./state.js";

export class FormsPane {
  #pane = /** @type {HTMLDetailsElement} */ (byId("forms"));
  #text = "";
  #isWrong = false;

  /** @param {(forms: string) => void} onEdit */
  constructor(onEdit) {
    const example = "form unless $test then $a else $b\nmeans if $test then $b else $a";
    this.editor = new Editor(byId("forms-editor"), "Forms text", onEdit, example);
  }

  /** For another program. @param {string} forms @param {unknown} history */
  open(forms, history) {
    this.editor.open(forms, history);
    this.#pane.open = forms.trim() !== "";
    this.#isWrong = false;
  }

  /** @param {string} forms */
  show(forms) {
    this.#text = forms;
    const count = forms.match(/^\ufeff?form(?![\w?-])/gm)?.length ?? 0;
    const held = !hasForms(forms) ? "none" : this.#isWrong ? "there is a mistake" : String(count);
    byId("forms-title").textContent = forms.trim() ? `Forms: ${held}` : "Forms";
    byId("forms-title").className = this.#isWrong ? "wrong" : "";
    byId("save-forms").hidden = !forms.trim();
  }

  /** Underlines those of `faults` that are in the forms. Both panes may have found the same one. @param {Fault[]} faults */
  underline(faults) {
    const own = new Map(faults.flatMap((fault) => (fault.inForms ? [[String(fault.inForms.place), { ...fault, ...fault.inForms }]] : [])));
    this.editor.underline([...own.values()]);
    this.#isWrong = own.size > 0;
    this.show(this.#text);
  }

  /** @param {Fault["rewrite"]} edits */
  rewrite(edits) {
    this.#pane.open = true;
    this.editor.rewrite(edits);
  }

  /** @param {Place} place */
  goTo([from]) {
    this.#pane.open = true;
    this.editor.goTo(from);
  }
}
