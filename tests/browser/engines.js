// Firefox and WebKit, each behind the same few functions. Both are Debian's.

import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { program } from "./browser.js";

/** What Safari is reported to give a worker, in bytes. */
const SAFARI_STACK = "524288";

export async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: program("firefox-esr", "firefox"), defaultViewport: { width: 1400, height: 900 } });
  const page = await browser.newPage();
  return {
    pid: browser.process().pid,
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    run: (code, ...operands) => page.evaluate(code, ...operands),
    click: (selector) => page.click(selector),
    keys: (text) => page.keyboard.type(text),
    picture: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  await new Promise((settle) => server.listen(0, "127.0.0.1", settle));
  const { port } = server.address();
  await new Promise((settle) => server.close(settle));
  return port;
}

export async function webkit() {
  const port = await freePort();
  const env = { ...process.env, JSC_maxPerThreadStackUsage: SAFARI_STACK };
  const words = ["--auto-servernum", "--server-args=-screen 0 1400x1000x24", program("WebKitWebDriver"), `--port=${port}`];
  const driver = spawn(program("xvfb-run"), words, { env, stdio: "ignore", detached: true });
  const end = () => process.kill(-driver.pid);
  const post = async (path, body = {}, method = "POST") => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: method === "POST" ? JSON.stringify(body) : null })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await until("the driver listens", () => post("/status", null, "GET").catch(() => false));
    const session = `/session/${(await post("/session", { capabilities: {} })).sessionId}`;
    await post(`${session}/window/rect`, { width: 1400, height: 1000 });
    const found = async (value) => `${session}/element/${Object.values(await post(`${session}/element`, { using: "css selector", value }))[0]}`;
    const press = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));
    return {
      pid: driver.pid,
      goto: (url) => post(`${session}/url`, { url }),
      reload: () => post(`${session}/refresh`),
      run: (code, ...args) => post(`${session}/execute/sync`, { script: `return (${code})(...arguments)`, args }),
      click: async (selector) => post(`${await found(selector)}/click`),
      keys: (text) => post(`${session}/actions`, { actions: [{ type: "key", id: "keys", actions: [...text].flatMap(press) }] }),
      picture: async () => Buffer.from(await post(`${session}/screenshot`, null, "GET"), "base64"),
      close: () => post(session, null, "DELETE").finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}

/** Waits for `holds`, for at most a minute. */
export async function until(what, holds) {
  for (const end = Date.now() + 60_000; !(await holds()); await sleep(100)) {
    if (Date.now() > end) throw new Error(`it never came true that ${what}`);
  }
}

/** The most ticks of the processor that any one thread below the process `root` takes in a second. Linux counts 100. */
export async function busiest(root) {
  const stat = (path) => {
    try {
      return readFileSync(`${path}/stat`, "utf8").replace(/.*\) /s, "").split(" ");
    } catch {
      return [];
    }
  };
  const all = readdirSync("/proc").filter((name) => /^\d+$/.test(name)).map((pid) => [pid, stat(`/proc/${pid}`)[1]]);
  const below = (pid) => [pid, ...all.filter(([, parent]) => parent === pid).flatMap(([child]) => below(child))];
  const threads = below(String(root)).flatMap((pid) => {
    try {
      return readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`);
    } catch {
      return [];
    }
  });
  const ticks = () => threads.map(stat).map((fields) => Number(fields[11] ?? 0) + Number(fields[12] ?? 0));
  const before = ticks();
  await sleep(1000);
  return Math.max(...ticks().map((now, index) => now - before[index]));
}
