// Opening the playground, or a page from `eopl explain`, in headless Chromium.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const debugBuild = resolve(process.env.DEBUG_BUILD ?? join(import.meta.dirname, "../../target/debug"));
const eopl = join(debugBuild, "eopl");
const directory = mkdtempSync(join(tmpdir(), "eopl-page-"));
process.on("exit", () => rmSync(directory, { recursive: true }));

/** The path of the first of these programs that is on PATH. */
export function program(...names) {
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`there is no \`${names[0]}\` on PATH`);
  return found;
}

export function launch() {
  return chromium.launch({ executablePath: program("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}

/** The page for a program in a file called `name`: its path, its URL and the command's exit code. */
export function explain(name, text, ...options) {
  writeFileSync(join(directory, name), text);
  const path = join(directory, `${name}.html`);
  const run = spawnSync(eopl, ["explain", name, "-o", path, ...options], { cwd: directory, encoding: "utf8" });
  if (run.error || !existsSync(path)) throw run.error ?? new Error(run.stderr);
  return { path, url: pathToFileURL(path).href, status: run.status };
}

export const playgroundPath = join(import.meta.dirname, "../../dist/playground.html");
export const playgroundUrl = pathToFileURL(playgroundPath).href;

/** A link to the playground, made as docs/playground.md says and with none of its own code. */
export function link(head, text) {
  return `${playgroundUrl}#1.${gzipSync(`${JSON.stringify(head)}\n${text}`).toString("base64url")}`;
}

/** A new page of a browser or of a context, and its faults so far: the errors that it raises, and its requests for anything but `url`. */
export async function watchedPage(browser, url, screen) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...screen });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => [url, "blob:"].some((own) => request.url().startsWith(own)) || faults.push(request.url()));
  return { page, faults };
}

/** What axe-core finds wrong with a page. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => window.axe.run({ iframes: false }));
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
