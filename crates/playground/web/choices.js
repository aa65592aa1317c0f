// The controls that choose a pane's language, dialect, exercises and variant.

import { checkbox, option, select } from "./controls.js";
import { plainChoices } from "./state.js";

/** What `choices` have to choose from; nothing, if a link names what is not there. @param {Menu} menu @param {Choices} choices */
export function dialectOf(menu, { language, dialect }) {
  const own = menu.languages.find(({ name }) => name === language);
  return own?.dialects.find(({ flags }) => String(flags) === String(dialect));
}

/** `choices`, split into what their language has and what it lacks. @param {Menu} menu @param {Choices} choices @returns {Choices[]} */
function sorted(menu, choices) {
  const own = dialectOf(menu, choices);
  return [true, false].map((has) => ({
    ...choices,
    exercises: choices.exercises.filter((word) => own?.exercises.some(({ number, name }) => [number, name, "all"].includes(word)) === has),
    variant: own?.variants.some(({ name }) => name === choices.variant) === has ? choices.variant : "",
    unchecked: own?.hasTypes === has && choices.unchecked,
    settings: Object.fromEntries(Object.entries(choices.settings).filter(([key]) => own?.settings.some(({ name }) => name === key) === has)),
  }));
}

/**
 * `choices`, with nothing unticked that the comment of `text` has ceased to name. A `with:` line that
 * does not count, being half typed or for another language, still names what is on it.
 * @param {Menu} menu @param {Choices} choices @param {string} text @param {Switches} switches
 */
export function pruned(menu, choices, text, { commented }) {
  if (choices.without.length === 0) return choices;
  const words = [...text.toLowerCase().matchAll(/\bwith *:(.*)/g)].flatMap(([, line]) => line.split(/[\s,]+/));
  const all = menu.languages.flatMap(({ dialects }) => dialects.flatMap(({ exercises }) => exercises));
  const named = all.filter(({ number, name }) => words.includes(number) || words.includes(name)).map(({ number }) => number);
  const without = choices.without.filter((number) => commented.includes(number) || named.includes(number));
  return without.length === choices.without.length ? choices : { ...choices, without };
}

export class ChoiceBar {
  #bar;
  #menu;
  #onChange;
  #choices = plainChoices("");
  /** What was chosen in an earlier language, and waits for another that has it. */
  #aside = plainChoices("");
  /** @type {Switches} */
  #switches = { on: [], commented: [], needed: [] };

  /** @param {HTMLElement} bar @param {Menu} menu @param {(choices: Choices) => void} onChange */
  constructor(bar, menu, onChange) {
    this.#bar = bar;
    this.#menu = menu;
    this.#onChange = onChange;
  }

  /** For another program. */
  reset() {
    [this.#choices, this.#aside] = [plainChoices(""), plainChoices("")];
  }

  /** The controls are made anew only if they do not show `choices` already. @param {Choices} choices */
  show(choices) {
    if (choices === this.#choices) return;
    this.#choices = choices;
    const focused = this.#bar.querySelector("select:focus")?.getAttribute("name");
    const own = dialectOf(this.#menu, choices);
    this.#bar.replaceChildren(...this.#languages(), ...(own ? [...this.#exercises(own), ...this.#ways(own)] : []), ...this.#waiting());
    this.#bar.querySelector(`select[name="${focused}"]`)?.closest("select")?.focus();
    this.tick(null);
  }

  /** Shows which exercises are on, since a comment or another exercise may switch one on too. @param {?Switches} switches */
  tick(switches) {
    const { on, commented, needed } = (this.#switches = switches ?? { on: [], commented: [], needed: [] });
    const ticked = on.length > 0 ? on : this.#choices.exercises;
    for (const box of this.#bar.querySelectorAll("details input")) {
      if (!(box instanceof HTMLInputElement)) continue;
      [box.checked, box.disabled] = [ticked.includes(box.name), needed.includes(box.name)];
      const why = box.disabled ? "another needs it" : commented.includes(box.name) ? "in the comment" : "";
      box.parentElement?.querySelector("em")?.replaceChildren(why);
    }
    this.#bar.querySelector("summary")?.replaceChildren(`Exercises: ${ticked.join(", ") || "none"}`);
  }

  /** Does what a hint's button says. @param {Offer} offer */
  take({ control, value }) {
    const { language, dialect } = this.#choices;
    if (control === "exercise") this.#switch(value, true);
    if (control === "variant") this.#onChange({ ...this.#choices, variant: value });
    if (control === "language") this.#move(value, []);
    if (control === "dialect") {
      const all = this.#menu.languages.find(({ name }) => name === language)?.dialects.map(({ flags }) => flags) ?? [];
      const having = all.filter((flags) => flags.includes(value));
      // One that is not listed is the standard one.
      this.#move(language, having.find((flags) => dialect.every((flag) => flags.includes(flag))) ?? having[0] ?? []);
    }
  }

  /** @param {Partial<Choices>} changed */
  #change(changed) {
    this.#choices = { ...this.#choices, ...changed };
    this.#onChange(this.#choices);
  }

  /** @param {string} language @param {string[]} dialect */
  #move(language, dialect) {
    const [now, aside] = [this.#choices, this.#aside];
    const [kept, lacking] = sorted(this.#menu, {
      language, dialect, without: now.without, exercises: [...new Set([...now.exercises, ...aside.exercises])],
      variant: now.variant || aside.variant, unchecked: now.unchecked || aside.unchecked, settings: { ...aside.settings, ...now.settings },
    });
    this.#aside = lacking;
    this.#onChange(kept);
  }

  /** @param {string} number @param {boolean} isOn */
  #switch(number, isOn) {
    const { exercises, without } = this.#choices;
    // A link may have a name, or `all`, in place of numbers.
    const known = dialectOf(this.#menu, this.#choices)?.exercises.map((own) => own.number) ?? [];
    const ticked = exercises.every((word) => known.includes(word)) ? exercises : this.#switches.on;
    const [others, otherwise] = [ticked, without].map((list) => list.filter((own) => own !== number));
    if (isOn) this.#change({ exercises: [...others, number], without: otherwise });
    else this.#change({ exercises: others, without: this.#switches.commented.includes(number) ? [...otherwise, number] : otherwise });
  }

  #languages() {
    const { language, dialect } = this.#choices;
    const all = this.#menu.languages.map(({ name, section, about }) => option(name, section ? `${section} ${name}` : name, about));
    const dialects = this.#menu.languages.find(({ name }) => name === language)?.dialects ?? [];
    const own = dialects.map(({ flags }) => option(String(flags), flags.join(", ") || "standard"));
    return [
      select("Language", all, language, (name) => this.#move(name, [])),
      ...(own.length > 1 ? [select("Dialect", own, String(dialect), (flags) => this.#move(language, flags ? flags.split(",") : []))] : []),
    ];
  }

  /** @param {Dialect} dialect */
  #exercises({ exercises }) {
    if (exercises.length === 0) return [];
    const rows = exercises.map(({ number, name, about, changes }) => {
      const box = checkbox(number, false, (isOn) => this.#switch(number, isOn));
      const words = element("small", "", changes ? `${about} (changes the language) ` : `${about} `, element("em", ""));
      return element("label", "", box, element("span", "", element("code", "", `${number} ${name} `), words));
    });
    const heading = element("small", "", "A comment at the top of the program ticks these too, as in `% with: 3.6`.");
    const details = element("details", "", element("summary", ""), element("div", "menu", heading, ...rows));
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

  #waiting() {
    const { exercises, variant } = this.#aside;
    const words = [...exercises, ...(variant ? [variant] : [])];
    return words.length > 0 ? [element("small", "aside", `Not in this language: ${words.join(", ")}`)] : [];
  }
}
