import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "esbuild";
import { atMost } from "./figures.js";
import type { Section } from "./section.js";

const TARGET_BYTES: Record<string, number> = { allocate: 45_000, "allocate, createClient": 75_000 };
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
  const stdin = {
    contents: `export { ${names} } from "envy-graph";`,
    resolveDir: fileURLToPath(new URL("..", import.meta.url)),
  };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return outputFiles[0].text;
}

export async function benchSize(): Promise<Section[]> {
  const pages = await Promise.all(IMPORTS.map(pageImporting));
  const sizes = pages.map((page) =>
    [Buffer.from(page), gzipSync(page), brotliCompressSync(page)].map(({ length }) => length),
  );
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  return [
    {
      title: "What a page imports",
      method:
        "Bundled into one file and minified by esbuild, with the WASM kernel, the inlined worker and the edge client wherever the imports lead to them. The inlined worker repeats the core, and the build puts it where gzip can match the two; a bundler that reorders modules loses a few kB of that. Compressed at zlib's default levels. 1 kB is 1,000 bytes.",
      columns: ["Imports", "Minified", "gzip", "Brotli"],
      rows: IMPORTS.map((names, index) => [names, ...sizes[index].map(kilobytes)]),
      targets: Object.entries(TARGET_BYTES).map(([names, bytes]) =>
        atMost(`A page's download for ${names}, gzipped`, bytes, sizes[IMPORTS.indexOf(names)][1], kilobytes),
      ),
    },
  ];
}
