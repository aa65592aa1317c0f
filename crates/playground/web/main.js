// Starting the playground, and what comes from outside it: links, the history, and the buttons that act on it all.

import { claim, forgetLink, isLostInReload, linkSoon, linkTo, shownId } from "./address.js";
import { copy } from "./clipboard.js";
import { Desk, newSheet } from "./desk.js";
import { activity, Evaluator, isBusy, stopAll } from "./evaluator.js";
import { allExamples, stateOf } from "./examples.js";
import { readFragment } from "./link.js";
import { dismiss, notify } from "./notice.js";
import { Playground } from "./playground.js";
import { Programs } from "./programs.js";

const FIRST_EXAMPLE = "closures.proc";

/** The program in the URL, if it has one. A damaged link is reported, and is left there. */
async function linked() {
  if (location.hash.length < 2) return null;
  const link = await readFragment(location.hash);
  if ("state" in link) return newSheet(link.state, "Linked program", "link");
  const rest = link.salvaged ? " This much of its program can be read, and may be wrong:" : "";
  notify(`This link ${link.fault}, so it was not opened. Your own programs are as they were.${rest}`, { detail: link.salvaged.slice(0, 100_000) });
  return null;
}

/** @param {State} state */
async function share(state) {
  const isLocal = location.protocol === "file:" || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  const warning = " This page is on your own computer, so the link opens only here. For others, put the page on a web site, or have them add the part from “#” on to the address of their own copy.";
  const done = `The link is copied. It holds the program, ${state.forms.trim() ? "its forms, " : ""}the choices and the step.${isLocal ? warning : ""}`;
  if (!(await copy(linkTo(state), done))) notify("This program is too long for a link. Programs can save it as a file.");
}

async function start() {
  const answer = await new Evaluator().ask({ ask: "menu" }, { isPatient: true });
  if (!answer?.languages) return notify([answer?.error?.shown.message, ...(answer?.error?.shown.help ?? [])].join("; "));
  const menu = /** @type {Menu} */ (answer);
  const [examples, desk] = [allExamples(menu), new Desk()];
  const example = examples.find(({ name }) => name === FIRST_EXAMPLE) ?? examples[0];
  const usual = () => desk.find(desk.list()[0]?.id ?? "") ?? newSheet(stateOf(example), example.name, "example");

  desk.addEventListener("copy", () => {
    claim(desk.open.id);
    linkSoon(desk.open.id, desk.open.state);
    notify(`Another tab has changed this program. What this tab had is kept as “${desk.open.name}”.`);
  });

  // The user may go Back or Forward while a link is read.
  let [moves, first] = [0, desk.recover(isLostInReload() ? null : shownId() ?? "")];
  window.addEventListener("popstate", () => (moves += 1));
  for (let mine = -1; !first || (mine >= 0 && mine !== moves);) {
    mine = moves;
    first = desk.find(shownId() ?? "") ?? (await linked()) ?? usual();
  }
  const playground = new Playground(menu, examples, desk, first);
  new Programs(menu, desk, playground);

  window.addEventListener("popstate", async () => {
    forgetLink();
    dismiss();
    const [mine, isBare] = [moves, location.hash.length < 2];
    const sheet = desk.find(shownId() ?? "") ?? (isBare ? usual() : await linked());
    if (mine !== moves) return;
    if (sheet) playground.arrive(sheet);
    else claim(desk.open.id);
  });
  const run = () => playground.evaluate({ isPatient: true });
  byId("run").addEventListener("click", run);
  document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run());
  byId("stop").addEventListener("click", stopAll);
  const showActivity = () => (byId("stop").ariaDisabled = String(!isBusy()));
  activity.addEventListener("change", showActivity);
  showActivity();
  byId("share").addEventListener("click", () => share(playground.state));
}

start();
