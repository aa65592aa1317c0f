// The program's text and any translation, in colour. The current expression is marked, and each variable linked to its declaration.
/* exported showSource, textOfRun, placeInRun */

/** Of a long text, this many bytes are shown on each side of the mark. */
const SOURCE_REACH = 4000;
const decoder = new TextDecoder();

/** @typedef {[span: Span, className: string, link?: ?[Span, ?Span]]} Piece A token, or with a link, a variable. */

/** A text, and its pieces in order. @param {string} text @param {Piece[]} pieces */
function listing(text, pieces) {
  const byStart = new Map(pieces.map((piece) => [piece[0][0], piece]));
  return { bytes: new TextEncoder().encode(text.trimEnd()), pieces: [...byStart.values()].sort(([a], [b]) => a[0] - b[0]) };
}

const source = listing(program.text, [
  ...program.tokens,
  ...program.links.flatMap(([, declaration]) => (declaration ? [/** @type {Piece} */ ([declaration, "", null])] : [])),
  ...program.links.map((link) => /** @type {Piece} */ ([link[0], "use", link])),
]);
const translation = program.translation && listing(program.translation.text, program.translation.tokens);

/** @param {Uint8Array} bytes @param {number} start @param {number} end */
function textOf(bytes, start, end) {
  const characterStart = (/** @type {number} */ offset) => {
    let at = Math.max(0, Math.min(offset, bytes.length));
    while ((bytes[at] & 0xc0) === 0x80) at -= 1;
    return at;
  };
  return decoder.decode(bytes.subarray(characterStart(start), characterStart(end)));
}

/** Some of the text that is run: the translation, if there is one. @param {number} start @param {number} end */
const textOfRun = (start, end) => textOf((translation ?? source).bytes, start, end);

/** Where an expression is in that text. @param {number} exp @returns {Span} */
const placeInRun = (exp) => (program.translation ? program.translation.places[exp] ?? [0, 0] : exps[exp][1]);

/** Marks a variable's declaration, or with no variable, nothing. @param {?[Span, ?Span]} link */
function markDeclaration(link) {
  const [use, declaration] = link ?? [];
  byId("source").querySelector(".declaration")?.classList.remove("declaration");
  byId("source").querySelector(`[data-start="${declaration?.[0]}"]`)?.classList.add("declaration");
  const isGlobal = use && !declaration;
  byId("meaning").textContent = isGlobal ? `${textOf(source.bytes, ...use)} has no named declaration here` : "";
}

/**
 * Some of a text, with its pieces as elements.
 * @param {typeof source} text
 * @param {Span} part
 * @param {() => void} onLeave
 */
function coloured({ bytes, pieces }, [start, end], onLeave) {
  const made = [];
  let reached = start;
  for (const [span, className, link] of pieces) {
    if (span[0] < reached || span[1] > end) continue;
    const piece = element("span", className, textOf(bytes, ...span));
    if (link !== undefined) {
      piece.dataset.start = String(span[0]);
      piece.addEventListener("pointerenter", () => markDeclaration(link));
      piece.addEventListener("pointerleave", onLeave);
    }
    made.push(textOf(bytes, reached, span[0]), piece);
    reached = span[1];
  }
  return [...made, textOf(bytes, reached, end)];
}

/** @param {string} id @param {typeof source} text @param {Span} span @param {() => void} onLeave */
function showText(id, text, [start, end], onLeave) {
  const [first, last] = [Math.max(0, start - SOURCE_REACH), Math.min(text.bytes.length, start + SOURCE_REACH)];
  byId(id).replaceChildren(
    first > 0 ? "…" : "",
    ...coloured(text, [first, start], onLeave),
    element("mark", "", ...coloured(text, [start, Math.min(end, last)], onLeave)),
    ...coloured(text, [Math.min(end, last), last], onLeave),
    last < text.bytes.length ? "…" : "",
  );
  reveal(byId(id), "mark");
}

/** @param {number} number */
function showSource(number) {
  const [judgment, kind] = steps[number];
  const { exp } = judgments[judgment];
  const span = (kind === "end" && program.outcome.kind === "error" ? program.outcome.span : null) ?? exps[exp][1];
  // Stepping onto a variable marks its declaration too, so that no pointer is needed.
  const markOwn = () => markDeclaration(program.links.find(([use]) => use[0] === span[0] && use[1] === span[1]) ?? null);
  showText("source", source, span, markOwn);
  markOwn();
  if (translation) showText("translation", translation, placeInRun(exp), markOwn);
}

byId("translation-section").hidden = translation === null;
