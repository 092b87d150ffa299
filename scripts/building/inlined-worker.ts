// The worker's script, and its place in the library. It repeats the core, so a page that has both `allocate` and a
// client would download that twice. But gzip stores a repeat in a few bytes, if it is exact and within 32 kB. So each
// module of the worker gets the short names that it will likely get in the page, and stands just after its original.

import { posix, resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { bundle } from "./bundles.js";
import type { Files } from "./output.js";

/** The part of the script that one source file became. */
interface Piece {
  module: string;
  text: string;
}

export interface Inlined {
  script: string;
  /** The library's index.js, with the script in it. */
  index: string;
  metafile: Metafile;
}

const GENERATED = "generated/worker.ts";
const END = "end";

/** For bundling the library, in which `inlineWorker` then fills the gap. */
export const workerLeftOut: Plugin = {
  name: "worker left out",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /generated\/worker\.js$/ }, () => ({ path: resolve(GENERATED) }));
    onLoad({ filter: /generated.worker\.ts$/ }, () => ({
      contents: 'import { KERNEL_HEX } from "./kernel.js"; export const workerSource = () => KERNEL_HEX;',
    }));
  },
};

export async function inlineWorker(library: Files, hex: string): Promise<Inlined> {
  const { files, metafile } = await bundle("dist", { entryPoints: ["sdk/client/worker.ts"] });
  // Of all comments, a minifier keeps only those that begin with "!".
  const marked = String(files["worker.js"]).replace(/^\/\/ (\S+\.(?:ts|mjs))$/gm, "/*!$1*/");
  let letters: string[] = [];
  // The worker's text is part of the page, and so has a say in the page's letters. A few rounds settle them.
  for (let round = 1; ; round++) {
    const pieces = await minified(marked, letters);
    const index = spread(String(library["index.js"]), pieces, hex);
    if (round === 3) return { script: pieces.map(({ text }) => text).join(""), index, metafile };
    letters = await lettersOfPage({ ...library, "index.js": index });
  }
}

/** esbuild hands out names in the order of how often each letter occurs in its input, which ballast can set. */
async function minified(marked: string, letters: string[]): Promise<Piece[]> {
  const ballast = letters.map((letter, rank) => letter.repeat(20_000 * (letters.length - rank))).join("");
  const stdin = { contents: `${marked}/*!${END}*/ self("${ballast}")` };
  const { files } = await bundle("dist", { stdin, minify: true, legalComments: "inline" });
  const [head, ...rest] = String(files["stdin.js"]).split(/\s*\/\*!(\S+)\*\/\s*/);
  const pieces = [{ module: "", text: `"use strict";(()=>{${head}` }];
  for (let at = 0; at < rest.indexOf(END); at += 2) pieces.push({ module: rest[at], text: rest[at + 1] });
  return [...pieces, { module: "", text: "})();" }];
}

/** The names that a function's first variables get in a page that has `allocate` and a client. */
async function lettersOfPage(library: Files): Promise<string[]> {
  const inMemory: Plugin = {
    name: "in memory",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, importer }) => ({
        path: posix.join(posix.dirname(importer), path),
        namespace: "library",
      }));
      onLoad({ filter: /./, namespace: "library" }, ({ path }) => ({ contents: library[path] }));
    },
  };
  const variables = Array.from({ length: 20 }, (_, index) => `v${index}`);
  const contents = `export { allocate, createClient } from "./index.js"; export const probe = (${variables}) => "probe";`;
  const { files } = await bundle("dist", { stdin: { contents }, minify: true, plugins: [inMemory] });
  const names = /\(([\w$,]+)\)=>"probe"/.exec(String(files["stdin.js"]))?.[1].split(",") ?? [];
  return names.filter(({ length }) => length === 1);
}

/** An expression for some of the script, which takes the kernel's hex from the page rather than hold it again. */
export function spelled(text: string, hex: string): string {
  return text
    .split(hex)
    .map((part) => JSON.stringify(part))
    .join(" + KERNEL_HEX + ");
}

/** The library with the worker's text spread out. A piece only defines a name, so a page without a client drops it. */
function spread(library: string, pieces: Piece[], hex: string): string {
  const modules = library.split(/^(?=\/\/ (?:assembly|solver|formats|sdk|generated)\/)/m);
  const find = (path: string): number => modules.findIndex((text) => text.startsWith(`// ${path}\n`));
  const terms = pieces.map(({ module, text }, index) => {
    if (!module || text.includes(hex)) return spelled(text, hex);
    // What is not here is in a file that the library imports, and so comes before it in a page.
    modules[Math.max(0, find(module))] += `var workerPiece${index} = ${JSON.stringify(text)};\n\n`;
    return `workerPiece${index}`;
  });
  const definition = /^var workerSource = .*$/m;
  if (!definition.test(modules[find(GENERATED)])) throw new Error(`dist/index.js has no module ${GENERATED}.`);
  modules[find(GENERATED)] = modules[find(GENERATED)].replace(
    definition,
    () => `var workerSource = () => ${terms.join(" + ")};`,
  );
  return modules.join("");
}
