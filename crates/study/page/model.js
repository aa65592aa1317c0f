// The recording, as src/page writes it, and what holds at each of its steps.
// The scripts are joined into one, so each sees what those before it declare.
/* exported program, exps, rules, envs, values, conts, schedules, outline, valueText, lineage, waitsAt, storeAt, outputAt, stepOver, nextCall */
"use strict";

/**
 * Parts refer to each other by index.
 * @typedef {[start: number, end: number]} Span Bytes of a text, in UTF-8.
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
 * @property {string[]} help
 * @typedef {{text: string, tokens: [Span, string][]}} Listing A text, and the class of each token that has a colour.
 * @typedef {object} Program
 * @property {string} name
 * @property {string} language
 * @property {string} text
 * @property {[Span, string][]} tokens
 * @property {[use: Span, declaration: ?Span][]} links
 * @property {?(Listing & {places: (?Span)[]})} translation With the place of each expression in it.
 * @property {Outcome} outcome
 * @typedef {["rect", style: string, x: number, y: number, width: number, height: number, radius: number]
 *   | ["text", style: string, x: number, y: number, text: string, whole: ?string]
 *   | ["polyline" | "polygon", style: string, points: string]} Shape
 * @typedef {object} Recording
 * @property {Program} program
 * @property {[text: string, span: Span, rule: number, sought: ?string][]} exps
 * @property {[name: string, origin: string, text: string, clauses: [path: string, line: number, rust: string][]][]} rules
 * @property {[definition: string, firstStep: number][]} envs
 * @property {(string | [head: string, body: ?number, env: number])[]} values
 * @property {[text: string, depth: number][]} conts None, unless the evaluator has continuations.
 * @property {[fromStep: number, running: number, timer: number, queues: [name: string, threads: string][]][]} schedules
 * @property {[exp: number, env: number, conclusion: ?number, isTail: number, isCall: number, endsACall: number,
 *   cont: ?number, droppedAt: ?number][]} judgments
 * @property {Step[]} steps The last shows how the run ended.
 * @property {[name: string, shapes: Shape[]][]} groups
 * @property {[height: number, caption: string, eachGroupAndItsTop: number[]][]} pictures
 * @property {number[]} pictureOfStep
 * @property {number} pictureWidth
 */

/** @type {Recording} */
const recording = JSON.parse(document.getElementById("recording")?.textContent ?? "");
const { program, exps, rules, envs, values, conts, schedules, steps } = recording;

/** Each judgment, with its premises and the steps at which it is entered and concluded. */
const judgments = recording.judgments.map(([exp, env, conclusion, isTail, isCall, endsACall, cont, dropped]) => ({
  exp, env, conclusion, isTail, isCall, endsACall, cont, dropped: dropped ?? Infinity,
  premises: /** @type {number[]} */ ([]), depth: 0, entered: 0, concluded: Infinity, value: -1,
}));
judgments.forEach(({ conclusion }, index) => conclusion === null || judgments[conclusion].premises.push(index));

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
  const order = /** @type {number[]} */ ([]);
  const waiting = judgments.flatMap(({ conclusion }, index) => (conclusion === null ? [index] : [])).reverse();
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    order.push(next);
    for (const premise of judgments[next].premises.toReversed()) waiting.push(premise);
  }
  return order;
})();

/** A closure gives up its body first, to fit in `room`. @param {number} index */
function valueText(index, room = Infinity) {
  const value = values[index];
  if (typeof value === "string") return shortened(value, room);
  if (value[1] === null || room < value[0].length + 16) return shortened(`(${value[0].trimEnd()} ρ${value[2]})`, room);
  const closure = (/** @type {string} */ body) => `(${value[0]}<<${body}>> ρ${value[2]})`;
  return shortened(closure(shortened(exps[value[1]][0], Math.max(1, room - closure("").length))), room);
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

/** The nearest step, after `number` or before it, that is a call, its return, or an end of the run. @param {number} number @param {1 | -1} way */
function nextCall(number, way) {
  for (let at = number + way; ; at += way) {
    if (at <= 0 || at >= steps.length - 1) return at;
    const [judgment, kind] = steps[at];
    if (kind === "enter" ? judgments[judgment].isCall : kind === "return" && judgments[judgment].endsACall) return at;
  }
}
