// Writing a page with `eopl explain`, and opening it in headless Chromium.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const eopl = resolve(process.env.EOPL ?? join(import.meta.dirname, "../../target/debug/eopl"));
const directory = mkdtempSync(join(tmpdir(), "eopl-page-"));
process.on("exit", () => rmSync(directory, { recursive: true }));

export function launch() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("there is no `chromium` on PATH");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The page for a program in a file called `name`: its path, its URL and the command's exit code. */
export function explain(name, text, ...options) {
  writeFileSync(join(directory, name), text);
  const path = join(directory, `${name}.html`);
  const run = spawnSync(eopl, ["explain", name, "-o", path, ...options], { cwd: directory, encoding: "utf8" });
  if (run.error || !existsSync(path)) throw run.error ?? new Error(run.stderr);
  return { path, url: pathToFileURL(path).href, status: run.status };
}
