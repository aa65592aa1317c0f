import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { launch, link, playgroundPath, playgroundUrl, violations } from "./browser.js";
import { visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const open = (...rest) => visit(browser, ...rest);

const LETREC = { choices: { language: "letrec-lang" } };
const SCOPE = "let a = 3 in let p = proc (z) a in let a = 5 in (p 0)";
const savedIn = (fragment) => gunzipSync(Buffer.from(fragment.slice("#1.".length), "base64url")).toString();
const deep = (depth) => `letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -1) in (f ${depth})`;

test("it is small enough, and opens on a program that has been run", async (t) => {
  assert.ok(gzipSync(readFileSync(playgroundPath)).length <= 2.5 * 2 ** 20);
  const { page, shows } = await open(t);
  await shows("#result .value", /^-100$/);
  await shows("#view", "(value-of <<let x = 200");
  const languages = await page.locator("#choices [name=language] option").allTextContents();
  assert.deepEqual([languages[0], languages[19], languages.length], ["3.2 let-lang", "9.5 typed-oo", 23]);
});

test("it works from a static host too", async (t) => {
  const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(readFileSync(playgroundPath)));
  await new Promise((settle) => server.listen(0, "127.0.0.1", settle));
  const { page, shows, stepper } = await open(t, `http://127.0.0.1:${server.address().port}/`);
  t.after(() => server.close());
  await shows("#result .value", /^-100$/);
  await page.click("#tab-step");
  await shows("#count", "1 of", stepper);
});

test("typing gives colours, errors and hints, and a hint can be applied", async (t) => {
  const { page, shows, type, text, choose } = await open(t);
  await type("let é = 5 in letrec % 😀");
  await shows(".cm-content .comment", "% 😀");
  assert.deepEqual(await page.locator(".cm-content .keyword").allTextContents(), ["let", "in"]);
  await choose("language", "letrec-lang");
  await shows(".cm-content .keyword", "letrec");
  await type("let n = 5 in n-1");
  await shows("#result .error", "`n-1` is one identifier");
  await shows(".cm-lintRange-error", /^n-1$/);
  await page.click("text=Make this change");
  await shows("#result .value", /^4$/);
  assert.equal(await text(), "let n = 5 in -(n,1)");
  await type("if zero?(0) then 1 else ghost");
  await shows("#result .value", /^1$/);
  await shows(".cm-lintRange-error", /^ghost$/);
  await shows("#result", "warning: unbound variable `ghost`");
});

test("exercises, variants, dialects, settings and input can be chosen", async (t) => {
  const { page, shows, type, choose } = await open(t);
  await type(SCOPE);
  await shows("#result .value", /^3$/);
  await page.click("#choices summary");
  await page.check("#choices [name='3.28']");
  await shows("#result .value", /^5$/);
  await page.keyboard.press("Escape");
  await choose("variant", "vm");
  await shows("#result .error", "resolves names before running");
  await choose("variant", "ribcage");
  await shows("#result .label", "proc-lang+3.28@ribcage");

  await choose("language", "cps-lang");
  await type("print(7)");
  await choose("dialect", "effects");
  await shows("#result .output", /^7$/);

  await choose("language", "implicit-refs");
  await type("% with: read\nvar n; { read n; print -(n, 1) }");
  await page.click("text=Options");
  await page.fill("#input", "43");
  await shows("#result .output", /^42$/);

  await page.selectOption("#example", "counter-unsafe.threads");
  await page.fill("[name=time-slice]", "3");
  await shows("#result .label", "threads@vm --time-slice 3");
});

test("every example gives the value that it states, and every tab has something to show", async (t) => {
  const { page, text, idle } = await open(t, playgroundUrl, { viewport: { width: 1280, height: 2400 } });
  const tried = new Set();
  for (const name of await page.locator("#example optgroup option").allTextContents()) {
    await page.selectOption("#example", name);
    await idle();
    assert.equal(await page.locator("#result .error").count(), 0, name);
    const stated = [...(await text()).matchAll(/(?:Value|result): (.*?)(?: \*\))?$/gm)].at(-1)?.[1];
    assert.equal(await page.textContent("#result .value"), stated, name);
    const language = await page.inputValue("#choices [name=language]");
    for (const view of tried.has(language) ? [] : await page.locator("[role=tab]").allTextContents()) {
      await page.click(`#tab-${view}`);
      await page.waitForSelector("#view[aria-busy=false] :is(.piece, .tree, .listing, iframe)");
    }
    tried.add(language);
  }
  assert.equal(tried.size, 23);
});

test("another language brings its own example to one who is only looking, and keeps any other text", async (t) => {
  const { page, shows, text, choose } = await open(t);
  const first = await text();
  await choose("language", "nameless-lang");
  assert.equal(await page.inputValue("#example"), "addresses.nameless");
  await page.click("text=Run closures.proc in nameless-lang instead");
  await shows("#remark", "are for proc-lang");
  assert.equal(await text(), first);

  await page.selectOption("#example", "closures.proc");
  await page.click("#compare");
  await choose("language", "scheme-lang");
  await shows("#result .error", "");
  await shows("#other-result .value", /^-100$/);
  assert.equal(await text(), first);
});

test("what a language lacks waits for one that has it, and a set option is in sight", async (t) => {
  const url = link({ choices: { language: "proc-lang", exercises: ["3.28"], variant: "trimmed" }, options: { alias: "sub=-" } }, SCOPE);
  const { shows, choose } = await open(t, url);
  await shows("#options-title", "alias sub=-");
  await choose("language", "let-lang");
  await shows("#choices .aside", "3.28, trimmed");
  await choose("language", "letrec-lang");
  await shows("#choices summary", "Exercises: 3.28");
  await choose("variant", "list");
  await shows("#result .value", /^5$/);
});

test("a `with:` comment ticks its exercises, and either pane can untick them", async (t) => {
  const { page, shows } = await open(t);
  await page.selectOption("#example", "dynamic-binding.proc");
  await shows("#choices summary", "Exercises: 3.28");
  await page.click("#compare");
  await shows("#other-choices summary", "Exercises: 3.28");
  await page.click("#other-choices summary");
  await page.uncheck("#other-choices [name='3.28']");
  for (const isReloaded of [false, true]) {
    if (isReloaded) await page.reload();
    await shows("#other-result .value", /^3$/);
    await shows("#result .value", /^5$/);
    await shows("#other-choices summary", "Exercises: none");
    await shows("#parting", "They first differ at step");
  }
});

test("a page that is being left puts its last change in the URL at once", async (t) => {
  // It is longer than one block of gzip.
  const program = `% ${"é".repeat(40_000)}\n1`;
  const { page } = await open(t, link(LETREC, program));
  const fragment = await page.evaluate(() => {
    document.getElementById("tab-tree").click();
    window.dispatchEvent(new Event("pagehide"));
    return location.hash;
  });
  assert.equal(savedIn(fragment), `${JSON.stringify({ ...LETREC, view: "tree" })}\n${program}`);
});

test("a hint that names a choice is a button, and is in sight", async (t) => {
  const { page, shows } = await open(t, playgroundUrl, { viewport: { width: 1024, height: 768 } });
  for (const [language, program, words, value] of [
    ["let-lang", "+(1, 2)", "Switch on 3.7", "3"],
    ["let-lang", "(proc (y) y 4)", "Change to proc-lang", "4"],
    ["cps-lang", "deref(newref(6))", "Choose the dialect “effects”", "6"],
    ["let-lang", "if iszero(0) then 7 else 0", "Add the alias iszero=zero?", "7"],
  ]) {
    await page.goto(link({ choices: { language }, view: "step" }, program));
    await shows("#result button", words);
    assert.doesNotMatch(await page.textContent("#result"), /--\w/);
    const [pane, button] = await Promise.all(["#result", `#result button:text("${words}")`].map((it) => page.locator(it).boundingBox()));
    assert.ok(button.y + button.height <= pane.y + pane.height, words);
    await page.click(`#result >> text=${words}`);
    await shows("#result .value", new RegExp(`^${value}$`));
  }
  await page.goto(link({ ...LETREC, options: { maxSteps: "5" } }, deep(9)));
  await page.click("#result >> text=Set “Most calls”…");
  await page.keyboard.type("50");
  await shows("#result .value", /^9$/);
});

test("what a run writes is in its order, its value stays in sight, and no old value does", async (t) => {
  const { page, shows, type } = await open(t, link(LETREC, "% with: print, traceproc\n(traceproc (n) print(n) print(5))"));
  await shows("#result .value", /^1$/);
  assert.deepEqual(await page.locator("#result .written pre").evaluateAll((all) => all.map(({ className }) => className)), ["output", "log", "output", "log"]);
  await page.goto(link(LETREC, "% with: print\nletrec f(n) = if zero?(n) then 77 else let d = print(n) in (f -(n,1)) in (f 200)"));
  await shows("#result .value", /^77$/);
  const [pane, value] = await Promise.all(["#result", "#result .value"].map((it) => page.locator(it).boundingBox()));
  assert.ok(value.y + value.height <= pane.y + pane.height);
  await type("letrec f(n) = (f n) in (f 0)");
  await shows("#result .label", "Running…");
  assert.equal(await page.locator("#result .value").count(), 0);
});

test("a phone's controls are large enough for a finger", async (t) => {
  const { page, idle } = await open(t, link({ ...LETREC, other: LETREC.choices }, "+(1, 2)"), { viewport: { width: 390, height: 844 }, hasTouch: true });
  await idle();
  const heights = await page.locator(":is(button, select, summary, input[type=text]):visible").evaluateAll((all) => all.map((it) => it.offsetHeight));
  assert.ok(heights.length > 20 && Math.min(...heights) >= 44, String(heights));
});

test("the second pane marks where two runs part", async (t) => {
  const { page, shows, choose } = await open(t, link({ choices: { language: "proc-lang" } }, SCOPE));
  await page.click("#compare");
  await shows("#parting", "No step differs.");
  await page.click("#other-choices summary");
  await page.check("#other-choices [name='3.28']");
  await shows("#other-result .value", /^5$/);
  await shows("#result .value", /^3$/);
  await shows("#parting", "They first differ at step");
  assert.deepEqual(await page.locator(".parts-first").allTextContents(), ["a"]);
  await choose("language", "let-lang", "#other-choices");
  await shows("#other-result .error", "proc");
  await page.click("#compare");
  assert.equal(await page.locator(".parts-first").count(), 0);
});

test("the link holds the program, the choices and the step", async (t) => {
  const { page, shows, type, choose, stepper } = await open(t, playgroundUrl, { permissions: ["clipboard-read", "clipboard-write"] });
  await type(SCOPE);
  await choose("variant", "ribcage");
  await page.click("#tab-step");
  await stepper.locator("#forward").click();
  await page.keyboard.press("ArrowRight");
  await shows("#count", "3 of", stepper);
  await page.click("#share");
  await shows("#notice", /The link is copied.*opens only here/);
  const url = await page.evaluate(() => navigator.clipboard.readText());
  const saved = gunzipSync(Buffer.from(url.split("#1.")[1], "base64url")).toString();
  assert.equal(saved, `{"choices":{"language":"proc-lang","variant":"ribcage"},"view":"step","step":3}\n${SCOPE}`);
  const other = await open(t, url);
  await other.shows("#count", "3 of", other.stepper);
  assert.equal(await other.text(), SCOPE);
});

test("a link of version 1 opens whole", async (t) => {
  // Never change this link.
  const { page, shows, text, stepper } = await open(t, `${playgroundUrl}#1.H4sIAAAAAAACA12PTWrDQAxG9znFICik4BT3xyk15AhZpbvQhRjLtqg9Nho5TQg-We_QM1Xj0E134vH0fdIVfDuwpwjlFToMzYQNQQnaCmEVIQM6k3iOyThC8VA8w0cGJxTGoCbWgj0lL5Iqh2YJUu5pEzvLNeMV5jmDQVuSfyW-Jf9JlS1P4W8uVSZK_qg8hCWNwzilqkf3ZCp2jIah4rrebQz0eD4ojYkVeX4De-oHuRjZvuxv5F1wuebNFIs_MX2lN4UI5tWd-_ledaRuPd67nct_AQ6LP7EWAQAA`);
  assert.equal(await text(), "% λ\nlet (p) = 0");
  const values = (...selectors) => Promise.all(selectors.map((selector) => page.inputValue(selector)));
  assert.deepEqual(await values("#input", "#alias", "#maxSteps", "#maxMemory", "#maxTrace"), ["1 2", "diff=-", "500", "64M", "900"]);
  assert.deepEqual(await values("[name=time-slice]", "#choices [name=variant]"), ["7", "frames"]);
  assert.ok(await page.isChecked("#choices [name='5.53']") && await page.isChecked("#other-choices [name=unchecked]"));
  await page.goto(link({ choices: { language: "scheme-lang", dialect: ["level 1"] }, view: "step", step: 4 }, "(+ 1 2)"));
  await shows("#count", "4 of", stepper);
  await shows("#result .label", "scheme-lang --level 1");
});

test("the text survives a reload, however soon, and a new visit", async (t) => {
  const { page, shows, type, text } = await open(t, link(LETREC, "1"));
  await type("-(7, 2)");
  await page.reload();
  await shows("#result .value", /^5$/);
  await page.goto("about:blank");
  await page.goto(link(LETREC, "2"));
  await shows("#result .value", /^2$/);
  await page.goto("about:blank");
  await page.goto(playgroundUrl);
  await shows("#result .value", /^5$/);
  assert.equal(await text(), "-(7, 2)");
});

test("a damaged link gets a message, and loses nothing", async (t) => {
  const { page, shows, type, text } = await open(t);
  await type("-(7, 2)");
  const whole = link(LETREC, `% the start\n${deep(5)}`);
  const at = whole.length - 30;
  for (const [url, words] of [
    [whole.slice(0, -20), /damaged.*% the start/s],
    [whole.slice(0, at) + (whole[at] === "A" ? "B" : "A") + whole.slice(at + 1), /damaged/],
    [`${playgroundUrl}#%%%`, /damaged/],
    [link({ choices: { exercises: "3.6" } }, "1"), /damaged/],
    [link(null, "1"), /damaged/],
    [link({}, " ".repeat(9_000_000)), /more than the playground can open/],
    [whole.replace("#1.", "#2."), /later release/],
  ]) {
    for (const isNewVisit of [false, true]) {
      if (isNewVisit) await page.goto("about:blank");
      await page.goto(url);
      await shows("#notice", words);
      await shows("#result .value", /^5$/);
      assert.deepEqual([await text(), page.url()], ["-(7, 2)", url]);
    }
  }
});

test("a program from a link stays text", async (t) => {
  const markup = "</script></pre><img src=x onerror=console.log(1)><!--";
  const program = `; ${markup}\n(display "${markup}") "${markup}"`;
  const { page, shows, text, stepper } = await open(t, link({ choices: { language: "scheme-lang" }, other: { language: markup }, view: "step" }, program));
  await shows("#result .value", markup);
  await shows("#other-result .error", markup);
  await shows("#source", markup, stepper);
  assert.deepEqual([await text(), await page.locator("img[src=x]").count(), await stepper.locator("img").count()], [program, 0, 0]);
});

test("a runaway program can be stopped, keeps its output, and never holds up the page", async (t) => {
  const { page, shows, type } = await open(t, link(LETREC, "% with: print\nletrec f(n) = (f n) in let d = print(7) in (f 0)"));
  await shows("#result .error", "stopped after 5 seconds");
  await page.click("#run");
  await shows("#result .label", "Running…");
  await page.click("#tab-scopes");
  await page.click("#stop");
  await shows("#result .error", "the run was stopped");
  await shows("#result .output", /^7$/);
  await page.click("#run");
  await type("-(7, 2)");
  await shows("#result .value", /^5$/);
});

test("a plain run goes deep, and the other limits are clear errors", async (t) => {
  const { page, shows, type, choose } = await open(t, link(LETREC, deep(1_000_000)));
  await shows("#result .value", /^1000000$/);
  await choose("variant", "list");
  await shows("#result .error", "the depth limit of");
  await choose("language", "continuations");
  await shows("#result .value", /^1000000$/);
  await type("letrec f(n) = -((f n), 1) in (f 0)");
  await page.click("#run");
  await shows("#result .error", "the memory limit of 256M");
  await page.click("text=Options");
  await page.fill("#maxSteps", "50");
  await shows("#result .error", "the step limit of 50");
});

test("a plain run goes deep in each of the book's languages", async (t) => {
  const { page, shows } = await open(t, link(LETREC, deep(1)));
  await shows("#result .value", /^1$/);
  const typed = (depth) => deep(depth).replace("f(n)", "int f(n : int)");
  const selfApplied = (depth) => `let f = proc (f) proc (n) if zero?(n) then 0 else -(((f f) -(n,1)), -1) in ((f f) ${depth})`;
  const programs = [
    [selfApplied, "proc-lang"],
    [deep, "nameless-lang explicit-refs implicit-refs mutable-pairs call-by-reference call-by-need exceptions threads cps-lang classes"],
    [typed, "checked inferred simple-modules opaque-types proc-modules typed-oo"],
  ].flatMap(([text, names]) => names.split(" ").map((language) => ({ text, language })));
  for (const [index, { text, language }] of programs.entries()) {
    await page.goto(link({ choices: { language } }, text(200_000 + index)));
    await shows("#result .value", new RegExp(`^${200_000 + index}$`));
  }
});

test("deep nesting is a limit error in every language, whichever stack is full first", async (t) => {
  const { page, idle } = await open(t);
  for (const language of await page.locator("#choices [name=language] option").evaluateAll((all) => all.map(({ value }) => value))) {
    const [opening, closing] = { "scheme-lang": ["(car ", ")"], "mupl-lang": ["(fst ", ")"], "ml-let": ["(", ")"] }[language] ?? ["-(", ",1)"];
    await page.goto(link({ choices: { language } }, `% ${language}\n`.repeat(opening === "-(" ? 1 : 0) + `${opening.repeat(200_000)}1${closing.repeat(200_000)}`));
    await page.waitForFunction((name) => document.querySelector("#choices [name=language]").value === name, language);
    await idle();
    assert.match(await page.textContent("#result .error"), /^error: the depth limit of/, language);
  }
});

test("it works from the keyboard, and axe-core finds no fault", async (t) => {
  for (const [width, colorScheme] of [[1440, "light"], [390, "dark"]]) {
    const url = link({ ...LETREC, other: LETREC.choices }, "% a comment\nlet n = 5 in n-1");
    const { page, shows, idle } = await open(t, url, { viewport: { width, height: 844 }, colorScheme });
    await page.focus("#tab-trace");
    await page.keyboard.press("ArrowRight");
    await shows("[aria-selected=true]:focus", "derivation");
    await idle();
    assert.deepEqual(await violations(page), []);
    for (const menu of ["#choices summary", "#options-title", "#programs summary"]) {
      await page.press(menu, "Enter");
      assert.deepEqual(await violations(page), []);
    }
    await page.goto(link({ ...LETREC, view: "tree" }, deep(1)));
    await page.waitForSelector(".tree");
    assert.deepEqual(await violations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});
