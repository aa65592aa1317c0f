// The playground in a new page, and what a user does there.

import assert from "node:assert/strict";
import { playgroundUrl, watchedPage } from "./browser.js";

/** A browser of its own for one test, whose tabs share their storage. */
export async function profile(browser, t, settings = {}) {
  const context = await browser.newContext(settings);
  t.after(() => context.close());
  return context;
}

/** The test fails if the page raises an error or asks for anything else. */
export async function visit(browser, t, url = playgroundUrl, screen = {}) {
  const { page, faults } = await watchedPage(browser, url.split("#")[0], screen);
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await page.waitForSelector(".cm-content");
  const shows = (selector, hasText, where = page) => where.locator(selector, { hasText }).first().waitFor();
  const type = async (text) => {
    await page.click(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(text);
  };
  const text = async () => (await page.locator("#editor .cm-line").allTextContents()).join("\n");
  const forms = async () => (await page.locator("#forms .cm-line:not(:has(.cm-placeholder))").allTextContents()).join("\n");
  const choose = (name, value, bar = "#choices") => page.selectOption(`${bar} [name=${name}]`, value);
  const idle = () => page.waitForSelector("#stop[aria-disabled=true]");
  const append = async (more, editor = "#editor") => {
    await page.focus(`${editor} .cm-content`);
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText(more);
  };
  const openForms = async () => (await page.isVisible("#forms-editor")) || page.click("#forms-title");
  const appendForms = async (more) => {
    await openForms();
    await append(more, "#forms");
  };
  /** Does something in the menu Programs. */
  const inPrograms = async (action) => {
    await page.click("#programs summary");
    await page.waitForSelector("#list li");
    const result = await action();
    await page.keyboard.press("Escape");
    return result;
  };
  const names = () => inPrograms(() => page.locator(".entry b").allTextContents());
  const reopen = (name) => inPrograms(() => page.locator(".entry").filter({ has: page.getByText(name, { exact: true }) }).first().click());
  return { page, shows, type, append, text, openForms, appendForms, forms, choose, idle, inPrograms, names, reopen, stepper: page.frameLocator("iframe") };
}
