// The recording, as page.rs writes it, and what holds at each of its steps.
// The scripts are joined into one, so each sees what those before it declare.
/* exported exps, rules, envs, values, conts, schedules, links, outline, valueText, valueAt, lineage, waitsAt, storeAt, outputAt, stepOver */
"use strict";

/**
 * Parts refer to each other by index.
 * @typedef {[start: number, end: number]} Span Bytes of the program, in UTF-8.
 * @typedef {[judgment: number, kind: "enter" | "end"]
 *   | [judgment: number, kind: "return", value: number]
 *   | [judgment: number, kind: "new" | "write", value: number, location: number]
 *   | [judgment: number, kind: "output", text: string]
 *   | [judgment: number, kind: "note", text: string, framesDropped: number]} Step
 * @typedef {object} Outcome
 * @property {"value" | "error" | "limit"} kind
 * @property {?string} text
 * @property {?number} stuck The judgment that could not be concluded.
 * @property {?Span} span The text at fault.
 * @typedef {object} Program
 * @property {string} name
 * @property {string} language
 * @property {string} text
 * @property {boolean} countsBindings Whether an address is a number of bindings to pass.
 * @property {Outcome} outcome
 * @typedef {object} Recording
 * @property {Program} program
 * @property {[text: string, span: Span, rule: number][]} exps
 * @property {[name: string, origin: string, text: string][]} rules
 * @property {[bindings: [string, number][], omitted: number, outer: ?number][]} envs
 * @property {(string | [head: string, body: ?number, env: number])[]} values
 * @property {[text: string, depth: number][]} conts None, unless the evaluator has continuations.
 * @property {[fromStep: number, running: number, timer: number, queues: [name: string, threads: string][]][]} schedules
 * @property {[exp: number, env: number, conclusion: ?number, isTail: boolean, isCall: boolean, cont: ?number,
 *   droppedAt: ?number][]} judgments
 * @property {Step[]} steps
 * @property {[use: Span, declaration: ?Span][]} links
 */

/** @type {Recording} */
const recording = JSON.parse(document.getElementById("recording")?.textContent ?? "");
const { program, exps, rules, envs, values, conts, schedules, links } = recording;

/** The recorded steps, and one more that shows how the run ended. @type {Step[]} */
const steps = [...recording.steps, [program.outcome.stuck ?? lastRoot(), "end"]];

/** Each judgment, with the steps at which it is entered and concluded. */
const judgments = recording.judgments.map(([exp, env, conclusion, isTail, isCall, cont, dropped]) => (
  { exp, env, conclusion, isTail, isCall, cont, dropped: dropped ?? Infinity, depth: 0, entered: 0, concluded: Infinity, value: -1 }
));

steps.forEach((step, number) => {
  let judgment = judgments[step[0]];
  if (step[1] === "enter") {
    judgment.entered = number;
    judgment.depth = judgment.conclusion === null ? 0 : judgments[judgment.conclusion].depth + 1;
  } else if (step[1] === "return") {
    // One value concludes this judgment, and each whose place it had taken.
    for (;; judgment = judgments[judgment.conclusion]) {
      if (judgment.concluded > number) [judgment.concluded, judgment.value] = [number, step[2]];
      if (!judgment.isTail || judgment.conclusion === null) break;
    }
  }
});

/** The judgments, each followed by its premises. Threads and jumps enter them in another order. */
const outline = (() => {
  const [order, premises] = [/** @type {number[]} */ ([]), judgments.map(() => /** @type {number[]} */ ([]))];
  const waiting = /** @type {number[]} */ ([]);
  for (let index = judgments.length - 1; index >= 0; index -= 1) {
    const { conclusion } = judgments[index];
    (conclusion === null ? waiting : premises[conclusion]).push(index);
  }
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    order.push(next);
    for (const premise of premises[next]) waiting.push(premise);
  }
  return order;
})();

function lastRoot() {
  if (schedules.length > 0) return 0;
  return recording.judgments.findLastIndex(([, , conclusion]) => conclusion === null);
}

/** A closure gives up its body first, to fit in `room`. @param {number} index */
function valueText(index, room = Infinity) {
  const value = values[index];
  if (typeof value === "string") return shortened(value, room);
  if (value[1] === null) return shortened(`(${value[0]} ρ${value[2]})`, room);
  const closure = (/** @type {string} */ body) => `(${value[0]}<<${body}>> ρ${value[2]})`;
  return shortened(closure(shortened(exps[value[1]][0], Math.max(1, room - closure("").length))), room);
}

/** The value that a step gives or stores, if any. @param {number} number */
function valueAt(number) {
  const step = steps[number];
  if (step[1] === "end") return program.outcome.kind === "value" ? judgments[step[0]].value : null;
  return typeof step[2] === "number" ? step[2] : null;
}

/** A judgment and all that it is a premise of, innermost first. @param {number} index */
function lineage(index) {
  const all = [];
  for (let /** @type {?number} */ at = index; at !== null; at = judgments[at].conclusion) all.push(at);
  return all;
}

/**
 * Each judgment that waits at a step, and the premise that it waits for, innermost first.
 * @param {number} number
 */
function waitsAt(number) {
  return lineage(steps[number][0]).flatMap((inner) => {
    const { isTail, conclusion } = judgments[inner];
    return isTail || conclusion === null ? [] : [[conclusion, inner]];
  });
}

/**
 * The store after a step: each location's value, the last one written, and how many writes.
 * @param {number} number
 */
function storeAt(number) {
  const store = { cells: /** @type {number[]} */ ([]), last: -1, writes: 0 };
  for (const step of steps.slice(0, number + 1)) {
    if (step[1] !== "new" && step[1] !== "write") continue;
    store.cells[step[3]] = step[2];
    store.last = step[3];
    store.writes += 1;
  }
  return store;
}

/** @param {number} number */
function outputAt(number) {
  return steps.slice(0, number + 1).map((step) => (step[1] === "output" ? step[2] : "")).join("");
}

/** The step at which the expression that is being entered has its value, or is dropped. @param {number} number */
function stepOver(number) {
  const [judgment, kind] = steps[number];
  return kind === "enter" ? Math.min(judgments[judgment].concluded, judgments[judgment].dropped) : number + 1;
}
