// Files that are dropped anywhere on the page. The editor would put their text into the open
// program, and in the stepper's frame the browser would show them in place of the page.

/** Its source is run in the frame too, so it may use nothing else of this file. @param {(files: File[]) => void} open */
function catchDrops(open) {
  for (const kind of /** @type {const} */ (["dragenter", "dragover", "drop"])) {
    window.addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (kind === "drop") open([...event.dataTransfer.files]);
    }, true);
  }
}

/** A frame's page, made to hand on what is dropped on it. @param {string} page */
export const passingDrops = (page) => `${page}<script>(${catchDrops})((files) => parent.postMessage({ files }, "*"))</script>`;

/** @param {(files: File[]) => void} open */
export function watchDrops(open) {
  catchDrops(open);
  window.addEventListener("message", ({ source, data }) => {
    if (source === document.querySelector("iframe")?.contentWindow && Array.isArray(data?.files)) open(data.files);
  });
}
