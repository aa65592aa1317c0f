// Bytes as text, and gzip.

/** How gzip starts, and the most bytes in a block that it does not compress (RFC 1952 and 1951). */
const [HEADER, BLOCK] = [[31, 139, 8, 0, 0, 0, 0, 0, 0, 255], 65535];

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

/** The same with nothing compressed, as a browser compresses only in the background. @param {string} text */
export function packAtOnce(text) {
  const bytes = new TextEncoder().encode(text);
  const little = (/** @type {number} */ number, /** @type {number} */ length) => Array.from({ length }, (_, at) => (number >>> (8 * at)) & 255);
  const count = Math.ceil(bytes.length / BLOCK) || 1;
  const blocks = Array.from({ length: count }, (_, index) => {
    const own = bytes.subarray(index * BLOCK, (index + 1) * BLOCK);
    return [Number(index === count - 1), ...little(own.length, 2), ...little(~own.length, 2), ...own];
  });
  return Uint8Array.from([HEADER, ...blocks, little(crc32(bytes), 4), little(bytes.length, 4)].flat());
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit += 1) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum;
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
