// The state, and keeping every part of the page in step with it.

import { ChoiceBar, dialectOf } from "./choices.js";
import { Editor } from "./editor.js";
import { Evaluator } from "./evaluator.js";
import { listExamples } from "./examples.js";
import { linkSoon, remember } from "./keeping.js";
import { ResultPane } from "./result.js";
import { Views } from "./views.js";

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

export class Playground {
  /** It is replaced, never changed. */
  state;
  #menu;
  #examples;
  #editor;
  #bars;
  #views = new Views((view) => this.change({ view }), (step) => this.change({ step }));
  #results = [new ResultPane(byId("result")), new ResultPane(byId("other-result"))];
  #reader = new Evaluator();
  #comparer = new Evaluator();
  /** Whether the text is the user's own, and not that of a link or an example. */
  #isOwn = false;

  /** @param {Menu} menu @param {import("./examples.js").Example[]} examples @param {State} state */
  constructor(menu, examples, state) {
    this.#menu = menu;
    this.#examples = examples;
    this.state = state;
    this.#editor = new Editor(byId("editor"), "", (text) => {
      this.#isOwn = true;
      this.change({ text });
    });
    this.#bars = [
      new ChoiceBar(byId("choices"), menu, (choices) => this.change({ choices })),
      new ChoiceBar(byId("other-choices"), menu, (other) => this.change({ other })),
    ];
    for (const name of Object.keys(state.options)) {
      field(name).addEventListener("input", () => this.change({ options: { ...this.state.options, [name]: field(name).value } }));
    }
    [field("maxMemory").placeholder, field("maxTrace").placeholder] = [menu.maxMemory, menu.maxTrace];
    listExamples(/** @type {HTMLSelectElement} */ (byId("example")), examples);
    byId("example").addEventListener("change", () => this.#openExample(examples.find(({ name }) => name === field("example").value)));
    byId("compare").addEventListener("click", () => this.change({ other: this.state.other ? null : this.state.choices }));
    this.open(state);
  }

  /** Shows a state that comes from elsewhere. @param {State} state */
  open(state) {
    this.#isOwn = false;
    this.#editor.load(state.text);
    this.state = { ...state, text: this.#editor.text };
    this.#showControls();
    remember(this.state, false);
    this.evaluate({});
  }

  /** @param {Partial<State>} changed */
  change(changed) {
    const before = this.state;
    const isNewRun = Boolean(changed.choices ?? changed.options) || changed.text !== undefined;
    this.state = { ...before, ...(isNewRun ? { step: 1 } : {}), ...changed };
    if (changed.step === undefined) this.#showControls();
    remember(this.state, this.#isOwn);
    linkSoon(this.state);
    if (isNewRun) this.evaluate({ isTyping: !changed.choices, isNewLanguage: this.state.choices.language !== before.choices.language });
    else if (changed.other !== undefined) this.#compare({});
    else if (changed.view) this.#views.show(this.state, {});
  }

  /** @param {{isPatient?: boolean, isTyping?: boolean, isNewLanguage?: boolean}} manner */
  async evaluate(manner) {
    const { text, choices, options } = this.state;
    const running = this.#results[0].run({ text, choices, options }, manner.isPatient ?? false);
    const reading = this.#reader.ask({ ask: "read", text, choices, options }, manner);
    this.#views.show(this.state, manner);
    this.#compare(manner);

    const read = await reading;
    if (!read) return;
    const errors = read.errors ?? [];
    // An example that the newly chosen language cannot read gives way to one that it can.
    if (manner.isNewLanguage && errors.length > 0 && this.#examples.some((example) => example.text === text)) {
      const first = this.#examples.find((example) => example.choices.language === choices.language);
      if (first?.text !== text) return this.#openExample(first);
    }
    if (read.tokens) this.#editor.colour(read.tokens);
    this.#editor.underline(errors);

    const error = (await running)?.error;
    if (!error || this.state.text !== text) return;
    if (errors.every(({ place }) => String(place) !== String(error.place))) this.#editor.underline([...errors, error]);
    if (error.rewrite.length > 0) this.#results[0].offer("Make this change", () => this.#editor.rewrite(error.rewrite));
  }

  /** @param {{isPatient?: boolean}} manner */
  async #compare({ isPatient = false }) {
    const { text, choices, options, other } = this.state;
    if (!other) {
      [this.#results[1], this.#comparer].forEach((asker) => asker.cancel());
      return this.#editor.markParting([]);
    }
    this.#results[1].run({ text, choices: other, options }, isPatient);
    const answer = await this.#comparer.ask({ ask: "compare", text, choices, options, other }, { isPatient });
    if (!answer) return;
    byId("parting").textContent = answer.text ?? `There are no steps to compare: ${answer.error?.message}.`;
    this.#editor.markParting(answer.places ?? []);
  }

  /** @param {import("./examples.js").Example} [example] */
  #openExample(example) {
    if (!example) return;
    const { options } = this.state;
    // One that reads says what to give it.
    const input = /^\W*input: (.*)/m.exec(example.text)?.[1] ?? options.input;
    this.open({ ...this.state, text: example.text, choices: example.choices, options: { ...options, input }, step: 1 });
    linkSoon(this.state);
  }

  #showControls() {
    const { text, choices, other, options, view } = this.state;
    const views = dialectOf(this.#menu, choices)?.views ?? ["trace"];
    if (!views.includes(view)) this.state = { ...this.state, view: "trace" };
    this.#views.list(views, this.state.view);
    this.#bars[0].show(choices);
    if (other) this.#bars[1].show(other);
    byId("second").hidden = !other;
    byId("compare").ariaPressed = String(Boolean(other));
    field("example").value = this.#examples.find((example) => example.text === text)?.name ?? "";
    for (const [name, value] of Object.entries(options)) if (field(name).value !== value) field(name).value = value;
  }
}
