// The panels that are lists or lines: what this step does, the pending work, the store and the output.
/* exported showStatus, isByCalls, showPending, showStore, showOutput */

/** The most rows in a list. */
const MOST_ROWS = 60;
/** The most characters of output that are shown. */
const MOST_OUTPUT = 20000;

/** Whether a step goes from call to call. */
const isByCalls = () => byId("calls").ariaPressed === "true";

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
      if (judgment.endsACall && isByCalls()) return ["The call returns ", value(valueText(step[2]))];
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
  byId("help").replaceChildren(...(hasFailed ? program.outcome.help : []).map((help) => element("li", "", `help: ${help}`)));
}

/**
 * The parts of a judgment that have had their values before its premise `inner` is begun, in the order of the text.
 * @param {number} outer
 * @param {number} inner
 */
function valuesHad(outer, inner) {
  const [[start, end], [from, to]] = [outer, inner].map((index) => placeInRun(judgments[index].exp));
  const earlier = judgments[outer].premises.filter((premise) => premise < inner).slice(-MOST_ROWS).map((premise) => judgments[premise]);
  // In a loop, what follows the hole is yet to be evaluated again.
  const reach = earlier.some(({ exp }) => exp === judgments[inner].exp) ? from : end;
  const parts = new Map(earlier.filter(({ value }) => value >= 0).map(({ exp, value }) => [placeInRun(exp), value]));
  return [...parts].filter(([[first, last]]) => start <= first && last <= reach && (last <= from || to <= first));
}

/**
 * The text of an expression that waits, with the values that it has had, and a hole for the one that it waits for.
 * @param {number} outer
 * @param {number} inner
 */
function withHole(outer, inner) {
  const [text] = exps[judgments[outer].exp];
  const [[start, end], [from, to]] = [outer, inner].map((index) => placeInRun(judgments[index].exp));
  const hole = element("span", "hole", "□");
  if (judgments[inner].isCall || from < start || to > end || to - from === end - start) return [`${text} ⇒ `, hole];
  const had = valuesHad(outer, inner).sort(([a], [b]) => a[0] - b[0]);
  const filled = (/** @type {number} */ first, /** @type {number} */ last) => {
    let [reached, pieces] = [first, ""];
    for (const [span, value] of had.filter(([span]) => first <= span[0] && span[1] <= last)) {
      if (span[0] < reached) continue;
      pieces += textOfRun(Math.max(reached, span[0] - 200), span[0]) + valueText(value, 24);
      reached = span[1];
    }
    const rest = last === from ? textOfRun(Math.max(reached, last - 200), last) : textOfRun(reached, Math.min(last, reached + 200));
    return (pieces + rest).replace(/\s+/g, " ");
  };
  const before = [...filled(start, from)];
  return [(before.length > 40 ? "…" : "") + before.slice(-40).join(""), hole, shortened(filled(to, end), 30)];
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
