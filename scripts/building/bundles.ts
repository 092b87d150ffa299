import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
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

/** Moves each entry's import of the core to the top, so that both bundles hold its modules in the same order. */
const coreFirst: Plugin = {
  name: "core first",
  setup({ onLoad }) {
    onLoad({ filter: /sdk.(index|client.worker)\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      return { loader: "ts", contents: source.replace(/^(.*?)^([^\n]*solve\/allocate\.js";\n)/ms, "$2$1") };
    });
  },
};

export function bundleWorker(): Promise<Bundled> {
  return bundle("dist", { entryPoints: ["sdk/client/worker.ts"], plugins: [coreFirst], format: "iife", minify: true });
}

/** Comlink runs code as it loads. In a file of its own, bundlers drop it from a page that has no client. */
const comlinkApart: Plugin = {
  name: "comlink apart",
  setup({ onResolve }) {
    onResolve({ filter: /^comlink$/ }, ({ kind }) =>
      kind === "entry-point" ? undefined : { path: "./comlink.js", external: true },
    );
  },
};

export async function bundleLibrary(): Promise<Bundled> {
  const { files, metafile } = await bundle("dist", {
    entryPoints: { index: "sdk/index.ts", excel: "sdk/excel.ts", comlink: "comlink" },
    splitting: true,
    chunkNames: "chunks/shared-[hash]",
    plugins: [comlinkApart, coreFirst],
  });
  // Every entry imports esbuild's helpers, needed or not, and a page's bundler warns of an import without names.
  for (const name of ["index.js", "comlink.js"])
    files[name] = String(files[name]).replace(/^import "\.\/chunks\/.*\n/gm, "");
  return { files: { ...files, "index.js": withWorkerAmidCore(String(files["index.js"])) }, metafile };
}

/**
 * The inlined worker repeats the core, but gzip finds a repeat only within 32 kB. From the middle of the core, both
 * halves are in reach, once the kernel's hex is out of the way. Both modules only define a name, so they can stand
 * anywhere.
 */
function withWorkerAmidCore(library: string): string {
  const modules = library.split(/^(?=\/\/ sdk\/)/m);
  const find = (path: string): number => {
    const index = modules.findIndex((text) => text.startsWith(`// sdk/${path}`));
    if (index < 0) throw new Error(`dist/index.js has no module sdk/${path}.`);
    return index;
  };
  modules.splice(1, 0, ...modules.splice(find("generated/kernel.ts"), 1));
  const worker = modules.splice(find("generated/worker.ts"), 1);
  return modules.toSpliced(find("procedures/auto/exact.ts"), 0, ...worker).join("");
}

export function bundleCli(): Promise<Bundled> {
  return bundle("dist", {
    entryPoints: { cli: "sdk/cli/main.ts" },
    platform: "node",
    splitting: true,
    chunkNames: "chunks/cli-[hash]",
    banner: { js: "#!/usr/bin/env node" },
  });
}
