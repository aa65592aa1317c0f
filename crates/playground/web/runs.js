// Everything that is worked out from a state: the results, the marks in the editors, and where two runs part.

import { Evaluator } from "./evaluator.js";
import { ResultPane } from "./result.js";
import { isCutOff } from "./runaway.js";

/** @typedef {{isPatient?: boolean, isTyping?: boolean}} Manner */

export class Runs {
  #results = [new ResultPane(byId("result")), new ResultPane(byId("other-result"))];
  #reader = new Evaluator();
  #comparer = new Evaluator();
  #editor;
  #forms;
  #tell;
  /** Counts the evaluations, as a later one makes what is left of an earlier one wrong. */
  #latest = 0;
  /** @type {Promise<?Answer>[]} */
  #answers = [];

  /**
   * @param {import("./editor.js").Editor} editor @param {import("./forms.js").FormsPane} forms
   * @param {{label(pane: number, label: string): void, tick(pane: number, switches: ?Switches): void}} tell
   */
  constructor(editor, forms, tell) {
    this.#editor = editor;
    this.#forms = forms;
    this.#tell = tell;
  }

  /** For another program. */
  reset() {
    this.#results.forEach((result) => result.cancel());
  }

  /** How a pane's latest plain run ends. @param {number} pane */
  answer(pane) {
    return this.#answers[pane];
  }

  /** @param {State} state @param {Manner} manner @param {import("./fault.js").Remedies[]} remedies For each pane. */
  evaluate(state, manner, remedies) {
    const { text, forms, choices, options, other } = state;
    const mine = (this.#latest += 1);
    const running = (other ? [choices, other] : [choices]).map(async (own, pane) => {
      this.#tell.label(pane, own.language);
      const answer = await this.#results[pane].run({ text, forms, choices: own, options }, manner.isPatient ?? false, remedies[pane]);
      // Only a plain run is made on the automatic variant.
      if (answer?.label) this.#tell.label(pane, own.variant ? answer.label : answer.label.replace(/@\S+/, ""));
      return answer;
    });
    this.#answers = running;
    this.#read(state, running, remedies[0], () => mine === this.#latest);
    this.#compare(state, manner, running, () => mine === this.#latest);
  }

  /** @param {State} state @param {Promise<?Answer>[]} running @param {import("./fault.js").Remedies} remedies @param {() => boolean} isLatest */
  async #read({ text, forms, choices, options, other }, running, remedies, isLatest) {
    const asked = await this.#reader.ask({ ask: "switches", text, forms, choices, options, other });
    if (!isLatest()) return;
    asked?.switches?.forEach((switches, pane) => this.#tell.tick(pane, switches));
    const read = await this.#reader.ask({ ask: "read", text, forms, choices, options });
    if (!isLatest()) return;
    const errors = read?.errors ?? [];
    this.#editor.colour(read?.tokens ?? []);
    this.#editor.underline(errors);
    this.#forms.editor.colour(read?.formsTokens ?? []);
    this.#forms.underline(errors);
    // The forms may be wrong in the second pane's language alone.
    running[1]?.then((answer) => isLatest() && answer?.error && this.#forms.underline([...errors, answer.error]));
    // Every underline has its message in sight: at once if the run is slow, and else only once.
    const warning = window.setTimeout(() => isLatest() && this.#results[0].warn(errors, remedies), 150);
    const error = (await running[0])?.error;
    clearTimeout(warning);
    if (!isLatest()) return;
    const others = errors.filter(({ place }) => String(place) !== String(error?.place));
    this.#editor.underline(error ? [...others, error] : others);
    this.#results[0].warn(others, remedies);
  }

  /** @param {State} state @param {Manner} manner @param {Promise<?Answer>[]} running @param {() => boolean} isLatest */
  async #compare({ text, forms, choices, options, other }, { isPatient }, running, isLatest) {
    const parting = byId("parting");
    if (!other) {
      [this.#results[1], this.#comparer].forEach((asker) => asker.cancel());
      parting.textContent = "";
      return this.#editor.markParting([]);
    }
    const stale = window.setTimeout(() => isLatest() && (parting.textContent = "Comparing…"), 150);
    const answer = await this.#comparer.ask({ ask: "compare", text, forms, choices, options, other }, { isPatient });
    clearTimeout(stale);
    if (!answer) return;
    parting.textContent = answer.text ?? `There are no steps to compare: ${answer.error?.inForms ? "the forms have a mistake" : answer.error?.shown.message}.`;
    this.#editor.markParting(answer.places ?? []);
    // A recording holds only the start of a long run. The panes have its end.
    if (!answer.isCut || answer.places?.some(Boolean)) return;
    const [one, another] = (await Promise.all(running)).map(endOf);
    if (isLatest() && one && another && one !== another) parting.prepend("They differ after the recorded steps, as their results show.\n");
  }
}

/** How a run ended, unless it was stopped. @param {?Answer} answer */
function endOf(answer) {
  if (!answer || isCutOff(answer)) return null;
  return JSON.stringify([answer.value, answer.output, answer.error?.kind, answer.error?.place]);
}
