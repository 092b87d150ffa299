import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "esbuild";
import { build as buildWithVite, type Rolldown } from "vite";
import { atMost } from "../figures.js";
import type { Section } from "../section.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET_BYTES = { allocate: 45_000, "allocate, createClient": 75_000 };
const IMPORTS = [
  "allocate",
  "createClient",
  "allocate, createClient",
  "allocate, check, explain, parse",
  "allocate, subsidy, maximinShares",
  "EnvyGraphError",
];

/** All that a page downloads if it imports `names` from the built package. */
export async function pageImporting(names: string): Promise<string> {
  const stdin = { contents: `export { ${names} } from "envy-graph";`, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return outputFiles[0].text;
}

async function vitePageImporting(names: string): Promise<string> {
  const page = {
    name: "page",
    resolveId: (id: string) => (id === "page" ? id : undefined),
    load: (id: string) =>
      id === "page" ? `import { ${names} } from "/dist/index.js"; console.log(${names});` : undefined,
  };
  const options = { write: false, rolldownOptions: { input: "page" } };
  const built = await buildWithVite({
    root: ROOT,
    configFile: false,
    logLevel: "silent",
    plugins: [page],
    build: options,
  });
  return (built as Rolldown.RolldownOutput).output[0].code;
}

export async function benchSize(): Promise<Section[]> {
  const sizes: Record<string, number[]> = {};
  for (const names of IMPORTS) {
    const page = await pageImporting(names);
    const forms = [
      Buffer.from(page),
      gzipSync(page),
      brotliCompressSync(page),
      gzipSync(await vitePageImporting(names)),
    ];
    sizes[names] = forms.map(({ length }) => length);
  }
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  return [
    {
      title: "What a page imports",
      method:
        "Bundled into one file and minified by esbuild, with the WASM kernel, the inlined worker and the edge client wherever the imports lead to them. The inlined worker repeats the core. The build puts each of its modules beside the original, with the short names that esbuild gives such a page, so that gzip can match the two. Where the names come out otherwise, under another minifier or among much other code, part of that saving is lost: the last column shows how much. Compressed at zlib's default levels. 1 kB is 1,000 bytes.",
      columns: ["Imports", "Minified", "gzip", "Brotli", "gzip, built by Vite"],
      rows: IMPORTS.map((names) => [names, ...sizes[names].map(kilobytes)]),
      targets: Object.entries(TARGET_BYTES).map(([names, most]) =>
        atMost(`A page's download for ${names}, gzipped`, most, sizes[names][1], kilobytes),
      ),
    },
  ];
}
