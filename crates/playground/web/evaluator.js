// Asking the interpreters, in workers. Nothing that they do can hold up the page.

import workerSource from "made:worker";
import { failure, OLDEST } from "./failure.js";
import { fromBase64, unpack } from "./packing.js";

/** The milliseconds for which an unwanted answer is waited for, since that is cheaper than a new worker. */
const GRACE = 150;
/** The seconds that a question may take, unless Run asked it. */
const PATIENCE = 5;
/** Of the depth at which the browser's stack was full, how much is allowed when the question is asked again. */
const SHORT_OF = 0.9;
/** How often a question may fill the stack. */
const MOST_OVERFLOWS = 30;

const workerUrl = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
const compiled = (async () =>
  WebAssembly.compile(await new Response(unpack(fromBase64(byId("module").textContent ?? ""))).arrayBuffer()))();

/**
 * @typedef {object} Job
 * @property {Question} question
 * @property {boolean} isPatient
 * @property {(answer: Answer | null) => void} settle
 * @property {Written} written
 * @property {number[]} limits For each time that it has filled the stack: the descent, and the depth that this is now allowed.
 */

/** @type {Evaluator[]} */
const all = [];
/** Has the event `change` whenever an evaluator starts or ends its work. */
export const activity = new EventTarget();
export const isBusy = () => all.some((evaluator) => evaluator.isBusy);
export const stopAll = () => all.forEach((evaluator) => evaluator.stop("the run was stopped", "Run starts it again"));

/** One worker, which answers only the latest question. */
export class Evaluator {
  /** @type {?Worker} */
  #worker = null;
  /** The job whose answer is wanted. @type {?Job} */
  #wanted = null;
  /** The job that the worker has, and since when. @type {?Job} */
  #sent = null;
  #since = 0;
  #timer = 0;

  constructor() {
    all.push(this);
  }

  get isBusy() {
    return this.#wanted !== null;
  }

  /** What the run in progress has written so far. */
  get written() {
    return this.#wanted?.written ?? [];
  }

  /**
   * The answer, or null if another question takes its place.
   * @param {Question} question
   * @param {{isPatient?: boolean, delay?: number}} manner
   * @returns {Promise<?Answer>}
   */
  ask(question, { isPatient = false, delay = 0 } = {}) {
    this.cancel();
    return new Promise((settle) => {
      this.#wanted = { question, isPatient, settle, written: [], limits: [] };
      activity.dispatchEvent(new Event("change"));
      if (delay > 0) this.#after(delay, () => this.#restart());
      else if (!this.#sent) this.#send();
    });
  }

  cancel() {
    this.#finish(null);
    if (this.#sent) this.#after(this.#since + GRACE - performance.now(), () => this.#restart());
  }

  /** @param {string} message @param {string} help */
  stop(message, help) {
    this.#finish({ ...failure("stopped", message, help), written: this.written });
    this.#restart();
  }

  /** @param {?Answer} answer */
  #finish(answer) {
    clearTimeout(this.#timer);
    this.#wanted?.settle(answer);
    this.#wanted = null;
    activity.dispatchEvent(new Event("change"));
  }

  /** @param {number} milliseconds @param {() => void} action */
  #after(milliseconds, action) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, milliseconds);
  }

  /** Gives up what the worker is doing, and goes on to what is wanted. */
  #restart() {
    if (this.#sent) this.#discard();
    this.#send();
  }

  #discard() {
    this.#worker?.terminate();
    this.#worker = this.#sent = null;
  }

  async #send() {
    const job = this.#wanted;
    if (!job) return;
    try {
      // A worker starts while the module is compiled.
      const isNew = !this.#worker;
      const worker = (this.#worker ??= this.#newWorker());
      this.#sent = job;
      const module = await compiled;
      if (worker !== this.#worker) return;
      this.#since = performance.now();
      if (isNew) worker.postMessage(module);
      worker.postMessage({ question: JSON.stringify(job.question, (_, value) => value?.toWellFormed?.() ?? value), limits: job.limits });
      if (job === this.#wanted && !job.isPatient) {
        this.#after(PATIENCE * 1000, () => this.stop(`this was stopped after ${PATIENCE} seconds`, "Run lets it take as long as it needs"));
      }
    } catch (error) {
      this.stop(`the interpreters cannot start (${error})`, `they need WebAssembly, workers, and at least ${OLDEST}`);
    }
  }

  #newWorker() {
    const worker = new Worker(workerUrl);
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#hear(data));
    worker.addEventListener("error", () => worker === this.#worker && this.stop("the interpreters' worker failed", "Run tries again"));
    return worker;
  }

  /** @param {News} news */
  #hear(news) {
    const job = this.#sent;
    if (!job) return;
    if ("stream" in news) {
      const last = job.written.at(-1);
      if (last?.stream === news.stream) last.text += news.text;
      else job.written.push(news);
      return;
    }
    if ("overflow" in news) return this.#retreat(job, news.overflow);
    this.#sent = null;
    if (news.isSpent) this.#discard();
    if (job === this.#wanted) this.#finish({ written: job.written, ...news.answer });
    else {
      clearTimeout(this.#timer);
      this.#send();
    }
  }

  /** The same work is done again, and stops itself with an error before the stack is full. @param {Job} job @param {number[]} overflow */
  #retreat(job, [descent, depth]) {
    this.#discard();
    job.limits.push(descent, Math.floor(depth * SHORT_OF));
    job.written = [];
    if (job === this.#wanted && (depth === 0 || job.limits.length > 2 * MOST_OVERFLOWS)) {
      this.#finish(failure("limit", "the depth limit of this browser was reached", "the command line has no such limit"));
    }
    clearTimeout(this.#timer);
    this.#send();
  }
}
