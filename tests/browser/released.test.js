// The links and drafts of released.json, which the page of each release wrote. Never change those.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, playgroundUrl } from "./browser.js";
import { visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const { links, storage } = JSON.parse(readFileSync(join(import.meta.dirname, "released.json"), "utf8"))["5002b5e"];

async function showsTheComparison({ shows, text, stepper }) {
  assert.equal(await text(), "% Why 3, and not 5? λ😀\nlet a = 3 in let p = proc (z) a in let a = 5 in (p 0)");
  await shows("#result .label", /^proc-lang@ribcage$/);
  await shows("#result .value", /^3$/);
  await shows("#other-result .label", /^proc-lang\+3.28@ribcage$/);
  await shows("#other-result .value", /^5$/);
  await shows("#count", "7 of", stepper);
}

test("a link of 5002b5e keeps its two panes and its step", async (t) => {
  await showsTheComparison(await visit(browser, t, playgroundUrl + links[0]));
});

test("a link of 5002b5e keeps its dialect, its options and its view", async (t) => {
  const { page, shows, text } = await visit(browser, t, playgroundUrl + links[1]);
  await shows("#result .output", /^7$/);
  await shows("#view", "printk");
  assert.deepEqual([await text(), await page.inputValue("#alias"), await page.inputValue("#maxSteps")], ["print(sub(9, 2))", "sub=-", "500"]);
});

test("a link of 5002b5e keeps its exercises and its input", async (t) => {
  const { shows, text } = await visit(browser, t, playgroundUrl + links[2]);
  await shows("#result .output", /^42$/);
  await shows("[role=tab][aria-selected=true]", "tree");
  assert.equal(await text(), "var n; { read n; print -(n, 1) }");
});

test("a draft of 5002b5e opens whole", async (t) => {
  const user = await visit(browser, t);
  await user.page.evaluate((items) => {
    localStorage.clear();
    Object.assign(localStorage, items);
  }, storage);
  await user.page.goto("about:blank");
  await user.page.goto(playgroundUrl);
  await user.page.waitForSelector(".cm-content");
  await showsTheComparison(user);
  // It is in the list once, and stays deleted.
  await user.page.reload();
  assert.deepEqual(await user.names(), ["Draft"]);
  await user.inPrograms(() => user.page.click("text=Delete"));
  await user.page.reload();
  assert.deepEqual(await user.names(), []);
});
