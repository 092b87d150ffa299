// The slow steps. Each runs in a process of its own, and only when something that it reads has changed.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type Files, filesIn, readFolder } from "./output.js";

export async function compileKernel(): Promise<Buffer> {
  const sources = ["asconfig.json", ...sourcesIn("assembly")];
  const compiled = await compile("kernel", sources, (folder) => [
    ...["--import", "tsx", "scripts/building/assemble.ts"],
    ...["--config", "asconfig.json", "--outFile", `${folder}/kernel.wasm`],
  ]);
  return compiled["kernel.wasm"];
}

/** Only the declarations that an entry point leads to. */
export async function declareTypes(): Promise<Files> {
  const project = "scripts/tsconfig.types.json";
  const declared = await compile(
    "types",
    [project, "tsconfig.json", ...["assembly/search", "solver", "formats", "sdk"].flatMap(sourcesIn)],
    (folder) => ["node_modules/typescript/bin/tsc", ...["--project", project, "--outDir", folder]],
  );
  const reached = new Set(["sdk/index.d.ts", "sdk/excel.d.ts"]);
  for (const path of reached) {
    for (const [, module] of String(declared[path]).matchAll(/"(\.\.?\/[^"]+)\.js"/g))
      reached.add(new URL(`${module}.d.ts`, `types:/${path}`).pathname.slice(1));
  }
  return Object.fromEntries([...reached].map((path) => [`types/${path}`, declared[path]]));
}

function sourcesIn(folder: string): string[] {
  return filesIn(folder).map((path) => `${folder}/${path}`);
}

async function compile(
  name: string,
  inputs: string[],
  command: (folder: string) => string[],
): Promise<Record<string, Buffer>> {
  const folder = `build/cache/${name}`;
  const stamp = `${folder}.sha256`;
  const hash = createHash("sha256").update(command(folder).join(" "));
  // package.json pins the compilers' versions.
  for (const path of ["package.json", ...inputs]) hash.update(path).update(readFileSync(path));
  const digest = hash.digest("hex");
  if (!existsSync(folder) || !existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
    for (const path of [stamp, folder]) rmSync(path, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const [status] = await once(spawn(process.execPath, command(folder), { stdio: "inherit" }), "exit");
    if (status !== 0) throw new Error(`Compiling the ${name} failed.`);
    writeFileSync(stamp, digest);
  }
  return readFolder(folder);
}
