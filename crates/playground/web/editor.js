// An editor, of the program or of the forms. Its colours and its marks all come from the interpreters.

import {
  defaultKeymap, history, historyField, historyKeymap, insertNewlineKeepIndent, isolateHistory, redo, redoDepth, undo, undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";

/** Marks that move with the text until they are replaced. */
function layer() {
  /** @type {import("@codemirror/state").StateEffectType<[Place, string][]>} */
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update(marks, change) {
      const given = change.effects.find((effect) => effect.is(replace));
      if (!given?.is(replace)) return marks.map(change.changes);
      const within = given.value.filter(([[from, to]]) => from < to && to <= change.newDoc.length);
      return Decoration.set(within.map(([[from, to], name]) => Decoration.mark({ class: name }).range(from, to)), true);
    },
    provide: (own) => EditorView.decorations.from(own),
  });
  return { replace, field };
}

const [colours, partings, pointer] = [layer(), layer(), layer()];

/** Has the event `use` when it is entered or edited. */
export class Editor extends EventTarget {
  #view;
  #extensions;

  /** @param {HTMLElement} parent @param {string} label @param {(text: string) => void} onEdit */
  constructor(parent, label, onEdit, example = "") {
    super();
    // Ctrl-Enter runs the program.
    const keys = [{ key: "Mod-Enter", run: () => true }, { key: "Enter", run: insertNewlineKeepIndent }];
    this.#extensions = [
      lineNumbers(), history(), highlightSpecialChars(), bracketMatching(), EditorView.lineWrapping,
      colours.field, partings.field, pointer.field, example ? placeholder(example) : [],
      keymap.of([...keys, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.dispatchEvent(new Event("use"));
        onEdit(this.text);
      }),
    ];
    this.#view = new EditorView({ parent });
    parent.addEventListener("focusin", () => this.dispatchEvent(new Event("use")));
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** What can be undone and redone. @returns {object} */
  get history() {
    return this.#view.state.toJSON({ history: historyField });
  }

  /** How many changes can be undone, and how many redone. */
  get depths() {
    return [undoDepth(this.#view.state), redoDepth(this.#view.state)];
  }

  /** Starts on another program, so nothing of the last can be undone. @param {string} text @param {any} saved Its own `history`. */
  open(text, saved) {
    const extensions = this.#extensions;
    let state = EditorState.create({ doc: text, extensions });
    try {
      if (saved?.doc === text) state = EditorState.fromJSON(saved, { extensions }, { history: historyField });
    } catch {
      // The program opens without it.
    }
    this.#view.setState(state);
    this.#view.dispatch({ scrollIntoView: true });
  }

  focus() {
    this.#view.focus();
  }

  /** @param {number} at */
  goTo(at) {
    this.#view.dispatch({ selection: { anchor: Math.min(at, this.#view.state.doc.length) }, scrollIntoView: true });
    this.focus();
  }

  undo() {
    undo(this.#view);
  }

  redo() {
    redo(this.#view);
  }

  /** Makes the change that a hint speaks of. @param {Fault["rewrite"]} edits */
  rewrite(edits) {
    const changes = edits.map(([[from, to], insert]) => ({ from, to, insert }));
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.#view.focus();
  }

  /** @param {[Place, string][]} tokens */
  colour(tokens) {
    this.#view.dispatch({ effects: colours.replace.of(tokens) });
  }

  /** @param {(?Place)[]} places Where each pane is when they part. */
  markParting(places) {
    /** @type {[Place, string][]} */
    const marks = places.flatMap((place, pane) => (place ? [[place, pane === 0 ? "parts-first" : "parts-second"]] : []));
    this.#view.dispatch({ effects: partings.replace.of(marks) });
  }

  /** Marks the text that something in a view stands for. @param {?Place} place @param {boolean} reveals */
  point(place, reveals) {
    const scroll = place && reveals ? [EditorView.scrollIntoView(Math.min(place[0], this.#view.state.doc.length))] : [];
    this.#view.dispatch({ effects: [pointer.replace.of(place ? [[place, "pointed"]] : []), ...scroll] });
  }

  /** @param {Fault[]} faults */
  underline(faults) {
    const { state } = this.#view;
    const diagnostics = faults.flatMap(({ place, shown: { message, help } }) => {
      if (!place) return [];
      const [from, to] = place.map((at) => Math.min(at, state.doc.length));
      return [{ from, to, severity: /** @type {const} */ ("error"), message: [message, ...help].join("\n") }];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }
}
