// Copying.

import { notify } from "./notice.js";

/**
 * Copies `text`, or else shows it. Safari allows that only during the click itself, so what is to be
 * copied is given as a promise. Says whether there was a text.
 * @param {Promise<?string>} text @param {string} done What to say when it is copied.
 */
export async function copy(text, done) {
  const type = "text/plain";
  const blob = text.then((own) => (own === null ? Promise.reject(new RangeError("nothing to copy")) : new Blob([own], { type })));
  try {
    await (window.ClipboardItem ? navigator.clipboard.write([new ClipboardItem({ [type]: blob })]) : navigator.clipboard.writeText(await (await blob).text()));
    notify(done);
  } catch {
    await blob.catch(() => {});
    const own = await text;
    if (own === null) return false;
    notify("The browser does not let this page copy. Select the text here:", { detail: own });
  }
  return true;
}
