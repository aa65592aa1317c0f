// Puts the page, its scripts, the examples and the WebAssembly into one file.
// Usage: node bundle.js DIRECTORY-OF-THE-MODULE FILE

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const [bound, output] = process.argv.slice(2).map((path) => resolve(path));
const here = import.meta.dirname;
const crates = join(here, "../..");
/** @param {string[]} path */
const read = (...path) => readFileSync(join(...path), "utf8");
/** The packages that have gone into the page. @type {Set<string>} */
const packages = new Set();

/** @param {string} entry @param {Record<string, unknown>} made What each module `made:NAME` exports. */
async function bundled(entry, made) {
  /** @type {import("esbuild").Plugin} */
  const plugin = {
    name: "made",
    setup(on) {
      on.onResolve({ filter: /^made:glue$/ }, () => ({ path: join(bound, "playground.js") }));
      on.onResolve({ filter: /^made:/ }, ({ path }) => ({ path: path.slice("made:".length), namespace: "made" }));
      on.onLoad({ filter: /./, namespace: "made" }, ({ path }) => ({ contents: JSON.stringify(made[path]), loader: "json" }));
    },
  };
  const { outputFiles, metafile } = await build({
    absWorkingDir: here, entryPoints: [entry], bundle: true, minify: true, format: "iife", target: "es2022",
    write: false, metafile: true, plugins: [plugin],
  });
  for (const path of Object.keys(metafile.inputs)) {
    for (const name of /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []) packages.add(name);
  }
  return outputFiles[0].text;
}

/** Every shipped program, but for the lists of tests, and for the one that the compiler's page quotes. */
function examples() {
  const folders = readdirSync(crates).filter((name) => name !== "bytecode").map((name) => join(crates, name, "programs"));
  return folders.filter(existsSync).flatMap((folder) =>
    readdirSync(folder).filter((name) => !name.endsWith(".scm")).sort().map((name) => ({ name, text: read(folder, name) })));
}

/** Each shipped file of forms, with the longest of its examples that has a value. */
function examplesWithForms() {
  const folder = join(crates, "../docs/forms");
  return readdirSync(folder).filter((name) => name.endsWith(".forms")).sort().map((name) => {
    const forms = read(folder, name);
    const all = [...forms.matchAll(/^example (.*(?:\n .*)*)\ngives (?!error$)(.*)/gm)];
    const [[, program, value]] = all.sort((one, other) => other[1].length - one[1].length);
    const text = `% Value: ${value}\n${program.replaceAll(`\n${" ".repeat("example ".length)}`, "\n")}\n`;
    return { name, text, forms, language: /^% lang: (.*)/m.exec(forms)?.[1] ?? "let-lang" };
  });
}

/** @param {string} code */
const script = (code) => `<script>\n${code.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;

const main = await bundled("main.js", { worker: await bundled("worker.js", {}), examples: [...examples(), ...examplesWithForms()] });
const licences = [...packages].sort().map((folder) => `${folder.replace("node_modules/", "")}\n\n${read(here, folder, "LICENSE")}`);
const module = gzipSync(readFileSync(join(bound, "playground_bg.wasm")), { level: 9 });

/** @type {Record<string, string | undefined>} */
const parts = {
  "<!-- style -->": `<style>\n${read(crates, "study/page/theme.css")}${read(here, "playground.css")}</style>`,
  "<!-- module -->": `<script type="application/gzip" id="module">${module.toString("base64")}</script>`,
  "<!-- script -->": `${script(read(crates, "study/page/dom.js"))}\n${script(main)}`,
  "<!-- licences -->": `<!-- The editor is made of these packages.\n\n${licences.join("\n")}-->`,
};
writeFileSync(output, read(here, "playground.html").split("\n").map((line) => parts[line.trim()] ?? line).join("\n"));
