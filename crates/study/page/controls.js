// Moving between steps: buttons, keys, the slider and the URL's fragment. People count steps from 1.

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const lastStep = steps.length - 1;
let shownStep = 0;

/** Where each button leads. @type {Record<string, () => number>} */
const MOVES = {
  start: () => 0,
  back: () => shownStep - 1,
  forward: () => shownStep + 1,
  over: () => stepOver(shownStep),
  end: () => lastStep,
};

/**
 * The button that each key stands for. A presenter's remote sends the page keys.
 * @type {Record<string, string | undefined>}
 */
const KEYS = {
  Home: "start", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward", o: "over", O: "over", End: "end",
};

/** @param {number} wanted */
function show(wanted) {
  shownStep = Math.max(0, Math.min(wanted, lastStep));
  const [judgment, kind] = steps[shownStep];
  slider.value = String(shownStep + 1);
  byId("count").textContent = `${shownStep + 1} of ${steps.length}`;
  for (const id of ["start", "back"]) byId(id).ariaDisabled = String(shownStep === 0);
  for (const id of ["forward", "over", "end"]) byId(id).ariaDisabled = String(shownStep === lastStep);
  showStatus(shownStep);
  const fault = kind === "end" && program.outcome.kind === "error" ? program.outcome.span : null;
  showSource(fault ?? exps[judgments[judgment].exp][1]);
  for (const panel of [showRule, showPending, showControl, showDiagram, showStore, showOutput]) panel(shownStep);
  showDerivation(shownStep);
}

/** @param {number} wanted */
function go(wanted) {
  show(wanted);
  // The browser's own Back button should leave the page, not undo a step.
  history.replaceState(null, "", `#step=${shownStep + 1}`);
}

function showFragment() {
  show(Number(/^#step=(\d+)$/.exec(location.hash)?.[1] ?? 1) - 1);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
}

for (const [id, move] of Object.entries(MOVES)) byId(id).addEventListener("click", () => go(move()));
document.addEventListener("keydown", (event) => {
  const id = KEYS[event.key];
  if (!id || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(MOVES[id]());
});
slider.max = String(steps.length);
slider.addEventListener("input", () => go(slider.valueAsNumber - 1));
window.addEventListener("hashchange", showFragment);
byId("theme").addEventListener("click", switchTheme);

document.title = `${program.name} in ${program.language}`;
byId("title").replaceChildren(program.name, element("small", "", program.language));
byId("threads-section").hidden = schedules.length === 0;
byId("store-section").hidden = !hasStore;
byId("output-section").hidden = steps.every(([, kind]) => kind !== "output");
showFragment();
