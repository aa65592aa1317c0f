// Showing an error: what is wrong and what to do come first, and the marked source last.

import { button } from "./controls.js";

/** The buttons for an error's hints. @typedef {(fault: Fault) => [words: string, action: () => void][]} Remedies */

/** @param {Fault} fault @param {Remedies} remedies @param {string} title */
export function faultBlock(fault, remedies, title = "error", hasExcerpt = true) {
  const { message, at, help, excerpt } = fault.shown;
  const [line, column] = at?.split(":") ?? [];
  const buttons = remedies(fault).map(([words, action]) => button(words, action));
  return element(
    "div", title === "error" ? "fault error" : "fault",
    element("p", "message", `${title}${fault.inForms ? " in the forms" : ""}: ${message}`, ...(at ? [" ", element("small", "", `at line ${line}, column ${column}`)] : [])),
    ...(buttons.length > 0 ? [element("p", "remedies", ...buttons)] : []),
    ...help.map((hint) => element("p", "help", `help: ${hint}`)),
    ...(excerpt && hasExcerpt ? [element("pre", "excerpt", excerpt)] : []),
  );
}
