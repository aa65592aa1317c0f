// What the user writes is kept.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, link, playgroundUrl } from "./browser.js";
import { profile, visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const LETREC = { choices: { language: "letrec-lang" } };

test("editing a link or an example makes a new program, which can be named, reopened and deleted", async (t) => {
  const { page, shows, type, append, text, choose, names, reopen, inPrograms } = await visit(browser, t);
  assert.deepEqual(await names(), []);
  await type("-(7, 2)");
  await page.fill("#name", "<b>homework</b>");
  await choose("variant", "ribcage");
  await page.goto(link(LETREC, "1"));
  await shows("#kind", "from a link");
  await append("0");
  await page.selectOption("#example", "counter.refs");
  await append("% mine");
  assert.deepEqual(await names(), ["My counter.refs", "Linked program", "<b>homework</b>"]);
  await reopen("<b>homework</b>");
  await shows("#result .label", "proc-lang@ribcage");
  assert.equal(await text(), "-(7, 2)");

  await inPrograms(() => page.click("[aria-label='Delete Linked program']"));
  assert.deepEqual(await names(), ["My counter.refs", "<b>homework</b>"]);
  await inPrograms(() => page.click("text=Bring it back"));
  await reopen("Linked program");
  await shows("#result .value", /^10$/);
});

test("a double click deletes one program, and each that is deleted keeps its row and can be brought back", async (t) => {
  const { page, shows, append, names, inPrograms } = await visit(browser, t);
  for (const name of ["1", "2", "3"]) {
    await page.goto(link(LETREC, name));
    await shows("#kind", "from a link");
    await append("0");
    await page.fill("#name", name);
  }
  await inPrograms(async () => {
    const tops = () => page.locator("#list li").evaluateAll((all) => all.map((row) => row.getBoundingClientRect().top));
    const before = await tops();
    await page.dblclick("[aria-label='Delete 3']");
    assert.deepEqual(await page.locator(".entry b").allTextContents(), ["2", "1"]);
    await page.click("[aria-label='Delete 2']");
    assert.deepEqual([await page.locator(".entry s").allTextContents(), await tops()], [["3", "2"], before]);
    await page.keyboard.press("Enter");
    await page.dblclick("[aria-label='Bring it back: 3']");
  });
  assert.deepEqual(await names(), ["3", "2", "1"]);
});

test("a tab stores only the choices that were made in it", async (t) => {
  const context = await profile(browser, t);
  const first = await visit(context, t);
  await first.type("1");
  const second = await visit(context, t);
  await first.choose("language", "classes");
  await first.page.click("#options-title");
  await first.page.fill("#maxSteps", "77");
  await second.page.waitForFunction(() => Object.values(localStorage).some((saved) => saved.includes('"77"')));
  await second.page.click("#tab-scopes");
  await second.page.reload();
  await second.page.fill("#name", "renamed");
  const third = await visit(context, t);
  await third.shows("#result .label", "classes");
  await third.shows("#options-title", "calls 77");
  await third.shows("[aria-selected=true]", "scopes");
  await second.choose("language", "letrec-lang");
  await (await visit(context, t)).shows("#result .label", "letrec-lang");
});

test("an exercise stays unticked only while the comment names it", async (t) => {
  const choices = { language: "proc-lang", without: ["3.28"] };
  const { page, shows, choose } = await visit(browser, t, link({ choices, other: choices }, "% with: dynamic\n1"));
  const write = async (comment, value) => {
    await page.press(".cm-content", "ControlOrMeta+a");
    await page.keyboard.insertText(`${comment}\nlet a = 3 in let p = proc (z) a in let a = 5 in (p 0)`);
    await page.waitForSelector("#stop[aria-disabled=true]");
    for (const pane of ["#result", "#other-result"]) await shows(`${pane} .value`, value);
  };
  await write("% with: dynamic, 3.", "3");
  for (const language of ["let-lang", "proc-lang"]) await choose("language", language);
  await write("% with: 3.28", "3");
  await write("", "3");
  await write("% with: 3.28", "5");
});

test("a notice goes when another program is opened", async (t) => {
  const { page, shows } = await visit(browser, t, `${playgroundUrl}#%%%`);
  await shows("#notice", "damaged");
  await page.selectOption("#example", "counter.refs");
  assert.ok(await page.isHidden("#notice"));
});

test("a choice that is made after a reload is stored", async (t) => {
  const context = await profile(browser, t);
  const { page, type, choose } = await visit(context, t);
  await type("1");
  await page.reload();
  await choose("language", "classes");
  await (await visit(context, t)).shows("#result .label", "classes");
});

test("two tabs keep both their texts", async (t) => {
  const context = await profile(browser, t);
  const first = await visit(context, t);
  await first.type("111");
  const second = await visit(context, t);
  await second.type("222");
  await first.shows("#notice", "Another tab has changed this program");
  await first.append("1");
  await second.append("2");
  for (const { page } of [first, second]) await page.reload();
  await first.shows("#result .value", /^1111$/);
  await second.shows("#result .value", /^2222$/);
  // The list goes by the time of the last change, which either tab may have stored.
  assert.deepEqual((await first.names()).sort(), ["My closures.proc", "My closures.proc (2)"]);
});

test("undo keeps to one program, has buttons, and outlasts a reload", async (t) => {
  const { page, shows, append, text, reopen } = await visit(browser, t, link(LETREC, "1"), { hasTouch: true });
  await page.press(".cm-content", "ControlOrMeta+z");
  assert.equal(await text(), "1");
  await append("2");
  await page.selectOption("#example", "counter.refs");
  const example = await text();
  await page.press(".cm-content", "ControlOrMeta+z");
  assert.equal(await text(), example);
  await reopen("Linked program");
  await page.reload();
  await page.tap("#undo");
  await shows("#result .value", /^1$/);
  await page.tap("#redo");
  await shows("#result .value", /^12$/);
});

test("Back and Forward show each entry's own program, however soon after a key", async (t) => {
  const { page, shows, type, append } = await visit(browser, t);
  await type("5");
  await page.goto(link(LETREC, "1"));
  await shows("#result .value", /^1$/);
  await append("2");
  await page.goBack();
  await shows("#result .value", /^5$/);
  await append("6");
  await page.goForward();
  await shows("#result .value", /^12$/);
  await page.goBack();
  await shows("#result .value", /^56$/);
});

test("files are opened, dropped and saved, as people have them", async (t) => {
  const { page, shows, text, names, inPrograms } = await visit(browser, t);
  const file = (name, buffer) => ({ name, mimeType: "text/plain", buffer });
  await page.setInputFiles("#files", [
    file("a.png", Buffer.from([137, 80, 78, 71, 0, 0])),
    file("latin.LET", Buffer.from("% caf\xe9\r1", "latin1")),
    file("notes.txt", Buffer.from("\ufeff% lang: explicit-refs\r\nderef(newref(3))\r\n", "utf16le")),
  ]);
  await shows("#notice", /a.png is not text.*latin.LET is not in UTF-8/);
  await shows("#result .value", /^3$/);
  assert.equal(await text(), "% lang: explicit-refs\nderef(newref(3))\n");

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(["(+ 1 1) ; λ"], "sum.l1"));
    return dropped;
  });
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await shows("#result .label", "scheme-lang --level 1");
  assert.deepEqual(await names(), ["sum.l1", "notes.txt", "latin.LET"]);
  const [saved] = await Promise.all([page.waitForEvent("download"), inPrograms(() => page.click("#save"))]);
  assert.deepEqual([saved.suggestedFilename(), readFileSync(await saved.path(), "utf8")], ["sum.l1", "(+ 1 1) ; λ"]);
});

test("a file that is dropped on the stepper opens as a program", async (t) => {
  const { page, shows, stepper } = await visit(browser, t, link({ ...LETREC, view: "step" }, "1"), { viewport: { width: 1440, height: 860 } });
  await shows("#count", "1 of", stepper);
  const { x, y } = await page.locator("iframe").boundingBox();
  const data = { items: [], files: [join(import.meta.dirname, "../../crates/proc-lang/programs/closures.proc")], dragOperationsMask: 1 };
  const browserSide = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) await browserSide.send("Input.dispatchDragEvent", { type, x: x + 200, y: y + 200, data });
  await shows("#result .label", "proc-lang");
  assert.equal(await page.inputValue("#name"), "closures.proc");
});

test("what cannot be stored outlasts a reload, and is warned of whichever program is open", async (t) => {
  const context = await profile(browser, t);
  await context.addInitScript(() => Object.defineProperty(window, "localStorage", { value: null }));
  const { page, shows, type, append, names, reopen, inPrograms } = await visit(context, t);
  page.on("dialog", (dialog) => dialog.accept());
  await type("41");
  await page.goto(link(LETREC, "4"));
  await shows("#kind", "from a link");
  await append("2");
  await page.reload();
  await shows("#result .value", /^42$/);
  await page.selectOption("#example", "counter.refs");
  await page.reload();
  await shows("#kind", "an example");
  await shows("#storage", /Not saved: (?=.*“My closures.proc”)(?=.*“Linked program”)/);
  await inPrograms(() => page.click("[aria-label='Delete Linked program']"));
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#rescue")]);
  assert.equal(readFileSync(await saved.path(), "utf8"), "41");
  await page.reload();
  assert.deepEqual(await names(), ["My closures.proc"]);
  await reopen("My closures.proc");
  await shows("#result .value", /^41$/);
  await inPrograms(() => page.click("[aria-label='Delete My closures.proc']"));
  assert.ok(await page.isHidden("#storage"));
});

test("blocked storage is reported, and the tab still holds every program", async (t) => {
  const context = await profile(browser, t);
  await context.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  const { page, shows, type, reopen } = await visit(context, t);
  await type("41");
  await shows("#storage", "does not let the page store");
  await shows("#kind", "not saved");
  await page.selectOption("#example", "counter.refs");
  await reopen("My closures.proc");
  await shows("#result .value", /^41$/);
});

test("full storage is reported, and deleting a program makes room", async (t) => {
  const context = await profile(browser, t);
  const { page, shows, type, inPrograms } = await visit(context, t);
  await type(`1 % ${"long ".repeat(60)}`);
  await page.evaluate(() => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        // A smaller one may fit.
      }
    }
  });
  await page.goto(link(LETREC, "2"));
  await shows("#kind", "from a link");
  await type("42");
  await shows("#storage", "storage is full");
  await inPrograms(() => page.click("[aria-label='Delete My closures.proc']"));
  await shows("#kind", "saved in this browser");
  await (await visit(context, t, playgroundUrl)).shows("#result .value", /^42$/);
});

test("a stored program whose choices are damaged still opens", async (t) => {
  const context = await profile(browser, t);
  const { page } = await visit(context, t);
  await page.evaluate(() => localStorage.setItem("eopl-playground-program:1", '{"name":"old"}\n{"choices":7}\n-(3, 1)'));
  await (await visit(context, t)).shows("#result .value", /^2$/);
});
