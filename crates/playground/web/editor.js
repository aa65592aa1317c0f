// The editor. Its colours and its marks all come from the interpreters.

import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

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

const [colours, partings] = [layer(), layer()];

export class Editor {
  #view;

  /** @param {HTMLElement} parent @param {string} doc @param {(text: string) => void} onEdit */
  constructor(parent, doc, onEdit) {
    // Ctrl-Enter runs the program.
    const keys = [{ key: "Mod-Enter", run: () => true }, { key: "Enter", run: insertNewlineKeepIndent }];
    this.#view = new EditorView({
      parent,
      doc,
      extensions: [
        lineNumbers(), history(), highlightSpecialChars(), bracketMatching(), EditorView.lineWrapping,
        colours.field, partings.field,
        keymap.of([...keys, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Program text", tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          const isOwn = update.transactions.some((change) => change.docChanged && !change.isUserEvent("load"));
          if (isOwn) onEdit(this.text);
        }),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the old text back. @param {string} text */
  load(text) {
    if (text === this.text) return;
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    const annotations = isolateHistory.of("full");
    this.#view.dispatch({ changes, annotations, userEvent: "load", selection: { anchor: 0 }, scrollIntoView: true });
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

  /** @param {Fault[]} faults */
  underline(faults) {
    const { state } = this.#view;
    const diagnostics = faults.flatMap(({ place, message, help }) => {
      if (!place) return [];
      const [from, to] = place.map((at) => Math.min(at, state.doc.length));
      return [{ from, to, severity: /** @type {const} */ ("error"), message: [message, ...help].join("\n") }];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }
}
