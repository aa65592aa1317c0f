// Measures the playground: its size, how soon it is ready, and how soon a key has its result.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launch, playgroundPath, playgroundUrl } from "./browser.js";

const [starts, keys] = [[], []];
for (let visit = 0; visit < 9; visit += 1) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.addInitScript(() => {
    let [pressed, shown] = [0, null];
    window.times = [];
    addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), true);
    new MutationObserver(() => {
      const value = document.querySelector("#result .value")?.textContent;
      if (value && value !== shown) window.times.push(performance.now() - pressed);
      shown = value;
    }).observe(document, { subtree: true, childList: true });
  });
  await page.goto(playgroundUrl);
  await page.waitForSelector("#result .value");
  // Each key changes the last operand of the first program, and so its value.
  await page.click(".cm-content");
  for (const key of ["ControlOrMeta+End", "ArrowLeft", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await page.keyboard.type("1234567890", { delay: 200 });
  const [start, ...rest] = await page.evaluate(() => window.times);
  starts.push(start);
  keys.push(...rest);
  await browser.close();
}

const summary = (times) => {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms, most ${sorted.at(-1)} ms, of ${sorted.length}`;
};
const file = readFileSync(playgroundPath);
console.log(`size: ${[file, gzipSync(file)].map(({ length }) => (length / 2 ** 20).toFixed(2)).join(" MiB, and with gzip ")} MiB`);
console.log(`from opening to the first result: ${summary(starts)}`);
console.log(`from a key to its result: ${summary(keys)}`);
