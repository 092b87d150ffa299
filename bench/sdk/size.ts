import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { build as buildWithVite, type Rolldown } from "vite";
import { atMost } from "../figures.js";
import type { Section } from "../section.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET_BYTES = { allocate: 45_000, "allocate, createClient": 75_000 };
const THIN_TARGET_BYTES = 20_000;
const IMPORTS = [
  "allocate",
  "createClient",
  "allocate, createClient",
  "allocate, check, explain, parse",
  "EnvyGraphError",
];

/** What a page loads at first if it imports `names` from an entry of the built package. */
export async function pageImporting(names: string, entry = "index"): Promise<string> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { ${names} } from "./dist/${entry}.js";`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    splitting: true,
    outdir: "page",
    write: false,
    metafile: true,
  });
  const loaded = new Set(["page/stdin.js"]);
  for (const file of loaded)
    for (const { path, kind } of metafile.outputs[file].imports) if (kind === "import-statement") loaded.add(path);
  return outputFiles
    .flatMap(({ path, text }) => ([...loaded].some((file) => path.endsWith(file.slice(5))) ? text : []))
    .join("");
}

async function vitePageImporting(names: string, entry: string): Promise<string> {
  const page = {
    name: "page",
    resolveId: (id: string) => (id === "page" ? id : undefined),
    load: (id: string) =>
      id === "page" ? `import { ${names} } from "/dist/${entry}.js"; console.log(${names});` : undefined,
  };
  const options = { write: false, rolldownOptions: { input: "page" } };
  const built = await buildWithVite({
    root: ROOT,
    configFile: false,
    logLevel: "silent",
    plugins: [page],
    build: options,
  });
  const [first, ...others] = (built as Rolldown.RolldownOutput).output;
  const imported = others.filter(({ fileName }) => first.imports.includes(fileName)) as Rolldown.OutputChunk[];
  return [first, ...imported].map(({ code }) => code).join("");
}

export async function benchSize(): Promise<Section[]> {
  const sizesOf = async (names: string, entry = "index"): Promise<number[]> =>
    [await pageImporting(names, entry), await vitePageImporting(names, entry)].map((page) => gzipSync(page).length);
  const sizes: Record<string, number[]> = {};
  for (const names of IMPORTS) sizes[names] = await sizesOf(names);
  const thin = "createClient from envy-graph/client";
  sizes[thin] = await sizesOf("createClient", "client");
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  const worker = kilobytes(gzipSync(readFileSync(`${ROOT}/dist/worker.js`)).length);
  return [
    {
      title: "What a page imports",
      method: `A page's first load, minified by each bundler and gzipped at zlib's default level. 1 kB is 1,000 bytes. The main entry holds the WASM kernel and the worker wherever the imports lead to them. envy-graph/client fetches its worker, ${worker}, for the first call.`,
      columns: ["Imports", "esbuild", "Vite"],
      marker: "size",
      rows: Object.entries(sizes).map(([names, both]) => [names, ...both.map(kilobytes)]),
      targets: Object.entries({ ...TARGET_BYTES, [thin]: THIN_TARGET_BYTES }).map(([names, most]) =>
        atMost(`A page's download for ${names}, gzipped`, most, Math.max(...sizes[names]), kilobytes),
      ),
    },
  ];
}
