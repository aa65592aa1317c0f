import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { explain, launch, violations, watchedPage } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const CLOSURE = "let x = 200\nin let f = proc (z) -(z, x)\n   in let x = 100 in (f 1)";
const SHARED = "let r = newref(1) in let s = newref(2) in begin print(7); setref(r, 5); print(8) end";

/** Opens a program's page. The test fails if the page raises an error or asks for anything else. */
async function open(t, name, text, { options = [], fragment = "", ...screen } = {}) {
  const written = explain(name, text, ...options);
  const { page, faults } = await watchedPage(browser, written.url, screen);
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(written.url + fragment);
  const says = async (selector, expected) => assert.equal(await page.textContent(selector), expected);
  const stepTo = async (status) => {
    while (await page.textContent("#status") !== status) {
      assert.equal(await page.getAttribute("#forward", "aria-disabled"), "false", `no step says: ${status}`);
      await page.keyboard.press("ArrowRight");
    }
  };
  return { page, says, stepTo, ...written };
}

test("buttons, keys and the slider move between steps", async (t) => {
  const { page, says } = await open(t, "a.let", "-(-(x, 3), i)");
  for (const [button, key, step] of [
    ["#forward", "ArrowRight", 2], ["#over", "o", 7], ["#back", "ArrowLeft", 6], ["#end", "End", 11], ["#start", "Home", 1],
  ]) {
    const before = await page.inputValue("#slider");
    await page.click(button);
    await says("#count", `${step} of 11`);
    await page.fill("#slider", before);
    await says("#count", `${before} of 11`);
    await page.keyboard.press(key);
    await says("#count", `${step} of 11`);
    await page.waitForURL(({ hash }) => hash === `#step=${step}`);
  }
});

test("the fragment chooses the step, and the panels follow it", async (t) => {
  const { page, says, url } = await open(t, "b.let", "% é😀\n-(-(x, 3), i)", { fragment: "#step=4" });
  await says("#status", "x has the value 10");
  await says("mark", "x");
  await says("#rule", "ρ ⊢ x ⇒ ρ(x)");
  assert.deepEqual(await page.locator("#pending li").allTextContents(), ["-(□, 3) in\u00a0ρ0", "-(□, i) in\u00a0ρ0"]);
  await page.goto(`${url}#step=999`);
  await page.getByText("The program's value is 6").waitFor();
  await page.goto(`${url}#nonsense`);
  await page.getByText("1 of 11").waitFor();
});

test("a closure's arrow ends at the frame that it keeps", async (t) => {
  for (const [name, text, kept] of [["c.proc", CLOSURE, 1], ["c.letrec", "let a = 1 in letrec f(n) = n in (f 1)", 2]]) {
    const { page, stepTo } = await open(t, name, text);
    await stepTo(`Evaluate (f 1) in ρ${kept === 1 ? 3 : 2}`);
    const head = await page.locator("polygon.keeps").boundingBox();
    const frame = await page.locator(`[data-name="ρ${kept}"] > .frame`).boundingBox();
    assert.ok(frame.y < head.y + head.height / 2 && head.y < frame.y + frame.height, name);
    assert.ok(Math.abs(head.x - frame.x - frame.width) < 3, name);
  }
});

test("hovering a variable marks its declaration", async (t) => {
  const { page } = await open(t, "d.proc", CLOSURE);
  await page.locator(".use", { hasText: "x" }).hover();
  assert.equal(await page.getAttribute(".declaration", "data-start"), "4");
  await page.hover("h1");
  assert.equal(await page.locator(".declaration").count(), 0);
});

test("the store marks the last write, and the output grows", async (t) => {
  const { page, says, stepTo } = await open(t, "e.refs", SHARED, { options: ["--with", "print"] });
  await stepTo("#<ref 0> now holds 5");
  assert.deepEqual(await page.locator("#store li").allTextContents(), ["#<ref 0> = 5 last\u00a0write", "#<ref 1> = 2"]);
  await says("#output", "7\n");
  await page.keyboard.press("End");
  await says("#output", "7\n8\n");
});

test("the derivation folds by keyboard alone", async (t) => {
  const { page } = await open(t, "f.let", "-(-(x, 3), i)");
  await page.keyboard.press("End");
  const rows = page.locator("#derivation li");
  assert.equal(await rows.count(), 3);
  for (let tabs = 0; await page.locator("[data-judgment='1'] button:focus").count() === 0; tabs += 1) {
    assert.ok(tabs < 20, "Tab does not reach the fold");
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  assert.equal(await rows.count(), 5);
  await page.keyboard.press("Enter");
  assert.equal(await rows.count(), 3);
});

test("a nameless program shows addresses and frames without names", async (t) => {
  const { page, says, stepTo } = await open(t, "g.nameless", "let y = 37 in -(y, x)");
  await stepTo("%lexref 3 has the value 10");
  await says("#source mark", "x");
  await says("#translation mark", "%lexref 3");
  assert.deepEqual(await page.locator("text.plain").allTextContents(), ["1: 1", "2: 5", "3: 10", "0: 37"]);
  await says("#lookup", "address 3 is found in ρ0, past ρ1");
});

test("an error is the last step, at the text at fault", async (t) => {
  const { page, says, status } = await open(t, "h.let", "-(1, zero?(0))", { fragment: "#step=99" });
  assert.equal(status, 1);
  await says("#status", "Error: expected an integer, found the boolean #t");
  await says("mark", "zero?(0)");
  assert.match(await page.textContent("#derivation .current"), /no rule applies/);
});

test("a program's text stays text", async (t) => {
  const text = "% </script><script>document.body.remove()</script><!-- <img src=x> &amp;\n% <!-- script -->\n1";
  const { page, says } = await open(t, "&amp;.let", text);
  await says("#source", text);
  assert.equal(await page.title(), "&amp;.let in let-lang");
  assert.equal(await page.locator("script, img").count(), 2);
});

test("it follows the system's theme, and the button changes it", async (t) => {
  const { page } = await open(t, "i.let", "1", { colorScheme: "dark" });
  const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
  assert.equal(await isDark(), true);
  await page.click("#theme");
  assert.equal(await isDark(), false);
});

test("it fits a projector whole, and a phone in width", async (t) => {
  const { page } = await open(t, "j.refs", SHARED, { options: ["--with", "print"], fragment: "#step=20" });
  const size = () => page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
  assert.deepEqual(await size(), [1280, 720]);
  await page.setViewportSize({ width: 360, height: 740 });
  assert.equal((await size())[0], 360);
});

test("10,000 steps make a small page with few elements", async (t) => {
  const { page, says, path, status } = await open(t, "k.letrec", "letrec f(n) = -((f -(n, 1)), 1) in (f 0)", { fragment: "#step=10001" });
  assert.equal(status, 3);
  await says("#status", "Stopped: the trace limit of 10000 steps was reached");
  assert.ok(statSync(path).size < 5e6);
  assert.ok(await page.locator("*").count() < 2000);
  const opened = await page.evaluate(() => performance.getEntriesByType("navigation")[0].loadEventEnd);
  t.diagnostic(`${statSync(path).size} bytes, opened in ${Math.round(opened)} ms`);
});

test("every step can be shown, in the languages of other courses too", async (t) => {
  for (const [name, text, value] of [
    ["l.mllet", "let y = 2 in y - (y + 1)", "-1"],
    ["l.l3", "(define (adder n) (lambda (x) (+ x n))) (display 1) (let ((f (adder 2))) (list (f 3) 'a))", "(5 a)"],
    ["l.mupl", '(call (fun "f" "x" (add (var "x") (const 1))) (const 2))', "(const 3)"],
  ]) {
    const { stepTo } = await open(t, name, text);
    await stepTo(`The program's value is ${value}`);
  }
});

test("a name is shown with its location, and a thunk before and after it is forced", async (t) => {
  const { page, stepTo } = await open(t, "m.byneed", "(proc (u) (proc (w) w u) -(x, 1))");
  const shown = new Set();
  while (await page.getAttribute("#forward", "aria-disabled") === "false") {
    shown.add((await page.locator("#diagram text").allTextContents()).join("|"));
    await page.keyboard.press("ArrowRight");
  }
  await stepTo("The program's value is 9");
  const ever = (...parts) => [...shown].some((text) => parts.every((part) => text.includes(part)));
  assert.ok(ever("u = ref 3", "w = ref 3", "|3|thunk <<"));
  assert.ok(ever("u = ref 3", "w = ref 3", "|3|9"));
});

test("the continuation grows for an operand, and a raise strikes out the frames that it drops", async (t) => {
  const { page, says, stepTo } = await open(t, "a.exn", "-(1, try -(20, raise 3) catch (e) e)");
  await stepTo("Drops 2 frames: κ5 (diff2-cont), κ3 (try-cont)");
  await says("#pending-note", "3 now, most 4");
  assert.deepEqual(await page.locator("#pending .dropped .cont").allTextContents(), [
    "κ5 = (diff2-cont 20 κ3)", "κ3 = (try-cont e <<e>> ρ0 κ2)",
  ]);
  await page.keyboard.press("ArrowRight");
  await says("#pending-note", "1 now, most 4");
  assert.match(await page.textContent("#derivation"), /-\(20, raise 3\) ⇒ dropped/);
});

test("the threads' panel has the running thread, the timer and the queues", async (t) => {
  const text = "let m = mutex() in begin wait(m); spawn(proc (d) wait(m)); yield(); signal(m) end";
  const { page, stepTo } = await open(t, "a.threads", text, { options: ["--time-slice", "20"] });
  await stepTo("Thread 1 waits");
  assert.deepEqual(await page.locator("#threads li").allTextContents(), [
    "running: 1", "timer: 19", "ready: 0", "waiting for mutex 1: 1",
  ]);
  await stepTo("The program's value is 53");
});

test("a look-up marks the frames that it passes and the binding that it finds", async (t) => {
  const { page, says, stepTo } = await open(t, "n.proc", CLOSURE);
  await stepTo("x has the value 200");
  await says("#lookup", "x is found in ρ1, past ρ4");
  const marked = (style) => page.locator(`g:has(> .${style})`).evaluateAll((all) => all.map((it) => it.dataset.name));
  assert.deepEqual([await marked("passed"), await marked("found")], [["ρ4"], ["ρ1"]]);
  assert.deepEqual(await page.locator("#instance li").allTextContents(), ["ρ4(x) = 200", "ρ4 ⊢ x ⇒ 200"]);
});

test("at an unbound variable every frame is passed, and the help is shown", async (t) => {
  const { page, says } = await open(t, "o.let", "let total = 1 in let y = 2 in totl", { fragment: "#step=99" });
  await says("#lookup", "totl is not in ρ2, ρ1 or ρ0");
  assert.equal(await page.locator(".passed").count(), 3);
  await says("#help", "help: did you mean `total`?");
});

test("pending work has the values already had, and the rule is filled in beside its clause", async (t) => {
  const { page, stepTo } = await open(t, "p.proc", "let f = proc (z) -(z, 200) in -((f 1), (f 2))");
  await stepTo("Evaluate (f 2) in ρ1");
  assert.deepEqual(await page.locator("#pending li").allTextContents(), ["-(-199, □) in\u00a0ρ1"]);
  await stepTo("-((f 1), (f 2)) has the value -1");
  assert.deepEqual(await page.locator("#instance li").allTextContents(), [
    "ρ1 ⊢ (f 1) ⇒ -199", "ρ1 ⊢ (f 2) ⇒ -198", "ρ1 ⊢ -((f 1), (f 2)) ⇒ -1",
  ]);
  const [place, first] = (await page.textContent("#clause")).split("\n");
  const [path, line] = place.split(":");
  assert.equal(readFileSync(join(import.meta.dirname, "../..", path), "utf8").split("\n")[line - 1].trim(), first);
  assert.match(first, /Plain::Diff/);
});

test("Scheme's globals are drawn, and a reference has an arrow to its location", async (t) => {
  const scheme = await open(t, "q.l2", "(define base 3) (define (f n) (+ n base)) (f 1)");
  await scheme.stepTo("base has the value 3");
  await scheme.says("#lookup", "base is found in γ, past ρ1 and ρ0");
  assert.match(await scheme.page.textContent("[data-name='γ']"), /base = 3.*f = proc n/);
  const { page, stepTo } = await open(t, "q.refs", "let a = newref(1) in let b = a in b");
  await stepTo("Evaluate b in ρ2");
  const cell = await page.locator("[data-name='ref 0'] > rect").first().boundingBox();
  for (const head of await page.locator("polygon.refers").all()) {
    const { x, y, width } = await head.boundingBox();
    assert.ok(Math.abs(x + width - cell.x) < 4 && cell.y < y && y < cell.y + cell.height);
  }
  assert.equal(await page.locator("polygon.refers").count(), 2);
});

test("it steps by calls, and plays until it is paused", async (t) => {
  const double = "letrec double(x) = if zero?(x) then 0 else -((double -(x,1)), -2) in (double 6)";
  const { page, says } = await open(t, "r.letrec", double);
  await page.keyboard.press("c");
  let moves = 0;
  for (; await page.getAttribute("#forward", "aria-disabled") === "false"; moves += 1) await page.keyboard.press("ArrowRight");
  assert.equal(moves, 15);
  await page.keyboard.press("ArrowLeft");
  await says("#status", "The call returns 12");
  await page.keyboard.press("c");
  await page.keyboard.press("Home");
  await page.clock.install();
  await page.keyboard.press("p");
  await page.clock.runFor(2200);
  await page.keyboard.press("p");
  const paused = await page.inputValue("#slider");
  await page.clock.runFor(5000);
  assert.ok(Number(paused) >= 4);
  assert.equal(await page.inputValue("#slider"), paused);
});

test("the program is coloured by its own scanner, and printing leaves the controls out", async (t) => {
  const { page } = await open(t, "s.let", "% let\nlet proc = 1 in proc");
  assert.deepEqual(await page.locator("#source .keyword").allTextContents(), ["let", "in"]);
  assert.deepEqual(await page.locator("#source .comment").allTextContents(), ["% let"]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await page.isVisible("#forward"), await page.isVisible("#diagram svg")], [false, true]);
});

test("an example of every language has no fault that axe-core finds, and no text out of its box", async (t) => {
  const crates = join(import.meta.dirname, "../../crates");
  for (const [index, crate] of readdirSync(crates).filter((it) => !it.includes(".")).entries()) {
    if (!readdirSync(join(crates, crate)).includes("programs")) continue;
    const [name] = readdirSync(join(crates, crate, "programs")).filter((it) => it !== "tests.scm").slice(-1);
    const screen = { viewport: [{ width: 1024, height: 768 }, { width: 390, height: 844 }][index % 2], colorScheme: index % 3 ? "light" : "dark" };
    const { page } = await open(t, name, readFileSync(join(crates, crate, "programs", name), "utf8"), screen);
    await page.fill("#slider", String(Math.ceil(0.6 * await page.getAttribute("#slider", "max"))));
    assert.deepEqual(await violations(page), [], name);
    const spilt = await page.locator("g[data-name]:has(> rect)").evaluateAll((groups) => groups.filter((group) => (
      group.getBBox().width > group.querySelector(".frame, .result, .location").getBBox().width + 1
    )).map((group) => group.textContent));
    assert.deepEqual(spilt, [], name);
  }
});
