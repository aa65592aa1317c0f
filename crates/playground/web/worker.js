// The interpreters, off the page's thread. The first message is the module, and each other a question.

import { answer, depth, descent, initSync } from "made:glue";
import { failure } from "./failure.js";

/** A module never gives memory back, so a worker that has taken more than this is replaced. */
const MOST_KEPT = 96 << 20;
/** @type {WebAssembly.Memory} */
let memory;

/** @param {News} news */
const tell = (news) => postMessage(news);

// The module calls these.
/** @param {Stream} stream @param {string} text */
const written = (stream, text) => tell({ stream, text });
/** Safari ends a worker only at a call that might throw, so an empty function would not do. */
const pulse = () => JSON.parse("0");
Object.assign(globalThis, { written, pulse });

addEventListener("message", ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) ({ memory } = initSync({ module: data }));
    else tell({ answer: JSON.parse(answer(data.question, Uint32Array.from(data.limits))), isSpent: memory.buffer.byteLength > MOST_KEPT });
  } catch (error) {
    // The module was left halfway through its work, and cannot be used again.
    if (/call stack|recursion/i.test(String(error))) return tell({ overflow: [descent(), depth()] });
    tell({ answer: failure("limit", `the browser could not go on (${error})`, "it may be short of memory; try a lower “Most memory” in Options"), isSpent: true });
  }
});
