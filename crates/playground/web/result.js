// Running the program for one pane, and showing how that goes.

import { Evaluator } from "./evaluator.js";
import { faultBlock } from "./fault.js";
import { placed } from "./runaway.js";

/** The milliseconds without a key, after which a run that outlasted its trial starts in earnest. */
const LULL = 250;
/** The milliseconds between two looks at a long run. Until the first, the last result stays. */
const GLANCE = 150;

export class ResultPane {
  #evaluator = new Evaluator();
  #pane;
  #label = element("small", "label");
  /** What the program has written. It gives way, so that the outcome stays in sight. */
  #written = element("div", "written");
  #outcome = element("div", "outcome");
  #others = element("div", "others");
  #glances = 0;
  /** Where the last unfinished trial ran out. Run makes no trial of its own. @type {?{work: string, error: Fault}} */
  #trial = null;

  /** @param {HTMLElement} pane */
  constructor(pane) {
    this.#pane = pane;
    this.#outcome.role = "status";
    pane.tabIndex = this.#written.tabIndex = 0;
    pane.append(this.#label, this.#written, this.#outcome, this.#others);
  }

  /**
   * Gives the answer, unless another run takes its place. A browser is slow to end a busy worker,
   * so while keys are coming a program gets only a short trial.
   * @param {Work} work @param {boolean} isPatient @param {import("./fault.js").Remedies} remedies
   */
  async run(work, isPatient, remedies) {
    this.#glances ||= window.setInterval(() => this.#show({ label: "Running…", written: this.#evaluator.written }, []), GLANCE);
    let answer = isPatient ? undefined : await this.#evaluator.ask({ ...work, ask: "run", trial: true });
    if (answer?.isUnfinished && answer.error) this.#trial = { work: JSON.stringify(work), error: answer.error };
    if (answer === undefined || answer?.isUnfinished) {
      answer = await this.#evaluator.ask({ ...work, ask: "run", trial: false }, { isPatient, delay: isPatient ? 0 : LULL });
    }
    if (!answer) return null;
    if (answer.error?.kind === "stopped" && this.#trial?.work === JSON.stringify(work)) answer.error = placed(answer.error, this.#trial.error);
    this.#stopGlancing();
    const { notes = [], value, error } = answer;
    const ending = error ? faultBlock(error, remedies) : value ? element("pre", "value", value) : element("p", "note", "The program has ended, with no value.");
    this.#show(answer, [ending, ...notes.map((note) => element("p", "note", `note: ${note}`))]);
    this.#pane.scrollTop = 0;
    return answer;
  }

  cancel() {
    this.#evaluator.cancel();
    this.#stopGlancing();
    this.#show({}, []);
  }

  /** Lists what is underlined beside the run's own error. @param {Fault[]} faults @param {import("./fault.js").Remedies} remedies */
  warn(faults, remedies) {
    this.#others.replaceChildren(...faults.map((fault) => faultBlock(fault, remedies, "warning", false)));
  }

  #stopGlancing() {
    clearInterval(this.#glances);
    this.#glances = 0;
  }

  /** @param {Answer} answer @param {HTMLElement[]} outcome */
  #show({ label = "", written = [] }, outcome) {
    this.#outcome.ariaBusy = String(outcome.length === 0);
    this.#label.textContent = label;
    this.#written.replaceChildren(...written.map(({ stream, text }) => element("pre", stream, text.replace(/\n$/, ""))));
    this.#outcome.replaceChildren(...outcome);
    this.#written.scrollTop = this.#written.scrollHeight;
  }
}
