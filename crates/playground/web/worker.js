// The interpreters, off the page's thread. The first message is the module, and each other a question.

import { answer, initSync } from "made:glue";
import { failure } from "./failure.js";

/** A module never gives memory back, so a worker that has taken more than this is replaced. */
const MOST_KEPT = 96 << 20;
/** @type {WebAssembly.Memory} */
let memory;

/** @param {News} news */
const tell = (news) => postMessage(news);

/** The module calls this. @param {"output" | "log"} stream @param {string} text */
const written = (stream, text) => tell({ stream, text });
Object.assign(globalThis, { written });

addEventListener("message", ({ data }) => {
  try {
    if (typeof data !== "string") ({ memory } = initSync({ module: data }));
    else tell({ answer: JSON.parse(answer(data)), isSpent: memory.buffer.byteLength > MOST_KEPT });
  } catch (error) {
    // The module was left halfway through its work, and cannot be used again.
    const isOverflow = /call stack|recursion/i.test(String(error));
    tell({
      answer: isOverflow
        ? failure("limit", "the depth limit of this browser's stack was reached", "a call in tail position takes none of it")
        : failure("limit", `the browser could not go on (${error})`, "it may be short of memory; try a lower `--max-memory`"),
      isSpent: true,
    });
  }
});
