// The playground in a new page, and what a user does there.

import assert from "node:assert/strict";
import { playgroundUrl, watchedPage } from "./browser.js";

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
  const text = async () => (await page.locator(".cm-line").allTextContents()).join("\n");
  const choose = (name, value, bar = "#choices") => page.selectOption(`${bar} [name=${name}]`, value);
  const idle = () => page.waitForSelector("#stop[aria-disabled=true]");
  return { page, shows, type, text, choose, idle, stepper: page.frameLocator("iframe") };
}
