// Programs and forms as files: reading one that is opened or dropped, and saving one.

import { dialectOf } from "./choices.js";
import { Evaluator } from "./evaluator.js";
import { LONGEST } from "./link.js";
import { blankState, plainChoices } from "./state.js";

const evaluator = new Evaluator();

/** The text, and whether its encoding had to be guessed. @param {Uint8Array} bytes @returns {[string, boolean]} */
function decoded(bytes) {
  const [first, second] = bytes;
  // UTF-16 has a mark, or else a zero beside the first letter.
  const wide = (first === 0xff && second === 0xfe) || (first > 0 && second === 0) ? "utf-16le"
    : (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : null;
  try {
    return [new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes), false];
  } catch {
    return [new TextDecoder("windows-1252").decode(bytes), true];
  }
}

/** @param {File} file */
const extensionOf = ({ name }) => /\.([^.]+?)(?:\.txt)?$/.exec(name.toLowerCase())?.[1];

/** @param {File} file */
export const isOfForms = (file) => extensionOf(file) === "forms";

/**
 * The program or the forms in `file`, if it can be read, and what the user should be told. A program's language
 * is that of its `lang:` comment, or of its extension, or else that of `usual`.
 * @param {File} file @param {Menu} menu @param {Choices} usual
 * @returns {Promise<{state?: State, forms?: string, remarks: string[]}>}
 */
export async function readFile(file, menu, usual) {
  const refusal = (/** @type {string} */ why) => ({ remarks: [`${file.name} ${why}, so it was not opened.`] });
  if (file.size > LONGEST) return refusal("is too large");
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return refusal("cannot be read");
  const [raw, isGuessed] = decoded(new Uint8Array(bytes));
  if (raw.includes("\0")) return refusal("is not text");
  const text = raw.replace(/\r\n?/g, "\n");

  const all = menu.languages.flatMap(({ name, dialects }) => dialects.map(({ flags, extension }) => ({ name, flags, extension })));
  const byExtension = all.find((own) => own.extension === extensionOf(file));
  const { names = [] } = (await evaluator.ask({ ask: "language", text })) ?? {};
  const [named] = names.flatMap((word) => all.find((own) => own.name === word || own.extension === word) ?? []);
  const remarks = isGuessed ? [`${file.name} is not in UTF-8, and was read as Windows-1252.`] : [];
  if (isOfForms(file)) {
    if (named && named.name !== usual.language) remarks.push(`${file.name} is written for ${named.name}, and this program is in ${usual.language}.`);
    return { forms: text, remarks };
  }
  const found = !named || named.name === byExtension?.name ? byExtension : named;
  const choices = found ? { ...plainChoices(found.name), dialect: found.flags } : usual;
  if (!found) remarks.push(`${file.name} does not say which language it is in, and was opened in ${usual.language}.`);
  return { state: { ...blankState(), text, choices }, remarks };
}

/** Saves the text under `name`, with its language's extension. Gives the file's name. @param {string} name @param {State} state @param {Menu} menu */
export function saveFile(name, { text, choices }, menu) {
  return save(`${stemOf(name, menu)}.${dialectOf(menu, choices)?.extension ?? "txt"}`, text);
}

/** The same for the forms. @param {string} name @param {State} state @param {Menu} menu */
export const saveForms = (name, { forms }, menu) => save(`${stemOf(name, menu)}.forms`, forms);

/** @param {string} name @param {Menu} menu */
function stemOf(name, menu) {
  const extensions = ["forms", ...menu.languages.flatMap(({ dialects }) => dialects.map(({ extension }) => extension))];
  const stem = name.replace(/\.(\w+)(?=( \(\d+\))?$)/, (whole, extension) => (extensions.includes(extension) ? "" : whole)).trim();
  return stem || "program";
}

/** @param {string} download @param {string} text */
function save(download, text) {
  // As text, some browsers would add an extension of their own.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return download;
}
