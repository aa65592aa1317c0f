// The tabs of the playground.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, link } from "./browser.js";
import { visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const open = (t, head, text, screen) => visit(browser, t, link(head, text), screen);
const inLanguage = (language, rest = {}) => ({ choices: { language }, ...rest });
const SCOPE = "let a = 3 in let p = proc (z) a in let a = 5 in (p 0)";

test("a recursion with no base case has its steps, its place and its hint, however soon the stack is full", async (t) => {
  const runaway = "letrec f(n) = -((f -(n,1)), 1) in (f 0)";
  const { page, shows, stepper } = await open(t, {}, "1");
  for (const language of ["letrec-lang", "call-by-need", "classes"]) {
    // So many steps are allowed that the stack ends the run.
    await page.goto(link(inLanguage(language, { other: { language: "implicit-refs" }, options: { maxTrace: "60000" }, view: "step", step: 900 }), runaway));
    await shows("#result .label", language);
    await shows("#count", "900 of", stepper);
    await shows("#parting", /No step differs, as far as|They first differ/);
    for (const [view, words] of [["step", ""], ["trace", "(value-of <<"], ["derivation", "⊢"]]) {
      await page.click(`#tab-${view}`);
      await shows("#view", words);
      await shows("#view-limit", /depth limit of this browser was reached at line 1, column \d+.*is there a base case\?/);
    }
  }
});

test("a view that is cut short asks for no base case if the run ends", async (t) => {
  const text = "letrec f(n) = if zero?(n) then 7 else -((f -(n,1)), 0) in (f 3000)";
  const { page, shows, idle, stepper } = await open(t, inLanguage("letrec-lang", { options: { maxTrace: "500" }, view: "step", step: 9999 }), text);
  await shows("#result .value", /^7$/);
  await shows("#help", "raise the limit", stepper);
  assert.doesNotMatch(await stepper.locator("#help").textContent(), /base case/);
  for (const view of ["step", "trace", "derivation"]) {
    await page.click(`#tab-${view}`);
    await idle();
    await shows("#view-limit", "the trace limit");
    assert.doesNotMatch(await page.textContent("#views"), /base case/);
  }
});

test("an endless tail recursion that is stopped has a place and a hint", async (t) => {
  const { page, shows } = await open(t, inLanguage("letrec-lang"), "letrec f(n) = (f n) in (f 0)");
  await shows("#result .error", /stopped after 5 seconds at line 1, column 15.*is there a base case\?/);
  await page.click("#run");
  await shows("#result .label", "Running…");
  await page.click("#stop");
  await shows("#result .error", /the run was stopped at line 1, column 15.*is there a base case\?/);
});

test("a small screen has the stepper in sight under both panes, and the buttons in one row", async (t) => {
  const head = inLanguage("proc-lang", { other: { language: "proc-lang", exercises: ["3.28"] }, view: "step" });
  const { page, shows } = await open(t, head, SCOPE, { viewport: { width: 1024, height: 768 } });
  await shows("#parting", "They first differ");
  assert.ok((await page.locator("iframe").boundingBox()).y < 500);
  await page.click("#tab-trace");
  for (const width of [1024, 768, 390, 360, 320]) {
    await page.setViewportSize({ width, height: 768 });
    const [run, share, panel] = await Promise.all(["#run", "#share", "#program"].map((it) => page.locator(it).boundingBox()));
    assert.ok(share.y < run.y + run.height && share.x + share.width <= panel.x + panel.width, String(width));
    assert.ok(await page.locator(".actions button").evaluateAll((all) => all.every((it) => it.scrollWidth <= it.clientWidth)), String(width));
  }
});

test("either pane's views can be seen, and say whose they are", async (t) => {
  const { page, shows } = await open(t, inLanguage("proc-lang", { other: { language: "proc-lang", exercises: ["3.28"] } }), SCOPE);
  await shows("#panes [aria-pressed=true]", /^first: proc-lang/);
  await shows("#view", /= 3\s*$/);
  await page.click("#panes >> text=second: proc-lang+3.28");
  await shows("#view", /= 5\s*$/);
  await page.reload();
  await shows("#panes [aria-pressed=true]", /^second/);
  await page.click("#compare");
  await shows("#view", /= 3\s*$/);
});

test("runs that are too long to record still part if their results differ", async (t) => {
  const text = `letrec f(n) = if zero?(n) then ${SCOPE} else (f -(n,1)) in (f 2000)`;
  const { shows } = await open(t, inLanguage("letrec-lang", { other: { language: "letrec-lang", exercises: ["3.28"] } }), text);
  await shows("#parting", "They differ after the recorded steps");
});

test("the tree folds, and marks its source", async (t) => {
  const { page, shows } = await open(t, inLanguage("nameless-lang", { view: "tree" }), "let y = -(x, 1) in y");
  await shows("#view", "nameless-var-exp");
  const rows = () => page.locator(".tree").first().locator("[role=treeitem]:visible").allTextContents();
  assert.deepEqual(await rows(), ["let-exp", "y", "diff-exp", "var-exp x", "const-exp 1", "var-exp y"]);
  await page.click("text=diff-exp");
  assert.equal((await page.locator(".pointed").allTextContents()).join(""), "-(x, 1)");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await rows(), ["let-exp", "y", "diff-exp", "var-exp y"]);
  for (const expected of [["let-exp"], ["let-exp", "y", "diff-exp", "var-exp y"]]) {
    await page.locator("[role=treeitem]").first().click({ position: { x: 8, y: 8 } });
    assert.deepEqual(await rows(), expected);
  }
});

test("a view can be copied and shown in full, and has a scroll position of its own", async (t) => {
  const long = `let ${"a".repeat(90)} = 1 in letrec f(n) = if zero?(n) then 0 else (f -(n, 1)) in (f 30)`;
  const { page, shows } = await open(t, inLanguage("letrec-lang"), long, { permissions: ["clipboard-read", "clipboard-write"] });
  await shows("#view", "...");
  await page.check("#full");
  await shows("#view", `<<${long}>>`);
  await page.click("#copy");
  await shows("#notice", "The view is copied");
  assert.equal((await page.evaluate(() => navigator.clipboard.readText())).trim(), (await page.textContent("#view")).trim());
  await page.locator("#view").evaluate((view) => (view.scrollTop = 500));
  for (const [view, top] of [["derivation", 0], ["trace", 500]]) {
    await page.click(`#tab-${view}`);
    await page.waitForSelector("#view[aria-busy=false]");
    assert.equal(await page.locator("#view").evaluate(({ scrollTop }) => scrollTop), top);
  }
});

test("a translation is laid out, and runs when it is pasted back", async (t) => {
  const text = `% with: arith\n${"let y = *(x, 2) in ".repeat(12)}y`;
  const { page, shows } = await open(t, inLanguage("nameless-lang", { view: "translation" }), text);
  await shows("#view", "%let");
  const translation = await page.textContent("#view");
  assert.ok(translation.split("\n").every((line) => line.length < 80), translation);
  await page.press(".cm-content", "ControlOrMeta+a");
  await page.keyboard.insertText(translation);
  await page.click("#result >> text=Choose the dialect “translated”");
  await shows("#result .value", /^20$/);
});
