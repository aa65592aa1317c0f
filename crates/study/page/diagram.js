// The picture of the environments and the store. It comes laid out, by src/picture.
/* exported showDiagram */

/** @param {Shape} drawn */
function drawShape(drawn) {
  switch (drawn[0]) {
    case "rect": {
      const [, style, x, y, width, height, rx] = drawn;
      return shape("rect", { class: style, x, y, width, height, rx });
    }
    case "text": {
      const [, style, x, y, text, whole] = drawn;
      const label = shape("text", { class: style, x, y }, text);
      return whole === null ? label : shape("g", {}, shape("title", {}, whole), label);
    }
    default:
      return shape(drawn[0], { class: drawn[1], points: drawn[2] });
  }
}

/** @param {number} number */
function showDiagram(number) {
  const [height, caption, placed] = recording.pictures[recording.pictureOfStep[number]];
  const label = `The current environment is ρ${judgments[steps[number][0]].env}`;
  const picture = shape("svg", { viewBox: `0 0 ${recording.pictureWidth} ${height}`, role: "group", "aria-label": label });
  picture.style.setProperty("--width", String(recording.pictureWidth));
  picture.style.setProperty("--height", String(height));
  for (let at = 0; at < placed.length; at += 2) {
    const [name, shapes] = recording.groups[placed[at]];
    picture.append(shape("g", { "data-name": name, transform: `translate(0 ${placed[at + 1]})` }, ...shapes.map(drawShape)));
  }
  byId("lookup").textContent = caption;
  byId("diagram").replaceChildren(picture);
  for (const wanted of [".result", ".current", ".found"]) reveal(byId("diagram"), wanted);
}

// The legend has only what this run has.
const styles = new Set(recording.groups.flatMap(([, shapes]) => shapes.map(([, style]) => style)));
for (const style of ["extends", "keeps", "refers", "passed", "found"]) byId(`legend-${style}`).hidden = !styles.has(style);
