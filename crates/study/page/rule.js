// The rule of the expression at hand: as it is written, filled in with this step's values, and as Rust.
/* exported showRule */

/** The most premises that are shown. */
const MOST_PREMISES = 6;

/**
 * What has gone above the bar of a judgment by a step: its look-up, its premises, and the environments that it made for them.
 * @param {number} index
 * @param {number} number
 */
function premisesAt(index, number) {
  const { exp, env, premises, concluded, value } = judgments[index];
  const begun = premises.filter((premise) => judgments[premise].entered <= number);
  const rows = begun.slice(-MOST_PREMISES).flatMap((premise) => {
    const [definition, firstStep] = envs[judgments[premise].env];
    const made = firstStep === judgments[premise].entered ? [element("li", "", element("span", "elastic", definition))] : [];
    return [...made, element("li", "", ...judgmentText(premise, number))];
  });
  if (begun.length > MOST_PREMISES) rows.unshift(remark(`${begun.length - MOST_PREMISES} more`));
  const sought = exps[exp][3];
  if (sought !== null && premises.length === 0 && exps[exp][0].split(" ").length <= 2) {
    const found = concluded <= number ? element("span", "value elastic", valueText(value)) : "?";
    rows.push(element("li", "", `${hasStore && steps[0][1] === "new" ? `σ(ρ${env}(${sought}))` : `ρ${env}(${sought})`} = `, found));
  }
  return rows;
}

/** A clause, with its comments set back. @param {[string, number, string]} clause */
function quoted([path, line, rust]) {
  const lines = rust.split("\n").map((text) => element("span", text.trim().startsWith("//") ? "comment" : "", `${text}\n`));
  return [element("span", "faint place", `${path}:${line}\n`), ...lines];
}

/** @param {number} number */
function showRule(number) {
  const [judgment, kind] = steps[number];
  const [name, origin, text, clauses] = rules[exps[judgments[judgment].exp][2]];
  const fails = kind === "end" && program.outcome.kind === "error";
  byId("rule-name").textContent = `${name}, ${origin}${fails ? ": it does not apply" : ""}`;
  byId("rule").textContent = text;
  byId("instance").replaceChildren(...premisesAt(judgment, number), element("li", "conclusion", ...judgmentText(judgment, number)));
  byId("clause").replaceChildren(...clauses.flatMap(quoted));
}

byId("clause-section").hidden = rules.every(([, , , clauses]) => clauses.length === 0);
