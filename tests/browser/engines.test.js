// A short set in Firefox, and in Safari's engine with Safari's stack.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, link } from "./browser.js";
import { busiest, firefox, until, webkit } from "./engines.js";

const inLanguage = (language, rest = {}) => ({ choices: { language }, ...rest });

for (const start of [firefox, webkit]) {
  test(start.name, async (t) => {
    const page = await start();
    t.after(() => page.close());
    const textOf = (selector) => page.run((own) => document.querySelector(own)?.textContent ?? "", selector);
    const shows = (selector, pattern) => until(`${selector} shows ${pattern}`, async () => pattern.test(await textOf(selector)));

    await t.test("what is typed runs, and is there after a reload and after Back", async () => {
      await page.goto(link(inLanguage("let-lang"), ""));
      await shows("#kind", /from a link/);
      await page.click(".cm-content");
      await page.keys("42");
      await shows("#result .value", /^42$/);
      await page.reload();
      await shows("#result .value", /^42$/);
      await page.goto(link(inLanguage("classes"), "7"));
      await shows("#result .value", /^7$/);
      await page.run(() => history.back());
      await shows("#result .value", /^42$/);
      await shows("#kind", /saved in this browser/);
    });

    await t.test("a link is copied", async () => {
      await page.click("#share");
      await shows("#notice", /The link is copied/);
    });

    await t.test("a recursion with no base case has its steps and its hint", async () => {
      const program = "letrec f(n) = -((f -(n,1)), 1) in (f 0)";
      for (const language of ["letrec-lang", "call-by-reference", "classes"]) {
        await page.goto(link(inLanguage(language), program));
        await shows("#result .label", new RegExp(language));
        await shows("#result .error", /is there a base case/);
        await shows("#view", /\(value-of <<\(f -\(n, 1\)\)>>/);
        await shows("#view-limit", /at line 1, column \d+.*is there a base case/);
      }
    });

    await t.test("a text that is nested too deeply has an error with its place", async () => {
      const nested = (depth) => `${"let x = -(x, -1) in ".repeat(depth)}x`;
      await page.goto(link(inLanguage("let-lang"), nested(50_000)));
      await shows("#result .error", /the depth limit of this browser was reached at line 1, column \d+/);
      await page.goto(link(inLanguage("let-lang"), nested(60)));
      await shows("#result .value", /^70$/);
    });

    await t.test("a runaway program really ends", async () => {
      for (const language of ["letrec-lang", "implicit-refs", "continuations"]) {
        await page.goto(link(inLanguage(language), "letrec f(n) = (f n) in (f 0)"));
        await shows("#view-limit", /trace limit/);
        await page.click("#run");
        await shows("#result .label", /Running/);
        await until("it is busy", async () => (await busiest(page.pid)) > 20);
        await page.click("#stop");
        await shows("#result .error", /the run was stopped/);
        await until(`${language} has ended`, async () => (await busiest(page.pid)) < 10);
      }
    });

    await t.test("the page of explain takes steps faster than the address may change", async () => {
      await page.goto(explain("fast.letrec", "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (f 40)").url);
      const faults = await page.run(() => {
        const seen = [];
        addEventListener("error", ({ message }) => seen.push(message));
        for (let step = 1; step < 300; step += 1) document.getElementById("forward").click();
        return seen;
      });
      assert.deepEqual(faults, []);
      await until("the address has the step", async () => (await page.run(() => location.hash)) === "#step=300");
      assert.match(await page.run(() => getComputedStyle(document.querySelector("mark")).backgroundColor), /^rgb\(/);
    });
  });
}
