// Builds dist/, which is all that the package ships, and the sources under sdk/generated/ that embed parts of it.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { thirdPartyNotices } from "./notices.js";

const bundled: Metafile[] = [];

async function bundle(options: BuildOptions): Promise<void> {
  const common = { bundle: true, format: "esm", target: "es2022", logLevel: "warning", legalComments: "none" } as const;
  bundled.push((await build({ ...common, ...options, metafile: true })).metafile);
}

function generate(file: string, name: string, text: string): void {
  mkdirSync("sdk/generated", { recursive: true });
  const source = `// Written by scripts/build.ts.\nexport const ${name}: string = ${JSON.stringify(text)};\n`;
  writeFileSync(`sdk/generated/${file}.ts`, source);
}

const { error } = await asc.main(["--config", "asconfig.json"], { stderr: process.stderr });
if (error) throw error;
// Hex is longer than base64, but compresses better because it keeps the bytes aligned.
generate("kernel", "KERNEL_HEX", readFileSync("dist/kernel.wasm", "hex"));
generate("version", "VERSION", JSON.parse(readFileSync("package.json", "utf8")).version);

if (existsSync("sdk/client/worker.ts")) {
  await bundle({ entryPoints: ["sdk/client/worker.ts"], outfile: "dist/worker.js", format: "iife", minify: true });
  generate("worker", "WORKER_SOURCE", readFileSync("dist/worker.js", "utf8"));
}

await bundle({
  entryPoints: ["sdk/index.ts", "sdk/excel.ts"].filter((file) => existsSync(file)),
  outdir: "dist",
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
});
if (existsSync("sdk/cli/main.ts")) {
  await bundle({
    entryPoints: { cli: "sdk/cli/main.ts" },
    outdir: "dist",
    platform: "node",
    splitting: true,
    chunkNames: "chunks/cli-[hash]",
    banner: { js: "#!/usr/bin/env node" },
  });
}
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(bundled));
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"], {
  stdio: "inherit",
});
