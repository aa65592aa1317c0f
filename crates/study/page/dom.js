// Making and finding elements. Text only ever becomes a text node, never markup.
/* exported byId, element, shape, reveal, shortened */

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * An SVG element.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * Scrolls a pane, and not the page, until what `selector` finds is in sight.
 * @param {HTMLElement} pane
 * @param {string} selector
 */
function reveal(pane, selector) {
  const target = pane.querySelector(selector)?.getBoundingClientRect();
  if (!target) return;
  const sight = pane.getBoundingClientRect();
  const [above, below] = [target.top - sight.top - 8, target.bottom - sight.bottom + 8];
  if (above < 0 || below > 0) pane.scrollTop += above < 0 ? above : Math.min(above, below);
}

/** @param {string} text @param {number} longest */
function shortened(text, longest) {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}
