// The controls that choose a pane's language, dialect, exercises and variant.

import { plainChoices } from "./state.js";

/** What `choices` have to choose from; nothing, if a link names what is not there. @param {Menu} menu @param {Choices} choices */
export function dialectOf(menu, { language, dialect }) {
  const own = menu.languages.find(({ name }) => name === language);
  return own?.dialects.find(({ flags }) => String(flags) === String(dialect));
}

/** `choices` in another language, keeping whatever that has too. @param {Menu} menu @param {Choices} choices @param {string} language @param {string[]} dialect */
export function moved(menu, choices, language, dialect) {
  const plain = { ...plainChoices(language), dialect };
  const [before, after] = [dialectOf(menu, choices), dialectOf(menu, plain)];
  if (!before || !after) return plain;
  return {
    ...plain,
    exercises: choices.exercises.filter((own) => after.exercises.some(({ number }) => number === own)),
    variant: after.variants.some(({ name }) => name === choices.variant) ? choices.variant : "",
  };
}

/** @param {string} value @param {string} text */
export function option(value, text, title = "") {
  return Object.assign(new Option(text, value), { title });
}

/** @param {string} name @param {HTMLOptionElement[]} options @param {string} value @param {(value: string) => void} choose */
function select(name, options, value, choose) {
  const made = Object.assign(document.createElement("select"), { name: name.toLowerCase() });
  made.append(...options);
  if (options.every((own) => own.value !== value)) made.append(option(value, value));
  made.value = value;
  made.addEventListener("change", () => choose(made.value));
  return element("label", "", `${name} `, made);
}

/** @param {string} name @param {boolean} checked @param {(isOn: boolean) => void} choose */
function checkbox(name, checked, choose) {
  const made = Object.assign(document.createElement("input"), { type: "checkbox", name, checked });
  made.addEventListener("change", () => choose(made.checked));
  return made;
}

export class ChoiceBar {
  #bar;
  #menu;
  #onChange;
  #choices = plainChoices("");

  /** @param {HTMLElement} bar @param {Menu} menu @param {(choices: Choices) => void} onChange */
  constructor(bar, menu, onChange) {
    this.#bar = bar;
    this.#menu = menu;
    this.#onChange = onChange;
  }

  /** The controls are made anew only if they do not show `choices` already. @param {Choices} choices */
  show(choices) {
    if (choices === this.#choices) return;
    this.#choices = choices;
    const focused = this.#bar.querySelector("select:focus")?.getAttribute("name");
    const own = dialectOf(this.#menu, choices);
    this.#bar.replaceChildren(...this.#languages(), ...(own ? [...this.#exercises(own), ...this.#ways(own)] : []));
    this.#bar.querySelector(`select[name="${focused}"]`)?.closest("select")?.focus();
  }

  /** @param {Partial<Choices>} changed */
  #change(changed) {
    this.#choices = { ...this.#choices, ...changed };
    this.#onChange(this.#choices);
  }

  #languages() {
    const { language, dialect } = this.#choices;
    /** @param {string} name @param {string[]} flags */
    const move = (name, flags) => this.#onChange(moved(this.#menu, this.#choices, name, flags));
    const all = this.#menu.languages.map(({ name, section, about }) => option(name, section ? `${section} ${name}` : name, about));
    const dialects = this.#menu.languages.find(({ name }) => name === language)?.dialects ?? [];
    const own = dialects.map(({ flags }) => option(String(flags), flags.join(", ") || "standard"));
    return [
      select("Language", all, language, (name) => move(name, [])),
      ...(own.length > 1 ? [select("Dialect", own, String(dialect), (flags) => move(language, flags ? flags.split(",") : []))] : []),
    ];
  }

  /** @param {Dialect} dialect */
  #exercises({ exercises }) {
    if (exercises.length === 0) return [];
    const summary = element("summary", "");
    const sum = () => (summary.textContent = `Exercises: ${this.#choices.exercises.join(", ") || "none"}`);
    const rows = exercises.map(({ number, name, about, changes }) => {
      const box = checkbox(number, this.#choices.exercises.includes(number), (isOn) => {
        const others = this.#choices.exercises.filter((own) => own !== number);
        this.#change({ exercises: isOn ? [...others, number] : others });
        sum();
      });
      const words = element("small", "", changes ? `${about} (changes the language)` : about);
      return element("label", "", box, element("span", "", element("code", "", `${number} ${name} `), words));
    });
    sum();
    const heading = element("small", "", "These are what `--with` switches on. So does a comment at the top of the program, as in `% with: 3.6`.");
    const details = element("details", "", summary, element("div", "menu", heading, ...rows));
    details.setAttribute("name", "menu");
    return [details];
  }

  /** The variant, and the language's own flags. @param {Dialect} dialect */
  #ways({ variants, settings, hasTypes }) {
    const { variant, unchecked } = this.#choices;
    const automatic = option("", "automatic", "vm for a run, where it serves; the first for everything else");
    const all = [automatic, ...variants.map(({ name, about }) => option(name, name, about))];
    const numbers = settings.map((setting) => {
      const field = Object.assign(document.createElement("input"), {
        type: "text", inputMode: "numeric", name: setting.name, title: setting.about,
        placeholder: String(setting.default), value: this.#choices.settings[setting.name] ?? "",
      });
      field.addEventListener("input", () => this.#change({ settings: { ...this.#choices.settings, [setting.name]: field.value } }));
      return element("label", "", `${setting.name} `, field);
    });
    const box = checkbox("unchecked", unchecked, (isOn) => this.#change({ unchecked: isOn }));
    return [
      select("Variant", all, variant, (name) => this.#change({ variant: name })),
      ...numbers,
      ...(hasTypes ? [element("label", "", box, " unchecked")] : []),
    ];
  }
}

/** @param {?EventTarget} spared */
function closeMenus(spared) {
  for (const menu of document.querySelectorAll("details")) {
    if (!menu.open || (spared instanceof Node && menu.contains(spared))) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  }
}

document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
document.addEventListener("focusin", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
