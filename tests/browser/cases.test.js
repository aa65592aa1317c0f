// Every file of tests/cases, in the playground's own worker, beside the native build.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { debugBuild, launch, playgroundUrl } from "./browser.js";

const native = join(debugBuild, "examples/native-answers");

test("WebAssembly gives the native answer to every case, in every variant", async (t) => {
  const pairs = execFileSync(native, { encoding: "utf8", maxBuffer: 1 << 30 }).trim().split("\n").map((line) => JSON.parse(line));
  const browser = await launch();
  t.after(() => browser.close());
  const page = await browser.newPage();
  // Notes how the page starts its workers, so as to start one more.
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        window.workerUrl = url;
      }
      postMessage(message) {
        if (message instanceof WebAssembly.Module) window.module = message;
        super.postMessage(message);
      }
    };
  });
  await page.goto(playgroundUrl);
  await page.waitForSelector("#result .value");
  const answers = await page.evaluate(async (requests) => {
    const [worker, all] = [new Worker(window.workerUrl), []];
    worker.postMessage(window.module);
    for (const request of requests) {
      worker.postMessage({ question: request, limits: [] });
      all.push(await new Promise((settle) => (worker.onmessage = ({ data }) => data.answer && settle(data.answer))));
    }
    return JSON.stringify(all);
  }, pairs.map(([request]) => request));

  const differing = JSON.parse(answers).flatMap((answer, index) => {
    const [request, expected] = pairs[index];
    return JSON.stringify(answer) === expected ? [] : [{ request, expected: expected.slice(-400), got: JSON.stringify(answer).slice(-400) }];
  });
  t.diagnostic(`${pairs.length} requests`);
  assert.ok(pairs.length > 4000);
  assert.deepEqual(differing.slice(0, 10), [], `${differing.length} differ`);
});
