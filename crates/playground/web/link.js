// A state as the fragment of a URL: the version, a dot, and the state's text in gzip and base64.

import { fromBase64, pack, packAtOnce, toBase64, unpack } from "./packing.js";
import { programOf, readState, writeState } from "./state.js";

export const VERSION = 1;
/** The most characters that a link may unpack to. A small link could otherwise fill the memory. */
export const LONGEST = 8_000_000;

/** @param {State} state */
export async function fragmentOf(state) {
  return `#${VERSION}.${toBase64(await pack(writeState(state)))}`;
}

/** A longer one, for when there is no time to wait. @param {State} state */
export const fragmentAtOnce = (state) => `#${VERSION}.${toBase64(packAtOnce(writeState(state)))}`;

/**
 * The state that `fragment` holds; or what is wrong, and as much of the program as can be read.
 * @param {string} fragment
 * @returns {Promise<{state: State} | {fault: string, salvaged: string}>}
 */
export async function readFragment(fragment) {
  const [, version, packed = ""] = /^#(\d+)\.([\w-]*)/.exec(fragment.replace(/%(20|0a|0d)/gi, "")) ?? [];
  if (Number(version) > VERSION) return { fault: "was made by a later release of the playground", salvaged: "" };
  let saved = "";
  try {
    if (Number(version) !== VERSION) throw new TypeError("no version");
    // One character left over is less than a byte.
    const bytes = fromBase64(packed.length % 4 === 1 ? packed.slice(0, -1) : packed);
    const [reader, decoder] = [unpack(bytes, Math.ceil(bytes.length / 500)).getReader(), new TextDecoder()];
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      saved += decoder.decode(piece.value, { stream: true });
      if (saved.length > LONGEST) return { fault: "holds more than the playground can open", salvaged: "" };
    }
    return { state: readState(saved) };
  } catch {
    return { fault: "is damaged, or was cut short", salvaged: programOf(saved) };
  }
}
