// A user who does things at random, in several tabs. Every word that was typed, in a program or in its forms,
// can be found at the end, unless it was undone or typed over while no other tab had that program open.
// SEED and WALKS choose the walks.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, link, playgroundUrl } from "./browser.js";
import { profile, visit } from "./user.js";

const browser = await launch();
after(() => browser.close());
const [SEED, WALKS, STEPS] = [Number(process.env.SEED ?? 1), Number(process.env.WALKS ?? 3), 75];

const wordsOf = (text) => text.match(/word\d+/g) ?? [];
const writingIn = async ({ text, forms }) => `${await text()} ${await forms()}`;

async function walk(t, seed) {
  let random = seed;
  const pick = (all) => all[Math.floor(((random = (Math.imul(random, 1664525) + 1013904223) >>> 0) / 2 ** 32) * all.length)];
  const context = await profile(browser, t, { viewport: { width: 1280, height: 1400 } });
  const tabs = [await visit(context, t)];
  const [owed, done] = [new Set(), []];
  let [tab, count] = [tabs[0], 0];

  /** Waits until the tab shows the program of its entry in the history. */
  const settled = async () => {
    await tab.page.waitForSelector(".cm-content");
    await tab.page.waitForFunction(() => history.state?.id);
  };
  const newWord = () => {
    owed.add(`word${(count += 1)}`);
    return ` % word${count} `;
  };
  /** An edit that takes words away on purpose. */
  const removing = async (edit) => {
    const before = wordsOf(await writingIn(tab));
    await edit();
    const own = async (user) => ((await user.page.textContent("#kind")) === "from a link" ? "" : writingIn(user));
    const shown = wordsOf((await Promise.all(tabs.map(own))).join(" "));
    before.filter((word) => !shown.includes(word)).forEach((word) => owed.delete(word));
  };
  const travel = (there, back) => async () => {
    await tab.page[there]();
    if (tab.page.url() === "about:blank") await tab.page[back]();
  };
  const actions = {
    type: () => tab.append(newWord()),
    typeOver: () => removing(async () => {
      await tab.page.press(".cm-content", "ControlOrMeta+a");
      await tab.page.keyboard.insertText(`1${newWord()}`);
    }),
    undo: () => removing(async () => {
      const name = await tab.page.inputValue("#name");
      await tab.page.press(".cm-content", "ControlOrMeta+z");
      assert.equal(await tab.page.inputValue("#name"), name);
    }),
    typeForms: () => tab.appendForms(newWord()),
    undoForms: () => removing(async () => {
      await tab.openForms();
      await tab.page.press("#forms .cm-content", "ControlOrMeta+z");
    }),
    formsFile: async () => {
      const text = newWord();
      await tab.page.setInputFiles("#files", { name: "mine.forms", mimeType: "text/plain", buffer: Buffer.from(text) });
      await tab.shows("#forms", text);
    },
    example: () => tab.page.selectOption("#example", pick(["closures.proc", "double.letrec", "sum.mllet", "tuples.forms"])),
    link: () => tab.page.goto(link({ choices: { language: "letrec-lang" } }, String(done.length))),
    language: () => tab.choose("language", pick(["let-lang", "proc-lang", "classes"])),
    back: travel("goBack", "goForward"),
    forward: travel("goForward", "goBack"),
    reload: () => tab.page.reload(),
    reopen: async () => {
      const name = pick(await tab.names());
      if (name) await tab.reopen(name);
    },
    newTab: async () => {
      if (tabs.length === 3) await tabs.shift().page.close();
      tabs.push((tab = await visit(context, t, pick([playgroundUrl, playgroundUrl, tabs[0].page.url()]))));
    },
    otherTab: () => (tab = pick(tabs)).page.bringToFront(),
  };

  while (done.length < STEPS) {
    done.push(pick([...Object.keys(actions), "type", "type", "type", "typeForms", "typeForms", "otherTab"]));
    await actions[done.at(-1)]();
    await settled();
  }
  tab = await visit(context, t);
  await Promise.all(tabs.map(({ page }) => page.close()));
  const found = [];
  for (const name of await tab.names()) {
    await tab.reopen(name);
    found.push(...wordsOf(await writingIn(tab)));
  }
  assert.ok(owed.size > 3);
  assert.deepEqual([...owed].filter((word) => !found.includes(word)), [], done.join(" "));
}

for (let seed = SEED; seed < SEED + WALKS; seed += 1) test(`the walk of seed ${seed} loses nothing`, (t) => walk(t, seed));
