// The panels that are lists or lines: what this step does, its rule, the pending work, the store and the output.
/* exported showStatus, showRule, showPending, showStore, showOutput */

/** The most rows in a list. */
const MOST_ROWS = 60;
/** The most characters of output that are shown. */
const MOST_OUTPUT = 20000;

/** @param {string} text */
const code = (text) => element("code", "", text);

/** @param {string} text */
const remark = (text) => element("li", "faint", text);

/** What a step does, in words. @param {Step} step @returns {(Node | string)[]} */
function description(step) {
  const judgment = judgments[step[0]];
  const exp = code(shortened(exps[judgment.exp][0], step[1] === "enter" ? 80 : 40));
  const value = (/** @type {string} */ text) => element("code", "value", step[1] === "end" ? text : shortened(text, 60));
  switch (step[1]) {
    case "enter":
      return [judgment.isCall ? "Call: evaluate the body " : "Evaluate ", exp, ` in ρ${judgment.env}`];
    case "return":
      return [exp, " has the value ", value(valueText(step[2]))];
    case "new":
      return ["The new location ", code(`#<ref ${step[3]}>`), " holds ", value(valueText(step[2]))];
    case "write":
      return [code(`#<ref ${step[3]}>`), " now holds ", value(valueText(step[2]))];
    case "output":
      return ["Write ", code(JSON.stringify(step[2]))];
    case "note":
      return [step[2][0].replace(/[a-z]/, (letter) => letter.toUpperCase()), step[2].slice(1)];
    case "end": {
      const { kind, text } = program.outcome;
      if (kind === "value") return text === null ? ["The program has ended"] : ["The program's value is ", value(text)];
      return [element("span", "wrong", kind === "limit" ? "Stopped: " : "Error: "), text ?? ""];
    }
  }
}

/** @param {number} number */
function showStatus(number) {
  const kind = steps[number][1];
  const hasFailed = kind === "end" && program.outcome.kind !== "value";
  document.body.dataset.mood = hasFailed ? "wrong" : kind === "return" || kind === "end" ? "value" : "busy";
  byId("status").replaceChildren(...description(steps[number]));
}

/** @param {number} number */
function showRule(number) {
  const [judgment, kind] = steps[number];
  const [name, origin, text] = rules[exps[judgments[judgment].exp][2]];
  const fails = kind === "end" && program.outcome.kind === "error";
  byId("rule-name").textContent = `${name}, ${origin}${fails ? ": it does not apply" : ""}`;
  byId("rule").textContent = text;
}

/**
 * The text of an expression that waits, with a hole for the one that it waits for.
 * @param {number} outer
 * @param {number} inner
 */
function withHole(outer, inner) {
  const [text, [start, end]] = exps[judgments[outer].exp];
  const [, [from, to]] = exps[judgments[inner].exp];
  const hole = element("span", "hole", "□");
  if (judgments[inner].isCall || from < start || to > end) return [`${text} ⇒ `, hole];
  const tidy = (/** @type {string} */ piece) => piece.replace(/\s+/g, " ");
  const before = [...tidy(sourceText(Math.max(start, from - 200), from))];
  const after = tidy(sourceText(to, Math.min(end, to + 200)));
  return [(before.length > 30 ? "…" : "") + before.slice(-30).join(""), hole, shortened(after, 24)];
}

/** @param {number} number */
function showPending(number) {
  const waits = waitsAt(number);
  const step = steps[number];
  const rows = waits.slice(0, MOST_ROWS).map(([outer, inner], row) => {
    const { cont } = judgments[inner];
    const note = cont === null
      ? element("span", "faint", ` in\u00a0ρ${judgments[outer].env}`)
      : element("span", "faint cont", `κ${cont} = ${shortened(conts[cont][0], 70)}`);
    return element("li", step[1] === "note" && row < step[3] ? "dropped" : "", ...withHole(outer, inner), note);
  });
  if (waits.length > MOST_ROWS) rows.push(remark(`and ${waits.length - MOST_ROWS} more`));
  byId("pending").replaceChildren(...(rows.length > 0 ? rows : [remark("nothing waits")]));
}

/** Of a large store, the locations round the last write. @param {number} number */
function showStore(number) {
  const { cells, last, writes } = storeAt(number);
  const first = Math.max(0, Math.min(last - MOST_ROWS / 2, cells.length - MOST_ROWS));
  const rows = cells.slice(first, first + MOST_ROWS).map((value, offset) => {
    const isLast = first + offset === last;
    const note = element("span", "faint", isLast ? " last\u00a0write" : "");
    return element("li", isLast ? "current" : "", `#<ref ${first + offset}> = ${valueText(value)}`, note);
  });
  if (cells.length > MOST_ROWS) rows.push(remark(`and ${cells.length - MOST_ROWS} more`));
  byId("store-name").textContent = `σ${writes}`;
  byId("store").replaceChildren(...(rows.length > 0 ? rows : [remark("empty")]));
  reveal(byId("store"), ".current");
}

/** @param {number} number */
function showOutput(number) {
  const [pane, text] = [byId("output"), outputAt(number)];
  pane.textContent = text.length > MOST_OUTPUT ? `…${text.slice(-MOST_OUTPUT)}` : text;
  pane.scrollTop = pane.scrollHeight;
}
