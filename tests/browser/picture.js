// Takes the picture in docs/images.

import { join } from "node:path";
import { explain, launch } from "./browser.js";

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
await browser.close();
