// Moving between steps: buttons, keys, the slider and the URL's fragment. People count steps from 1.

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const lastStep = steps.length - 1;
let shownStep = 0;
/** The milliseconds for which a step is shown while the run plays. */
const PAUSE = 700;
let player = 0;
const ADDRESS_PAUSE = 350;
let addressTimer = 0;
/** A page that another has made, as the playground does, has no URL. They tell each other the step. */
const isGuest = location.protocol === "about:";

/** Where each button leads. @type {Record<string, () => number>} */
const MOVES = {
  start: () => 0,
  back: () => (isByCalls() ? nextCall(shownStep, -1) : shownStep - 1),
  forward: () => (isByCalls() ? nextCall(shownStep, 1) : shownStep + 1),
  over: () => stepOver(shownStep),
  end: () => lastStep,
};

/**
 * The button that each key stands for. A presenter's remote sends the page keys.
 * @type {Record<string, string | undefined>}
 */
const KEYS = {
  Home: "start", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward", End: "end",
  o: "over", O: "over", p: "play", P: "play", c: "calls", C: "calls",
};

/** @param {number} wanted */
function show(wanted) {
  shownStep = Math.max(0, Math.min(wanted, lastStep));
  slider.value = String(shownStep + 1);
  byId("count").textContent = `${shownStep + 1} of ${steps.length}`;
  for (const id of ["start", "back"]) byId(id).ariaDisabled = String(shownStep === 0);
  for (const id of ["forward", "over", "end"]) byId(id).ariaDisabled = String(shownStep === lastStep);
  // Those that scroll to something come after those that decide how much room they have.
  for (const panel of [showStatus, showRule, showPending, showControl, showStore, showOutput, showSource, showDiagram, showDerivation]) {
    panel(shownStep);
  }
}

/** @param {number} wanted */
function go(wanted) {
  show(wanted);
  if (isGuest) parent.postMessage({ step: shownStep + 1 }, "*");
  else if (!addressTimer) showAddress();
}

/** Puts the step in the URL, now and then: a browser refuses too many changes. */
function showAddress() {
  addressTimer = 0;
  if (location.hash === `#step=${shownStep + 1}`) return;
  addressTimer = setTimeout(showAddress, ADDRESS_PAUSE);
  // The browser's own Back button should leave the page, not undo a step.
  history.replaceState(null, "", `#step=${shownStep + 1}`);
}

/** @param {boolean} plays */
function setPlaying(plays) {
  clearInterval(player);
  byId("play").ariaPressed = String(plays);
  byId("play-label").textContent = plays ? "Pause" : "Play";
  // A screen reader could not keep up.
  byId("status").ariaLive = plays ? "off" : "polite";
  if (!plays) return;
  if (shownStep === lastStep) go(0);
  player = setInterval(() => {
    go(MOVES.forward());
    if (shownStep === lastStep) setPlaying(false);
  }, PAUSE);
}

/** Any move by hand ends the playing. @param {number} wanted */
function moveTo(wanted) {
  setPlaying(false);
  go(wanted);
}

function showFragment() {
  show(Number(/^#step=(\d+)$/.exec(location.hash)?.[1] ?? 1) - 1);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
}

for (const [id, move] of Object.entries(MOVES)) byId(id).addEventListener("click", () => moveTo(move()));
byId("play").addEventListener("click", () => setPlaying(byId("play").ariaPressed !== "true"));
byId("calls").addEventListener("click", () => {
  byId("calls").ariaPressed = String(!isByCalls());
  showStatus(shownStep);
});
document.addEventListener("keydown", (event) => {
  const id = KEYS[event.key];
  if (!id || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  byId(id).click();
});
slider.max = String(steps.length);
slider.addEventListener("input", () => moveTo(slider.valueAsNumber - 1));
window.addEventListener("hashchange", showFragment);
window.addEventListener("message", ({ source, data }) => {
  if (isGuest && source === parent && Number.isInteger(data?.step)) show(data.step - 1);
});
byId("theme").addEventListener("click", switchTheme);

document.title = `${program.name} in ${program.language}`;
byId("title").replaceChildren(program.name.replace(/.*[/\\]/, ""), element("small", "", program.language));
byId("title").hidden = byId("theme").hidden = isGuest;
byId("calls").hidden = judgments.every(({ isCall }) => !isCall);
byId("threads-section").hidden = schedules.length === 0;
byId("store-section").hidden = !hasStore;
byId("output-section").hidden = steps.every(([, kind]) => kind !== "output");
showFragment();
