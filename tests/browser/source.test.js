// The playground's Source tab.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, link, violations } from "./browser.js";
import { visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const SMALL = "let a = 3 in -(a, 1)";
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

async function open(t, language, text, head = {}, screen = {}) {
  const user = await visit(browser, t, link({ choices: { language }, view: "source", ...head }, text), screen);
  const { page } = user;
  const drawn = () => page.waitForSelector("#view[aria-busy=false] .listing");
  await drawn();
  const pointed = async () => (await page.locator(".pointed").allTextContents()).join("");
  const form = async () => (await page.textContent(".form.running h3")).split(" ")[0];
  const total = async () => Number(await page.getAttribute(".steps input", "max"));
  const scroll = () => page.locator("#view").evaluate(({ scrollTop }) => scrollTop);
  /** Whether a marked clause starts between the bar and the end of the panel. */
  const isInSight = () => page.locator("#view").evaluate((view) => {
    const [bar, panel] = [view.querySelector(".steps"), view].map((it) => it.getBoundingClientRect());
    const tops = [...view.querySelectorAll(".quotation.running")].map((it) => it.getBoundingClientRect().top);
    return Math.abs(bar.top - panel.top) < 1 && tops.some((top) => top >= bar.bottom && top + 30 < panel.bottom);
  });
  return { ...user, drawn, pointed, form, total, scroll, isInSight };
}

test("the mark follows the step, and no worker is asked", async (t) => {
  const { page, shows, idle, pointed, form, total, isInSight } = await open(t, "letrec-lang", SMALL);
  await idle();
  await page.evaluate(() => (Worker.prototype.postMessage = () => console.log("a worker was asked")));
  const [seen, last] = [new Set(), await total()];
  await page.focus("#view");
  for (let step = 1; step <= last; step += 1) {
    await shows(".count", `step ${step} of ${last}`);
    seen.add(`${await form()}: ${await pointed()}`);
    assert.ok(await isInSight(), String(step));
    await page.keyboard.press("ArrowRight");
  }
  assert.deepEqual([...seen], [`let-exp: ${SMALL}`, "const-exp: 3", "diff-exp: -(a, 1)", "var-exp: a", "const-exp: 1"]);
  await shows(".count", `step ${last} of`);
  await page.click("[aria-label='Step back']");
  await shows(".count", `step ${last - 1} of`);
  await page.fill(".steps input", "1");
  await page.press(".steps input", "ArrowRight");
  await shows(".count", "step 2 of");
});

test("the step is shared with the Step tab", async (t) => {
  const { page, shows, pointed, total, isInSight, stepper } = await open(t, "letrec-lang", SMALL, { step: 3 });
  const last = await total();
  await page.click("[aria-label='Step forward']");
  await page.click("#tab-step");
  await shows("#count", new RegExp(`^4 of ${last}$`), stepper);
  assert.equal(await pointed(), "");
  await stepper.locator("#forward").click();
  await shows("#count", "5 of", stepper);
  await page.click("#tab-source");
  await shows(".count", `step 5 of ${last}`);
  assert.ok(await isInSight());
});

test("only the interpreter's clauses are marked, and a shared one is marked for each of its forms", async (t) => {
  const { page, shows, form, isInSight } = await open(t, "checked", SMALL);
  const chapter = await page.locator(".form.running").evaluate((entry) => {
    while (entry.tagName !== "H2") entry = entry.previousElementSibling;
    return entry.textContent;
  });
  assert.equal(chapter, "The interpreter, which runs the program with its types erased");
  await page.goto(link({ choices: { language: "exceptions" }, view: "source" }, "null?(list())"));
  await shows(".form.running", "It shares a clause with");
  assert.ok(await isInSight(), await form());
});

test("switches change the listing", async (t) => {
  const { page, shows, choose } = await open(t, "let-lang", SMALL);
  assert.doesNotMatch(await page.textContent(".listing"), /minus-exp|proc-exp/);
  await page.click("#choices summary");
  await page.check("#choices [name='3.6']");
  await shows(".form h3", "minus-exp");
  await choose("language", "proc-lang");
  await shows(".form h3", "proc-exp");
});

test("a program with an error still has the listing", async (t) => {
  const { page, shows, type, pointed } = await open(t, "let-lang", "let a = in");
  await shows(".count", "no steps");
  await shows(".status", "error: ");
  await shows(".form h3", "let-exp");
  assert.equal(await page.locator(".running").count(), 0);
  await type("-(1, zero?(0))");
  await shows(".status", "diff-exp -(1, zero?(0))");
  assert.equal(await pointed(), "-(1, zero?(0))");
});

test("typing keeps the reader's place, and the glossary open", async (t) => {
  const { page, shows, append, drawn, scroll } = await open(t, "letrec-lang", SMALL, { step: 4 });
  assert.equal(await page.isVisible(".glossary dl"), false);
  await page.press(".glossary summary", "Enter");
  await page.locator("#view").evaluate((view) => (view.scrollTop = 150));
  for (const [more, count] of [[" ", "step 1 of"], ["(", "no steps"]]) {
    await append(more);
    await shows(".count", count);
    await drawn();
    assert.deepEqual([await scroll(), await page.isVisible(".glossary dl")], [150, true]);
  }
});

test("the listing is copied as text, and a program's text stays text", async (t) => {
  const { page, shows } = await open(t, "let-lang", "-(1, % <b id=made>\n 2)", {}, { permissions: ["clipboard-read", "clipboard-write"] });
  await shows(".status", "<b id=made>");
  await page.click("#copy");
  await shows("#notice", "The view is copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(copied, /\nThe interpreter\n=+\n\nconst-exp \(/);
  for (const line of await page.locator(".listing pre > span").allTextContents()) assert.ok(copied.includes(line.trim()), line);
});

test("it fits a phone, where a step does not move the page, and is accessible in light and dark", async (t) => {
  for (const colorScheme of ["light", "dark"]) {
    const { page, isInSight } = await open(t, "letrec-lang", SMALL, {}, { ...PHONE, colorScheme });
    assert.deepEqual(await violations(page), []);
    await page.evaluate(() => window.scrollTo(0, document.body.scrollHeight));
    const top = await page.evaluate(() => window.scrollY);
    for (let step = 0; step < 4; step += 1) await page.tap("[aria-label='Step forward']");
    assert.ok(await isInSight());
    assert.equal(await page.evaluate(() => window.scrollY), top);
    assert.ok(await page.locator("#view").evaluate((view) => view.scrollWidth <= view.clientWidth));
  }
});
