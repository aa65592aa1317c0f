// A browser may refuse to have a storage at all, or any one use of it.

/** Safe ways to use the storage that `open` gives. @param {() => Storage} open */
export function guarded(open) {
  /** What `action` gives, or null if it fails. @template T @param {(storage: Storage) => T} action */
  function attempt(action) {
    try {
      return action(open());
    } catch {
      return null;
    }
  }
  /** @param {string} prefix */
  const keys = (prefix) => attempt((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? [];
  return { attempt, keys };
}
