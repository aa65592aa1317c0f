// The derivation so far, as an outline that folds. The way to the current judgment starts open, and the rest folded.
// It is a flat list, since a tree may be deeper than a browser can nest elements.
/* exported showDerivation, hasStore, judgmentText */

/** Rows are shown this many at a time. */
const ROWS_AT_ONCE = 150;
/** The most that a row is indented, in characters. */
const MOST_INDENT = 16;

/** Whether each judgment that the reader has folded or unfolded is open. @type {Map<number, boolean>} */
const folds = new Map();

/** How many writes the store has seen after each step. */
const writesAfter = [0];
steps.forEach(([, kind], number) => {
  writesAfter[number] = (writesAfter[number - 1] ?? 0) + (kind === "new" || kind === "write" ? 1 : 0);
});
const hasStore = writesAfter[steps.length - 1] > 0;

/**
 * The judgments entered by a step that no fold hides.
 * @param {number} number
 * @param {(index: number) => boolean} isOpen
 */
function unfolded(number, isOpen) {
  const rows = [];
  let foldedAt = Infinity;
  for (const index of outline) {
    const { entered, depth } = judgments[index];
    if (entered > number || depth > foldedAt) continue;
    rows.push(index);
    foldedAt = isOpen(index) ? Infinity : depth;
  }
  return rows;
}

/** `ρ ⊢ e ⇒ v`, as far as it is known at a step. @param {number} index @param {number} number */
function judgmentText(index, number) {
  const { exp, env, value, entered, concluded, dropped } = judgments[index];
  const store = (/** @type {number} */ step) => (hasStore ? `, σ${writesAfter[step]}` : "");
  // What does not fit is cut short, and given whole in a tooltip.
  const elastic = (/** @type {string} */ className, /** @type {string} */ text) => (
    Object.assign(element("span", text.length > 14 ? `elastic ${className}` : className, text), { title: text })
  );
  return [
    `ρ${env}${store(entered)} ⊢ `,
    elastic("", exps[exp][0]),
    " ⇒ ",
    ...(concluded <= number ? [elastic("value", valueText(value)), store(concluded)] : [dropped <= number ? "dropped" : "?"]),
  ];
}

/** @param {number} index @param {number} number */
function ruleLabel(index, number) {
  const isStuck = steps[number][1] === "end" && program.outcome.kind === "error" && index === program.outcome.stuck;
  const [name] = rules[exps[judgments[index].exp][2]];
  return element("span", `label ${isStuck ? "wrong" : "faint"}`, isStuck ? "no rule applies" : name);
}

/** @param {string} label @param {string} className @param {() => void} action */
function button(label, className, action) {
  const made = element("button", className, label);
  made.addEventListener("click", action);
  return made;
}

/** @param {number} number @param {number} [centre] The judgment to keep in sight, if not the current one. */
function showDerivation(number, centre) {
  const [pane, current] = [byId("derivation"), steps[number][0]];
  const path = new Set(lineage(current));
  const isOpen = (/** @type {number} */ index) => folds.get(index) ?? path.has(index);
  const all = unfolded(number, isOpen);
  const isShown = new Set(all);
  const middle = Math.max(0, ...lineage(centre ?? current).filter((index) => isShown.has(index)).slice(0, 1).map((index) => all.indexOf(index)));
  const first = Math.max(0, Math.min(middle - ROWS_AT_ONCE / 2, all.length - ROWS_AT_ONCE));
  const rows = all.slice(first, first + ROWS_AT_ONCE);
  const levels = rows.map((index) => judgments[index].depth);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const unit = Math.min(1.5, Math.min(MOST_INDENT, pane.clientWidth / 40) / (most - least + 1));

  const items = rows.map((index) => {
    let fold = element("span", "fold");
    if (judgments[judgments[index].premises[0]]?.entered <= number) {
      fold = button(isOpen(index) ? "▾" : "▸", "fold", () => {
        folds.set(index, !isOpen(index));
        showDerivation(number, index);
      });
      fold.ariaExpanded = String(isOpen(index));
      fold.ariaLabel = `Premises of ${exps[judgments[index].exp][0]}`;
    }
    const item = element("li", index === current ? "current" : "", fold, ...judgmentText(index, number), ruleLabel(index, number));
    item.dataset.judgment = String(index);
    item.style.paddingLeft = `${(judgments[index].depth - least) * unit}ch`;
    return item;
  });
  const more = (/** @type {string} */ label, /** @type {number} */ index) => (
    element("li", "", button(label, "", () => showDerivation(number, index)))
  );
  const below = all.length - first - rows.length;
  if (first > 0) items.unshift(more(`${first} more above`, rows[0]));
  if (below > 0) items.push(more(`${below} more below`, rows[rows.length - 1]));

  // The button that had the focus is replaced, so the focus is handed on.
  const hadFocus = pane.contains(document.activeElement);
  pane.replaceChildren(...items);
  const inSight = `[data-judgment="${all[middle]}"]`;
  if (hadFocus) (/** @type {?HTMLElement} */ (pane.querySelector(`${inSight} button`)) ?? pane).focus({ preventScroll: true });
  reveal(pane, inSight);
}
