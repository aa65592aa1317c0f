// A syntax tree that folds, and points at each node's text in the editor.

/** Deeper rows are indented no further, and have their depth written instead. */
const DEEPEST = 40;

/** @param {Tree} tree */
export function treeText({ title, rows }) {
  return [title, ...rows.map(([depth, name, words]) => "  ".repeat(Math.min(depth, DEEPEST)) + `${name} ${words}`.trim())].join("\n");
}

/** @param {Tree} tree @param {(place: ?Place, reveals: boolean) => void} point */
export function treeBlock({ title, rows, isCut }, point) {
  const depthAt = (/** @type {number} */ index) => rows[index]?.[0] ?? -1;
  const items = rows.map(([depth, name, words], index) => {
    const level = depth > DEEPEST ? [element("small", "", `[${depth}] `)] : [];
    const item = element("div", "", ...level, ...(name ? [element("span", "keyword", name), words && " "] : []), words);
    Object.assign(item, { role: "treeitem", ariaLevel: String(depth + 1), ariaSelected: "false", tabIndex: index === 0 ? 0 : -1 });
    if (depthAt(index + 1) > depth) item.ariaExpanded = "true";
    item.style.setProperty("--depth", String(Math.min(depth, DEEPEST)));
    return item;
  });
  const tree = Object.assign(element("div", "tree", ...items), { role: "tree", ariaLabel: title });
  const indexOf = (/** @type {?EventTarget} */ target) => items.findIndex((item) => target instanceof Node && item.contains(target));
  let chosen = -1;

  /** @param {number} index @param {boolean} isOpen */
  function fold(index, isOpen) {
    if (!items[index].ariaExpanded) return;
    items[index].ariaExpanded = String(isOpen);
    // The depth of the outermost node above that is folded.
    let folded = isOpen ? Infinity : depthAt(index);
    for (let below = index + 1; depthAt(below) > depthAt(index); below += 1) {
      items[below].hidden = depthAt(below) > folded;
      if (!items[below].hidden) folded = items[below].ariaExpanded === "false" ? depthAt(below) : Infinity;
    }
  }

  tree.addEventListener("focusin", ({ target }) => {
    Object.assign(items[Math.max(chosen, 0)], { ariaSelected: "false", tabIndex: -1 });
    chosen = Math.max(indexOf(target), 0);
    Object.assign(items[chosen], { ariaSelected: "true", tabIndex: 0 });
    point(rows[chosen][3], false);
  });
  tree.addEventListener("click", ({ target, clientX }) => {
    const index = indexOf(target);
    if (index < 0) return;
    // The triangle stands before the row's words.
    const words = items[index].firstElementChild?.getBoundingClientRect().left ?? 0;
    if (clientX < words) fold(index, items[index].ariaExpanded === "false");
    else if (matchMedia("(pointer: fine)").matches) point(rows[index][3], true);
  });
  tree.addEventListener("dblclick", ({ target }) => indexOf(target) >= 0 && fold(indexOf(target), items[indexOf(target)].ariaExpanded === "false"));
  tree.addEventListener("pointerover", ({ target }) => point(rows[indexOf(target)]?.[3] ?? null, false));
  tree.addEventListener("pointerleave", () => point(rows[chosen]?.[3] ?? null, false));
  tree.addEventListener("keydown", (event) => {
    const state = items[chosen]?.ariaExpanded;
    const next = () => items.find((item, index) => index > chosen && !item.hidden)?.focus();
    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowDown: next,
      ArrowUp: () => items.findLast((item, index) => index < chosen && !item.hidden)?.focus(),
      ArrowRight: () => (state === "false" ? fold(chosen, true) : next()),
      ArrowLeft: () => (state === "true" ? fold(chosen, false) : items.findLast((_, index) => index < chosen && depthAt(index) < depthAt(chosen))?.focus()),
      Home: () => items[0].focus(),
      End: () => items.findLast(({ hidden }) => !hidden)?.focus(),
      Enter: () => point(rows[chosen][3], true),
    };
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]?.();
  });
  const cut = isCut ? [element("p", "note", `Only the first ${rows.length} rows are shown.`)] : [];
  return element("div", "", element("h2", "", title), tree, ...cut);
}
