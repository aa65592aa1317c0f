// The tabs, and the view that is chosen. The stepper is the very page that `explain` writes.

import { Evaluator } from "./evaluator.js";
import { errorBlock } from "./result.js";

/** The lines of one piece of a long view. */
const PIECE = 200;
/** The milliseconds without a key before a view is drawn, so that the result comes first. */
const LULL = 60;

export class Views {
  #evaluator = new Evaluator();
  #tabs = byId("tabs");
  #panel = byId("view");
  #step = 1;

  /** @param {(view: string) => void} onChoose @param {(step: number) => void} onStep */
  constructor(onChoose, onStep) {
    this.#tabs.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && onChoose(target.name));
    this.#tabs.addEventListener("keydown", ({ key }) => {
      const all = [...this.#tabs.querySelectorAll("button")];
      const at = all.findIndex((tab) => tab.ariaSelected === "true");
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[key];
      if (next !== undefined) onChoose(all.at(next)?.name ?? "");
    });
    window.addEventListener("message", ({ source, data }) => {
      if (source === this.#panel.querySelector("iframe")?.contentWindow && Number.isInteger(data?.step)) onStep(data.step);
    });
  }

  /** @param {string[]} names @param {string} chosen */
  list(names, chosen) {
    const hasFocus = this.#tabs.contains(document.activeElement);
    this.#tabs.replaceChildren(...names.map((name) => Object.assign(element("button", "", name), {
      type: "button", role: "tab", name, id: `tab-${name}`, ariaSelected: String(name === chosen), tabIndex: name === chosen ? 0 : -1,
    })));
    this.#panel.setAttribute("aria-labelledby", `tab-${chosen}`);
    document.querySelector("main")?.setAttribute("data-view", chosen);
    if (hasFocus) byId(`tab-${chosen}`).focus();
  }

  /** @param {State} state @param {{isPatient?: boolean, isTyping?: boolean}} manner */
  async show({ text, choices, options, view, step }, { isPatient, isTyping }) {
    this.#panel.ariaBusy = "true";
    this.#step = step;
    const question = { ask: /** @type {const} */ ("view"), text, choices, options, view, columns: this.#columns() };
    const answer = await this.#evaluator.ask(question, { isPatient, delay: isTyping ? LULL : 0 });
    if (!answer) return;
    const shown = answer.page ? [this.#stepper(answer.page)] : pieces(answer.text ?? "");
    this.#panel.replaceChildren(...shown, ...errorBlock(answer.error));
    this.#panel.ariaBusy = "false";
  }

  /** @param {string} page */
  #stepper(page) {
    const frame = Object.assign(document.createElement("iframe"), { title: "The evaluation, step by step", srcdoc: page });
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
