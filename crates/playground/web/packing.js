// Bytes as text, and gzip.

/** Takes the alphabet for URLs too. @param {string} text */
export function fromBase64(text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** In the alphabet for URLs, with no padding. @param {Uint8Array} bytes */
export function toBase64(bytes) {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} text */
export async function pack(text) {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/**
 * The bytes go in a piece at a time, so that a reader gets all that comes before any damage.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function unpack(bytes, piece = 1 << 20) {
  let at = 0;
  const pieces = new ReadableStream({
    pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += piece))) : stream.close()),
  });
  return pieces.pipeThrough(new DecompressionStream("gzip"));
}
