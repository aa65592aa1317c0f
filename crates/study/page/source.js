// The program's text, with the current expression marked and each variable linked to its declaration.
/* exported showSource, sourceText */

/** Of a long program, this many bytes are shown on each side of the mark. */
const SOURCE_REACH = 4000;
const sourceBytes = new TextEncoder().encode(program.text.trimEnd());
const decoder = new TextDecoder();

/** The start of the character that holds a byte. @param {number} offset */
function characterStart(offset) {
  let at = Math.max(0, Math.min(offset, sourceBytes.length));
  while ((sourceBytes[at] & 0xc0) === 0x80) at -= 1;
  return at;
}

/** @param {number} start @param {number} end */
function sourceText(start, end) {
  return decoder.decode(sourceBytes.subarray(characterStart(start), characterStart(end)));
}

/** Marks a variable's declaration, or with no variable, nothing. @param {?[Span, ?Span]} link */
function markDeclaration(link) {
  const [use, declaration] = link ?? [];
  byId("source").querySelector(".declaration")?.classList.remove("declaration");
  byId("source").querySelector(`[data-start="${declaration?.[0]}"]`)?.classList.add("declaration");
  const isGlobal = use && !declaration;
  byId("meaning").textContent = isGlobal ? `${sourceText(...use)} has no named declaration here` : "";
}

/**
 * Some of the text, with its variables as elements.
 * @param {number} start
 * @param {number} end
 * @param {() => void} onLeave
 */
function linkedText(start, end, onLeave) {
  /** @type {Map<number, [Span, ?[Span, ?Span]]>} */
  const variables = new Map();
  const isInside = (/** @type {Span} */ span) => start <= span[0] && span[1] <= end;
  for (const link of links) {
    if (isInside(link[0])) variables.set(link[0][0], [link[0], link]);
    if (link[1] && isInside(link[1])) variables.set(link[1][0], [link[1], null]);
  }
  const pieces = [];
  let reached = start;
  for (const [, [span, link]] of [...variables].sort(([a], [b]) => a - b)) {
    const variable = element("span", link ? "use" : "", sourceText(...span));
    variable.dataset.start = String(span[0]);
    variable.addEventListener("pointerenter", () => markDeclaration(link));
    variable.addEventListener("pointerleave", onLeave);
    pieces.push(sourceText(reached, span[0]), variable);
    reached = span[1];
  }
  return [...pieces, sourceText(reached, end)];
}

/** @param {Span} span */
function showSource([start, end]) {
  const [first, last] = [Math.max(0, start - SOURCE_REACH), Math.min(sourceBytes.length, start + SOURCE_REACH)];
  // Stepping onto a variable marks its declaration too, so that no pointer is needed.
  const markOwn = () => markDeclaration(links.find(([use]) => use[0] === start && use[1] === end) ?? null);
  byId("source").replaceChildren(
    first > 0 ? "…" : "",
    ...linkedText(first, start, markOwn),
    element("mark", "", ...linkedText(start, Math.min(end, last), markOwn)),
    ...linkedText(Math.min(end, last), last, markOwn),
    last < sourceBytes.length ? "…" : "",
  );
  markOwn();
  reveal(byId("source"), "mark");
}
