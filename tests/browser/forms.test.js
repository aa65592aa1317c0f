// The pane for forms of one's own.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, link, playgroundUrl, violations } from "./browser.js";
import { profile, visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const UNLESS = "form unless $test then $a else $b\nmeans if $test then $b else $a";
const PROGRAM = "unless zero?(1) then 4 else 5";
const withForms = (forms, head = {}, text = PROGRAM) => link({ choices: { language: "proc-lang" }, forms, ...head }, text);
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("the pane is closed until it is used, and its forms are run, coloured and translated", async (t) => {
  const { page, shows, appendForms } = await visit(browser, t, link({}, PROGRAM));
  await shows("#result .error", "error:");
  assert.equal(await page.isVisible("#forms-editor"), false);
  await appendForms("% None yet.\n\n");
  await shows("#forms-title", /^Forms: none$/);
  assert.equal(await page.locator("#tab-translation").count(), 0);
  await appendForms(UNLESS);
  await shows("#result .value", /^4$/);
  await shows("#editor .keyword", "unless");
  await shows("#forms .clause", "means");
  await shows("#forms .hole", "$test");
  await page.click("#tab-translation");
  await shows("#view", "if zero?(1) then 5 else 4");
  await page.click("#forms-title");
  await shows("#forms-title", /^Forms: 1$/);
});

test("every tab and both sides of Compare have the forms", async (t) => {
  const { page, shows, stepper } = await visit(browser, t, withForms(UNLESS, { other: { language: "checked" } }));
  await shows("#other-result .value", /^4$/);
  await shows("#parting", "No step differs");
  for (const pane of ["first", "second"]) {
    await page.click(`#panes >> text=${pane}`);
    for (const name of await page.locator("[role=tab]").allTextContents()) {
      await page.click(`#tab-${name}`);
      await page.waitForSelector("#view[aria-busy=false] > *");
      assert.deepEqual(await page.locator("#views .fault").allTextContents(), [], name);
    }
  }
  await page.click("#tab-step");
  await shows("body", PROGRAM, stepper);
});

test("a mistake is underlined in the forms, and not in the program", async (t) => {
  const { page, shows, forms } = await visit(browser, t, withForms("% <b>é</b> 😀\nform twice $a\nmeans -($a, $b)", {}, "let y = 1 in twice y"));
  await shows("#result .message", /^error in the forms: .* at line 3, column 13$/);
  await shows("#forms .cm-lintRange-error", /^\$b$/);
  await shows("#editor .keyword", "let");
  assert.equal(await page.locator("#editor .cm-lintRange, #editor .cm-lintPoint, #forms b, #result .others > *").count(), 0);
  await page.click("#forms-title");
  await shows("#forms-title", "there is a mistake");
  await page.click("#result >> text=Go to it");
  await page.keyboard.type("1) %");
  await shows("#result .value", /^0$/);
  await shows("#forms-title", /^Forms: 1$/);
  assert.match(await forms(), /means -\(\$a, 1\) %/);
});

test("a mistake that only the second pane's language finds is underlined too", async (t) => {
  const { shows } = await visit(browser, t, withForms("form later $a\nmeans proc (y) $a", { other: { language: "let-lang" } }, "(later 3 0)"));
  await shows("#result .value", /^3$/);
  await shows("#other-result .message", "error in the forms");
  await shows("#forms .cm-lintRange-error", /./);
});

test("an error of the program stays in the program", async (t) => {
  const { page, shows } = await visit(browser, t, withForms(UNLESS, {}, "unless 7 then 4 else 5"));
  await shows("#result .message", /^error: /);
  await shows("#editor .cm-lintRange-error", /./);
  assert.equal(await page.locator("#forms .cm-lintRange").count(), 0);
});

test("each shipped file opens as an example with its value, and the next example has no forms", async (t) => {
  const { page, shows, text, forms, names } = await visit(browser, t);
  for (const name of readdirSync(join(import.meta.dirname, "../../docs/forms")).filter((own) => own.endsWith(".forms"))) {
    await page.selectOption("#example", name);
    await shows("#result .value", new RegExp(`^${/Value: (.*)/.exec(await text())[1]}$`));
    assert.deepEqual([await page.isVisible("#forms-editor"), await page.inputValue("#example")], [true, name]);
  }
  await page.selectOption("#example", "closures.proc");
  assert.deepEqual([await forms(), await page.isVisible("#forms-editor"), await names()], ["", false, []]);
});

test("a link, a reload, Back and the list keep the forms, and what can be undone in them", async (t) => {
  const { page, shows, append, appendForms, text, forms, reopen } = await visit(browser, t, withForms(UNLESS));
  const linked = page.url();
  await append(" % mine");
  await appendForms(" % too");
  await page.waitForFunction((before) => location.href !== before, linked);
  await page.selectOption("#example", "closures.proc");
  await page.goBack();
  await shows("#forms", "% too");
  await page.reload();
  await shows("#forms", "% too");
  await page.click("#forms .cm-content");
  await page.click("#undo");
  assert.deepEqual([await text(), await forms()], [`${PROGRAM} % mine`, UNLESS]);
  await page.click("#redo");
  await page.click("#forms-title");
  await page.click("#undo");
  await page.selectOption("#example", "closures.proc");
  await reopen("Linked program");
  assert.deepEqual([await text(), await forms()], [PROGRAM, `${UNLESS} % too`]);
  await page.waitForFunction(() => location.hash);
  const elsewhere = await visit(browser, t, page.url());
  await elsewhere.shows("#result .value", /^4$/);
  assert.equal(await elsewhere.forms(), `${UNLESS} % too`);
});

test("a tab keeps its forms as a copy when another changes them", async (t) => {
  const context = await profile(browser, t);
  const one = await visit(context, t, withForms(UNLESS));
  await one.appendForms(" % one");
  const other = await visit(context, t, playgroundUrl);
  await other.appendForms(" % other");
  await one.shows("#notice", "Another tab has changed this program");
  assert.deepEqual([await one.forms(), (await one.names()).length], [`${UNLESS} % one`, 2]);
});

test("a file of forms goes into the pane, replaces none, and can be saved", async (t) => {
  const { page, shows, text, forms, reopen, inPrograms } = await visit(browser, t);
  await page.setInputFiles("#files", [file("mine.forms", UNLESS.replace("\n", "\r\n")), file("try.proc", PROGRAM)]);
  await shows("#result .value", /^4$/);
  const swapped = "% lang: letrec-lang\nform unless $test then $a else $b\nmeans $b";
  const dataTransfer = await page.evaluateHandle((own) => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([own], "Other.FORMS"));
    return dropped;
  }, swapped);
  await page.dispatchEvent("#editor", "drop", { dataTransfer });
  await shows("#notice", /is written for letrec-lang.*keeps the forms that it had/);
  await shows("#result .value", /^5$/);
  await reopen("try.proc");
  assert.deepEqual([await text(), await forms()], [PROGRAM, UNLESS]);

  const isForms = (download) => download.suggestedFilename() === "try.forms";
  for (const save of [() => page.click("#save-forms"), () => inPrograms(() => page.click("#save"))]) {
    const [saved] = await Promise.all([page.waitForEvent("download", isForms), save()]);
    assert.equal(readFileSync(await saved.path(), "utf8"), UNLESS);
  }
});

for (const [width, height, colorScheme] of [[1024, 768, "light"], [360, 740, "dark"]]) {
  test(`the open pane is accessible, and leaves room for the program, ${width} pixels wide`, async (t) => {
    const { page, shows, appendForms } = await visit(browser, t, withForms(UNLESS), { viewport: { width, height }, colorScheme });
    await shows("#forms .hole", "$a");
    await appendForms(" $c");
    await shows("#forms-title", "mistake");
    assert.deepEqual(await violations(page), []);
    for (const tab of ["#tab-trace", "#tab-step"]) {
      await page.click(tab);
      assert.ok((await page.locator("#editor").boundingBox()).height > 100, tab);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}
