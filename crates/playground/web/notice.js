// The message at the top of the page.

/** @param {string} text @param {{detail?: string}} more */
export function notify(text, { detail = "" } = {}) {
  byId("notice-text").textContent = text;
  byId("notice-detail").textContent = detail;
  byId("notice-detail").hidden = !detail;
  byId("notice").hidden = false;
}

export function dismiss() {
  byId("notice").hidden = true;
}

byId("dismiss").addEventListener("click", dismiss);
