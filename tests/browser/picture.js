// Takes the pictures in docs/images.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { explain, launch, link } from "./browser.js";

const { url } = explain("counter.refs", `let make = proc (step)
             let total = newref(0)
             in proc (dummy)
                  begin
                    setref(total, -(deref(total), step));
                    deref(total)
                  end
in let down = (make 5)
   in -((down 1), (down 2))
`);

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(`${url}#step=57`);
await page.screenshot({ path: join(import.meta.dirname, "../../docs/images/explain.png") });

const text = readFileSync(join(import.meta.dirname, "../../crates/proc-lang/programs/closures.proc"), "utf8");
await page.setViewportSize({ width: 1440, height: 860 });
await page.goto(link({ choices: { language: "proc-lang" }, view: "step", step: 23 }, text));
await page.frameLocator("iframe").locator("#count", { hasText: "23 of" }).waitFor();
await page.screenshot({ path: join(import.meta.dirname, "../../docs/images/playground.png") });
await browser.close();
