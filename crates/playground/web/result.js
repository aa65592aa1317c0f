// Running the program for one pane, and showing how that goes.

import { Evaluator } from "./evaluator.js";

/** The milliseconds without a key, after which a run that outlasted its trial starts in earnest. */
const LULL = 250;
/** The milliseconds between two looks at what a long run has written. */
const GLANCE = 200;

/** @param {string} className @param {?string} [text] */
const block = (className, text) => (text ? [element("pre", className, text.replace(/\n$/, ""))] : []);

/** An error's words may wrap, but not the source that it marks. @param {?Fault} [error] */
export function errorBlock(error) {
  const lines = error?.text.split("\n").map((line) => element("span", /^[\s\d]*[|+~-]/.test(line) ? "" : "words", `${line}\n`));
  return lines ? [element("pre", "error", ...lines)] : [];
}

export class ResultPane {
  #evaluator = new Evaluator();
  #status = element("div", "");
  #actions = element("div", "");

  /** @param {HTMLElement} pane */
  constructor(pane) {
    this.#status.role = "status";
    pane.tabIndex = 0;
    pane.append(this.#status, this.#actions);
  }

  /**
   * Gives the answer, unless another run takes its place. A browser is slow to end a busy worker,
   * so while keys are coming a program gets only a short trial.
   * @param {Work} work @param {boolean} isPatient
   */
  async run(work, isPatient) {
    this.#actions.replaceChildren();
    let answer = isPatient ? undefined : await this.#evaluator.ask({ ...work, ask: "run", trial: true });
    if (answer === undefined || answer?.error?.kind === "limit") {
      const glances = setInterval(() => this.#show({ label: "Running…", ...this.#evaluator.written }, true), GLANCE);
      answer = await this.#evaluator.ask({ ...work, ask: "run", trial: false }, { isPatient, delay: isPatient ? 0 : LULL });
      clearInterval(glances);
    }
    if (answer) this.#show(answer, false);
    return answer;
  }

  cancel() {
    this.#evaluator.cancel();
  }

  /** A button under the result, until the next run. @param {string} words @param {() => void} action */
  offer(words, action) {
    const button = element("button", "", words);
    button.addEventListener("click", action);
    this.#actions.replaceChildren(button);
  }

  /** @param {Answer} answer @param {boolean} isRunning */
  #show({ label = "", notes = [], log, output, value, error }, isRunning) {
    this.#status.ariaBusy = String(isRunning);
    this.#status.replaceChildren(
      element("small", "label", label),
      ...notes.map((note) => element("p", "note", `note: ${note}`)),
      ...block("log", log), ...block("output", output), ...block("value", value), ...errorBlock(error),
      ...(isRunning || value || error ? [] : [element("p", "note", "The program has ended, with no value.")]),
    );
  }
}
