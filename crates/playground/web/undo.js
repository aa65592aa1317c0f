// Undo and Redo for the two editors: the buttons, and what is kept for a reload.

/** @typedef {import("./editor.js").Editor} Editor */

export class Undo {
  #program;
  #forms;
  /** The buttons are for the editor that was used last. */
  #used;

  /** @param {Editor} program @param {Editor} forms */
  constructor(program, forms) {
    this.#program = this.#used = program;
    this.#forms = forms;
    for (const editor of [program, forms]) {
      editor.addEventListener("use", () => this.#use(editor));
    }
    // Nothing is undone out of sight.
    byId("forms").addEventListener("toggle", () => byId("forms").hasAttribute("open") || this.reset());
    byId("undo").addEventListener("click", () => this.#used.undo());
    byId("redo").addEventListener("click", () => this.#used.redo());
  }

  /** What can be undone and redone in both, as text. */
  get saved() {
    return JSON.stringify({ ...this.#program.history, forms: this.#forms.history });
  }

  /** For another program. */
  reset() {
    this.#use(this.#program);
  }

  /** @param {Editor} editor */
  #use(editor) {
    this.#used = editor;
    [byId("undo").ariaDisabled, byId("redo").ariaDisabled] = editor.depths.map((depth) => String(depth === 0));
  }
}

/** The histories of the program and of the forms. @param {?string} saved @returns {unknown[]} */
export function historiesOf(saved) {
  try {
    const own = JSON.parse(saved ?? "{}");
    return [own, own.forms];
  } catch {
    return [];
  }
}
