// Making controls, and closing the menus that hold them.

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} words @param {() => void} action */
export function button(words, action) {
  const made = Object.assign(element("button", "", words), { type: "button" });
  made.addEventListener("click", action);
  return made;
}

/** @param {string} value @param {string} text */
export function option(value, text, title = "") {
  return Object.assign(new Option(text, value), { title });
}

/** @param {string} name @param {HTMLOptionElement[]} options @param {string} value @param {(value: string) => void} choose */
export function select(name, options, value, choose) {
  const made = Object.assign(document.createElement("select"), { name: name.toLowerCase() });
  made.append(...options);
  if (options.every((own) => own.value !== value)) made.append(option(value, value));
  made.value = value;
  made.addEventListener("change", () => choose(made.value));
  return element("label", "", `${name} `, made);
}

/** @param {string} name @param {boolean} checked @param {(isOn: boolean) => void} choose */
export function checkbox(name, checked, choose) {
  const made = Object.assign(document.createElement("input"), { type: "checkbox", name, checked });
  made.addEventListener("change", () => choose(made.checked));
  return made;
}

/** @param {?EventTarget} spared */
export function closeMenus(spared) {
  for (const menu of document.querySelectorAll("details")) {
    // What merely folds, as a glossary does, stays as it is.
    if (menu.getAttribute("name") !== "menu") continue;
    if (!menu.open || (spared instanceof Node && menu.contains(spared))) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  }
}

document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
document.addEventListener("focusin", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
