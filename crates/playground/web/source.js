// The Source tab: it steps through a run, and marks the clause of the interpreter that each step is in.

import { button } from "./controls.js";
import { drawListing } from "./listing.js";

/** The pixels that are left around what is scrolled into sight. */
const MARGIN = 8;
/** The most characters of an expression that the bar is given. */
const LONGEST = 200;

export class SourceView {
  #panel;
  #tell;
  #back = button("←", () => this.#go(this.#step - 1));
  #forward = button("→", () => this.#go(this.#step + 1));
  #slider = Object.assign(document.createElement("input"), { type: "range", min: "1", ariaLabel: "Step" });
  #count = element("span", "count");
  #status = Object.assign(element("p", "status"), { role: "status" });
  #bar = Object.assign(element("div", "steps", this.#back, this.#forward, this.#slider, this.#count, this.#status), { role: "group", ariaLabel: "Steps" });
  #listing = element("div", "");
  block = element("div", "source", this.#bar, this.#listing);
  /** What `#listing` was drawn from. Typing seldom changes that. */
  #drawn = "";
  /** @type {Map<string, import("./listing.js").Drawn>} */
  #running = new Map();
  /** @type {Listing["steps"]} */
  #steps = [];
  #step = 1;
  #program = "";
  #excuse = "";

  /**
   * @param {HTMLElement} panel What the view scrolls in.
   * @param {{step(step: number): void, point(place: ?Place, reveals: boolean): void}} tell
   */
  constructor(panel, tell) {
    this.#panel = panel;
    this.#tell = tell;
    Object.assign(this.#back, { ariaLabel: "Step back", ariaKeyShortcuts: "ArrowLeft" });
    Object.assign(this.#forward, { ariaLabel: "Step forward", ariaKeyShortcuts: "ArrowRight" });
    this.#slider.addEventListener("input", () => this.#go(this.#slider.valueAsNumber));
    panel.addEventListener("keydown", (event) => {
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!move || !this.block.isConnected || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
      event.preventDefault();
      this.#go(this.#step + move);
    });
  }

  /** Takes a new run, and gives the view's block. @param {Listing} listing @param {string} program @param {?Fault} [error] */
  load(listing, program, error) {
    const drawn = JSON.stringify({ ...listing, steps: [] });
    if (drawn !== this.#drawn) {
      const { block, running } = drawListing(listing, this.#listing.querySelector("details")?.open ?? false);
      this.#listing.replaceWith(block);
      [this.#drawn, this.#listing, this.#running] = [drawn, block, running];
    }
    [this.#steps, this.#program, this.#excuse] = [listing.steps, program, error ? `error: ${error.shown.message}` : ""];
    this.#slider.max = String(Math.max(listing.steps.length, 1));
    this.#slider.disabled = listing.steps.length === 0;
    return this.block;
  }

  /**
   * Shows a step, once the block is in the panel. The reader keeps their place unless the step has been changed elsewhere.
   * @param {number} step @param {{isFirst: boolean, isTyping?: boolean}} manner
   */
  resume(step, { isFirst, isTyping }) {
    const own = this.#within(step);
    this.#mark(own, isFirst || (!isTyping && own !== this.#step), false);
  }

  /** @param {number} step */
  #within(step) {
    return Math.max(1, Math.min(step, this.#steps.length));
  }

  /** @param {number} wanted */
  #go(wanted) {
    if (this.#steps.length === 0) return;
    // Where the editor is above the panel, bringing its text into sight would take the panel away.
    this.#mark(this.#within(wanted), true, matchMedia("(width >= 48rem)").matches);
    this.#tell.step(this.#step);
  }

  /** @param {number} step @param {boolean} revealsClause @param {boolean} revealsText */
  #mark(step, revealsClause, revealsText) {
    const [form, place] = this.#steps[step - 1] ?? [];
    this.#step = step;
    this.#slider.value = String(step);
    this.#back.ariaDisabled = String(step <= 1);
    this.#forward.ariaDisabled = String(step >= this.#steps.length);
    this.#count.textContent = form ? `step ${step} of ${this.#steps.length}` : "no steps";
    // The slider must not change its length while it is dragged.
    this.#count.style.minWidth = `${7 + 2 * String(this.#steps.length).length}ch`;
    // On a phone the editor is out of sight, so the expression is here too.
    const expression = place ? shortened(this.#program.slice(place[0], Math.min(place[1], place[0] + 2 * LONGEST)), LONGEST) : "";
    this.#status.replaceChildren(...(form ? [element("b", "", form), " ", element("code", "", expression)] : [this.#excuse]));
    this.#tell.point(place ?? null, revealsText);

    for (const marked of this.#listing.querySelectorAll(".running")) marked.classList.remove("running");
    const entry = this.#running.get(form ?? "");
    if (!entry) return;
    const serving = [entry, ...entry.asFor.flatMap((other) => this.#running.get(other) ?? [])].filter(({ clauses }) => clauses.length > 0);
    for (const part of [entry.block, ...serving.flatMap(({ clauses }) => clauses)]) part.classList.add("running");
    if (revealsClause) this.#reveal(serving[0] ?? entry);
  }

  /** Scrolls the panel, and not the page, as little as it can. @param {import("./listing.js").Drawn} entry */
  #reveal({ block, clauses }) {
    const [whole, first, last] = [block, clauses[0] ?? block, clauses.at(-1) ?? block].map((part) => part.getBoundingClientRect());
    const [ceiling, floor] = [this.#bar.getBoundingClientRect().bottom + MARGIN, this.#panel.getBoundingClientRect().bottom - MARGIN];
    // The rule gives way if there is no room for it and the first clause.
    const top = first.bottom - whole.top > floor - ceiling ? first.top : whole.top;
    this.#panel.scrollTop += Math.min(top - ceiling, Math.max(last.bottom - floor, 0));
  }
}
