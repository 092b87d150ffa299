import { relative, sep } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import type { Files } from "./output.js";

export interface Bundled {
  files: Files;
  metafile: Metafile;
}

/** In memory, with paths relative to `outdir`. */
export async function bundle(outdir: string, options: BuildOptions): Promise<Bundled> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "warning",
    legalComments: "none",
    outdir,
    ...options,
    metafile: true,
    write: false,
  });
  const files = outputFiles.map(({ path, contents }) => [
    relative(outdir, path).replaceAll(sep, "/"),
    Buffer.from(contents),
  ]);
  return { files: Object.fromEntries(files), metafile };
}

export function bundleWorker(): Promise<Bundled> {
  return bundle("dist", { entryPoints: ["sdk/client/worker.ts"], format: "iife", minify: true });
}

/** Comlink runs code as it loads. It lands in a chunk of its own, which a page without a client drops whole. */
export async function bundleLibrary(): Promise<Bundled> {
  const { files, metafile } = await bundle("dist", {
    entryPoints: { index: "sdk/index.ts", client: "sdk/client.ts", excel: "sdk/excel.ts" },
    splitting: true,
    chunkNames: "chunks/shared-[hash]",
  });
  // An entry imports every chunk that it reaches, needed or not, and a page's bundler warns of an import without names.
  const tidied = Object.entries(files).map(([name, code]) => [
    name,
    withPlainNamespaces(String(code).replace(/^import "\.\/(chunks\/)?shared-.*\n/gm, "")),
  ]);
  return { files: Object.fromEntries(tidied), metafile };
}

/**
 * esbuild fills the object of an `import * as` by a call, which would keep all that it names in every page. A literal
 * can be dropped. The members must be functions, which exist before their module has run.
 */
function withPlainNamespaces(library: string): string {
  return library.replace(
    /^var (\w+) = \{\};\n__export\(\1, (\{[^}]*\})\);/gm,
    (_, name, members) => `var ${name} = ${members.replaceAll("() => ", "")};`,
  );
}

export function bundleCli(): Promise<Bundled> {
  return bundle("dist", {
    entryPoints: { cli: "cli/main.ts" },
    platform: "node",
    splitting: true,
    chunkNames: "chunks/cli-[hash]",
    banner: { js: "#!/usr/bin/env node" },
  });
}
