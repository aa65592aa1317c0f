// What only an evaluator with continuations has: how long the continuation is over the run, and the threads.
/* exported showControl */

const PLOT = { width: 300, height: 44 };

/** How many frames there are at each step. */
const depths = steps.map(([judgment, kind]) => {
  const { cont } = judgments[judgment];
  return cont === null || (kind === "end" && program.outcome.kind === "value") ? 0 : conts[cont][1];
});
const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);

/** The plot's point for a step. @param {number} number */
function plotted(number) {
  return [(number / Math.max(1, steps.length - 1)) * PLOT.width, PLOT.height * (1 - depths[number] / Math.max(1, deepest))];
}

const profile = steps.map((_, number) => plotted(number).map((unit) => unit.toFixed(1)).join(" ")).join("L");

/** @param {number} number */
function showDepth(number) {
  const [x] = plotted(number);
  byId("pending-note").textContent = `${depths[number]} now, most ${deepest}`;
  byId("depth").replaceChildren(shape(
    "svg",
    { viewBox: `-2 -2 ${PLOT.width + 4} ${PLOT.height + 4}`, preserveAspectRatio: "none", role: "img", "aria-label": "The number of frames at each step" },
    shape("path", { class: "profile", d: `M0 ${PLOT.height}L${profile}V${PLOT.height}z` }),
    shape("path", { class: "now", d: `M${x} 0V${PLOT.height}` }),
  ));
}

/** @param {number} number */
function showThreads(number) {
  const [, running, timer, queues] = schedules.findLast(([from]) => from <= number) ?? schedules[0];
  const row = (/** @type {string} */ name, /** @type {string} */ text) => element("li", "", element("span", "faint", `${name}: `), text);
  byId("threads").replaceChildren(
    row("running", running === 0 ? "0 (main)" : String(running)),
    row("timer", String(timer)),
    ...queues.map(([name, threads]) => row(name, threads || "none")),
  );
}

/** @param {number} number */
function showControl(number) {
  if (conts.length > 0) showDepth(number);
  if (schedules.length > 0) showThreads(number);
}
