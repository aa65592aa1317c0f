// An interpreter's listing, drawn and as text.

const GLOSSARY = "Words from the shared crates";
/** Strings and characters are matched too, so that nothing in them is taken for a comment or a keyword. */
const TOKEN = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'|\/\/.*|\b(?:as|else|enum|fn|for|if|impl|in|let|loop|match|move|mut|pub|return|struct|while)\b)/;

/** An entry as it is drawn, with its clauses and without its helpers. @typedef {{block: HTMLElement, clauses: HTMLElement[], asFor: string[]}} Drawn */

/** The listing, and by form the entries that a run goes through. @param {Listing} listing @param {boolean} isGlossaryOpen */
export function drawListing({ title, glossary, chapters }, isGlossaryOpen) {
  const words = glossary.flatMap(([word, meaning]) => [element("dt", "", element("code", "", word)), element("dd", "", ...prose(meaning))]);
  const folded = Object.assign(element("details", "glossary", element("summary", "", GLOSSARY), element("dl", "", ...words)), { open: isGlossaryOpen });
  const block = element("div", "listing", element("p", "note", title), ...(words.length > 0 ? [folded] : []));
  /** @type {Map<string, Drawn>} */
  const running = new Map();
  for (const { title: heading, isInterpreter, entries } of chapters) {
    block.append(element("h2", "", heading));
    for (const entry of entries) {
      const drawn = drawEntry(entry);
      block.append(drawn.block);
      if (isInterpreter) running.set(entry.form, drawn);
    }
  }
  return { block, running };
}

/** @param {ListingEntry} entry @returns {Drawn} */
function drawEntry({ form, origin, rules, asFor, remark, quotations }) {
  const quoted = quotations.map(({ place, text }) => element("div", "quotation", element("small", "", place), lines("rust", text, coloured)));
  const block = element(
    "div", "form", element("h3", "", form, " ", element("small", "", origin)),
    ...rules.map((rule) => lines("rule", rule, (line) => [line])), ...(remark ? [element("p", "note", ...prose(remark))] : []), ...quoted,
  );
  return { block, asFor, clauses: quoted.filter((_, index) => !quotations[index].isHelper) };
}

/**
 * Each line is a block, so that one which is too long can wrap under its own indentation.
 * @param {string} className @param {string} text @param {(line: string) => (Node | string)[]} draw
 */
function lines(className, text, draw) {
  return element("pre", className, ...text.split("\n").map((line) => {
    const own = element("span", "", ...draw(line), "\n");
    own.style.setProperty("--indent", String(line.length - line.trimStart().length));
    return own;
  }));
}

/** @param {string} line Of Rust. */
function coloured(line) {
  const kind = (/** @type {string} */ token) => (token.startsWith("//") ? "comment" : /^["']/.test(token) ? "string" : "keyword");
  return line.split(TOKEN).map((piece, index) => (index % 2 ? element("span", kind(piece), piece) : piece));
}

/** @param {string} text It has its code between backticks. */
function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}
