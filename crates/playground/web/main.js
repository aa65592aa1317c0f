// Starting the playground, and what comes from outside it: links, and the buttons that act on it all.

import { activity, Evaluator, isBusy, stopAll } from "./evaluator.js";
import { allExamples } from "./examples.js";
import { draft, forgetLink, linkNow, reloadedState } from "./keeping.js";
import { readFragment } from "./link.js";
import { dismiss, notify } from "./notice.js";
import { Playground } from "./playground.js";
import { blankState } from "./state.js";

const FIRST_EXAMPLE = "closures.proc";

/** The state in the URL, if it has one. A damaged link is reported, and is left there. */
async function linkedState() {
  if (location.hash.length < 2) return null;
  const link = await readFragment(location.hash);
  if ("state" in link) return link.state;
  const rest = link.salvaged ? " This much of its program can be read, and may be wrong:" : "";
  notify(`This link ${link.fault}, so it was not opened. Your own program is as it was.${rest}`, link.salvaged.slice(0, 100_000));
  return null;
}

/** @param {State} state */
async function share(state) {
  if (!(await linkNow(state))) return notify("This program is too long for a link.");
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the program, the choices and the step.");
  } catch {
    notify("The browser does not let this page copy. Here is the link:", location.href);
  }
}

async function start() {
  const asked = new Evaluator().ask({ ask: "menu" }, { isPatient: true });
  const linked = await linkedState();
  const answer = await asked;
  if (!answer?.languages) return notify(answer?.error?.text ?? "");
  const menu = /** @type {Menu} */ (answer);
  const examples = allExamples(menu);
  const { text, choices } = examples.find(({ name }) => name === FIRST_EXAMPLE) ?? examples[0];
  const playground = new Playground(menu, examples, reloadedState() ?? linked ?? draft() ?? { ...blankState(), text, choices });

  const run = () => playground.evaluate({ isPatient: true });
  byId("run").addEventListener("click", run);
  document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run());
  byId("stop").addEventListener("click", stopAll);
  activity.addEventListener("change", () => (byId("stop").ariaDisabled = String(!isBusy())));
  byId("share").addEventListener("click", () => share(playground.state));
  window.addEventListener("hashchange", async () => {
    forgetLink();
    dismiss();
    const state = await linkedState();
    if (state) playground.open(state);
  });
}

start();
