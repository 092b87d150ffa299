import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Section } from "./section.js";

const TARGET_BYTES = 50_000;
const TARGETED = "allocate, createClient";
const IMPORTS = ["allocate", "createClient", TARGETED, "allocate, check, explain, parse", "EnvyGraphError"];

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
  const [, gzipped] = sizes[IMPORTS.indexOf(TARGETED)];
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  return [
    {
      title: "What a page imports",
      method:
        "Bundled into one file and minified by esbuild, with the WASM kernel, the inlined worker and the edge client wherever the imports lead to them. The inlined worker repeats the core, and the build puts it where gzip can match the two; a bundler that reorders modules loses a few kB of that. Compressed at zlib's default levels. 1 kB is 1,000 bytes.",
      columns: ["Imports", "Minified", "gzip", "Brotli"],
      rows: IMPORTS.map((names, index) => [names, ...sizes[index].map(kilobytes)]),
      targets: [
        {
          name: "A page's download for allocate and createClient, gzipped",
          target: `at most ${TARGET_BYTES / 1000} kB`,
          measured: kilobytes(gzipped),
          met: gzipped <= TARGET_BYTES,
        },
      ],
    },
  ];
}
