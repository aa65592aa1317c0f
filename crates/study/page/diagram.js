// The environments, drawn as frames in a column, the oldest first.
// Arrows on the left lead to the frame that each extends; those on the right, from closures to the frames that they keep.
/* exported showDiagram */

const MOST_FRAMES = 14;
const FRAME = { left: 34, right: 384, row: 24, gap: 16 };
const DIAGRAM_WIDTH = 440;
/** The width of a character of the diagram's font. */
const CHARACTER = 9.05;

/**
 * @typedef {object} Box
 * @property {?number} env None for the box that holds this step's value.
 * @property {[label: string, value: number][]} bindings
 * @property {number} top
 * @property {number} height
 * @typedef {{from: number, to: number}} Arrow The heights of its two ends.
 */

/** The environment that a value keeps, as a list of one or none. @param {?number} index */
function keptBy(index) {
  const value = index === null ? "" : values[index];
  return typeof value === "string" ? [] : [value[2]];
}

/**
 * The frames that matter most at a step: those within its reach, then those of the pending work.
 * @param {number} number
 */
function framesAt(number) {
  const { env } = judgments[steps[number][0]];
  const waiting = waitsAt(number).map(([outer]) => judgments[outer].env);
  /** @type {Set<number>} */
  const chosen = new Set();
  for (const roots of [[env, ...keptBy(valueAt(number))], waiting, storeAt(number).cells.flatMap(keptBy).reverse()]) {
    // A set's loop also visits what is added meanwhile.
    const reached = new Set(roots);
    for (const frame of reached) {
      if (chosen.size === MOST_FRAMES) break;
      chosen.add(frame);
      const [bindings, , outer] = envs[frame];
      if (outer !== null) reached.add(outer);
      for (const kept of bindings.flatMap(([, value]) => keptBy(value))) reached.add(kept);
    }
  }
  return [...chosen].sort((a, b) => a - b);
}

/**
 * A frame's bindings, each with its name, or if it has none, its address from `current`.
 * A name that denotes a location is shown with that, and with what `cells` says it holds.
 * @param {number} env
 * @param {number} current
 * @param {number[]} cells
 * @returns {[string, number][]}
 */
function labelled(env, current, cells) {
  let [frame, address] = [/** @type {?number} */ (current), 0];
  for (; frame !== null && frame !== env; frame = envs[frame][2]) address += envs[frame][0].length + envs[frame][1];
  const hasAddress = program.countsBindings && frame !== null;
  return envs[env][0].map(([name, value], row) => {
    const content = cells[Number(/^#<ref (\d+)>$/.exec(valueText(value))?.[1])];
    if (content !== undefined) return [`${shortened(name, 6)}: ${valueText(value)} = `, content];
    return [name !== "" ? `${shortened(name, 12)} = ` : hasAddress ? `${address + row}: ` : "", value];
  });
}

/** @param {number} number @returns {Box[]} */
function boxesAt(number) {
  // Only where variables denote locations is there a store before the first expression.
  const cells = steps[0][1] === "new" ? storeAt(number).cells : [];
  /** @type {[?number, [string, number][]][]} */
  const contents = framesAt(number).map((env) => [env, labelled(env, judgments[steps[number][0]].env, cells)]);
  const value = valueAt(number);
  if (value !== null && keptBy(value).length > 0) contents.push([null, [["", value]]]);
  let top = 4;
  return contents.map(([env, bindings]) => {
    const rows = bindings.length + (env !== null && envs[env][1] > 0 ? 1 : 0);
    const box = { env, bindings, top, height: Math.max(rows, 1) * FRAME.row + 8 };
    top += box.height + FRAME.gap;
    return box;
  });
}

/** The height of the middle of a box's row. @param {Box} box @param {number} row */
function middleOf(box, row) {
  return box.top + 4 + (row + 0.5) * FRAME.row;
}

/**
 * One binding. A closure is drawn as a capsule, for its arrow to start from.
 * @param {string} label
 * @param {number} index
 * @param {number} x
 * @param {number} y
 */
function drawBinding(label, index, x, y) {
  const value = values[index];
  const left = x + [...label].length * CHARACTER;
  const room = Math.floor((FRAME.right - left - 16) / CHARACTER);
  const drawn = shape("g", {}, shape("title", {}, valueText(index)), shape("text", { x, y: y + 5 }, label));
  if (typeof value === "string") {
    drawn.append(shape("text", { x: left, y: y + 5 }, valueText(index, room)));
  } else {
    drawn.append(
      shape("rect", { class: "closure", x: left - 3, y: y - 11, width: FRAME.right - left - 2, height: 22, rx: 11 }),
      shape("text", { x: left + 5, y: y + 5 }, valueText(index, room)),
    );
  }
  return drawn;
}

/** @param {Box} box @param {number} active The current environment. @param {Box[]} boxes */
function drawBox(box, active, boxes) {
  const { env, top: y, height } = box;
  const title = env === null ? "value" : `ρ${env}`;
  const x = FRAME.left + 16 + Math.max(3, title.length) * CHARACTER;
  const drawn = shape(
    "g",
    { class: `frame${env === active ? " active" : ""}${env === null ? " result" : ""}`, "data-env": env ?? "" },
    shape("rect", { class: "box", x: FRAME.left, y, width: FRAME.right - FRAME.left, height, rx: 5 }),
    shape("text", { class: "name", x: FRAME.left + 8, y: middleOf(box, 0) + 5 }, title),
    ...box.bindings.map(([label, value], row) => drawBinding(label, value, x, middleOf(box, row))),
  );
  const [, omitted, outer] = env === null ? [[], 0, null] : envs[env];
  const note = (/** @type {string} */ text, /** @type {number} */ at) => (
    drawn.append(shape("text", { class: "note", x: FRAME.right - 8, y: at }, text))
  );
  if (omitted > 0) note(`and ${omitted} more`, middleOf(box, box.bindings.length) + 5);
  if (outer !== null && boxes.every((other) => other.env !== outer)) note(`extends ρ${outer}, not drawn`, y + height + 12);
  return drawn;
}

/**
 * Arrows that leave the column at `edge` and come back to it. Those to one frame share a lane,
 * and longer ones lie further out.
 * @param {Arrow[]} arrows @param {string} kind @param {number} edge @param {number} reach How far out the last lane is.
 */
function drawArrows(arrows, kind, edge, reach) {
  const sorted = arrows.toSorted((a, b) => Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  const way = Math.sign(reach);
  const lanes = [...new Set(sorted.map(({ to }) => to))].reverse();
  return sorted.flatMap(({ from, to }) => {
    const out = edge + reach - way * lanes.indexOf(to) * Math.min(8, (Math.abs(reach) - 14) / lanes.length);
    const start = kind === "keeps" ? edge - 5 : edge;
    return [
      shape("path", { class: kind, d: `M${start} ${from}H${out}V${to}H${edge + way * 6}` }),
      shape("path", { class: `${kind}-head`, d: `M${edge} ${to}l${way * 9} -4.5v9z` }),
    ];
  });
}

/** @param {number} number */
function showDiagram(number) {
  const boxes = boxesAt(number);
  const boxOf = (/** @type {?number} */ env) => (env === null ? undefined : boxes.find((box) => box.env === env));
  const /** @type {Arrow[]} */ extensions = [], /** @type {Arrow[]} */ closures = [], short = [];
  for (const [at, box] of boxes.entries()) {
    const outer = boxOf(box.env === null ? null : envs[box.env][2]);
    if (outer && outer === boxes[at - 1]) {
      const [x, y] = [FRAME.left + 18, box.top - FRAME.gap];
      short.push(shape("path", { class: "extends", d: `M${x} ${box.top}V${y + 6}` }));
      short.push(shape("path", { class: "extends-head", d: `M${x} ${y}l-4.5 9h9z` }));
    } else if (outer) {
      extensions.push({ from: middleOf(box, 0) - 4, to: outer.top + outer.height - 8 });
    }
    box.bindings.forEach(([, value], row) => {
      const kept = boxOf(keptBy(value)[0] ?? null);
      if (kept) closures.push({ from: middleOf(box, row) + 4, to: kept.top + 6 });
    });
  }
  const { env } = judgments[steps[number][0]];
  const bottom = Math.max(...boxes.map((box) => box.top + box.height)) + FRAME.gap;
  byId("diagram").replaceChildren(shape(
    "svg",
    { viewBox: `0 0 ${DIAGRAM_WIDTH} ${bottom}`, role: "group", "aria-label": `The current environment is ρ${env}` },
    ...boxes.map((box) => drawBox(box, env, boxes)),
    ...short,
    ...drawArrows(extensions, "extends", FRAME.left, 4 - FRAME.left),
    ...drawArrows(closures, "keeps", FRAME.right, DIAGRAM_WIDTH - FRAME.right - 8),
  ));
  reveal(byId("diagram"), ".active");
}
