// The message at the top of the page.

import { button } from "./controls.js";

/** @param {string} text @param {{detail?: string, remedy?: [words: string, action: () => void]}} more */
export function notify(text, { detail = "", remedy } = {}) {
  byId("notice-text").textContent = text;
  byId("notice-detail").textContent = detail;
  byId("notice-detail").hidden = !detail;
  byId("notice-remedy").replaceChildren(...(remedy ? [button(remedy[0], () => [dismiss(), remedy[1]()])] : []));
  byId("notice").hidden = false;
}

export function dismiss() {
  byId("notice").hidden = true;
}

byId("dismiss").addEventListener("click", dismiss);
