// The slow steps. Each runs in a process of its own, and only when something that it reads has changed.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cached } from "./cache.js";
import type { Files } from "./output.js";

const ASSEMBLE = "scripts/building/assemble.ts";

export async function compileKernel(): Promise<Buffer> {
  const compiled = await cached("kernel", [ASSEMBLE, "asconfig.json", "assembly"], (folder) =>
    run("kernel", ["--import", "tsx", ASSEMBLE, "--config", "asconfig.json", "--outFile", `${folder}/kernel.wasm`]),
  );
  return compiled["kernel.wasm"];
}

/** Only the declarations that an entry point leads to. */
export async function declareTypes(): Promise<Files> {
  const project = "scripts/tsconfig.types.json";
  const inputs = [project, "tsconfig.json", "assembly", "solver", "formats", "sdk"];
  const declared = await cached("types", inputs, (folder) =>
    run("types", ["node_modules/typescript/bin/tsc", "--project", project, "--outDir", folder]),
  );
  const reached = new Set(["sdk/index.d.ts", "sdk/client.d.ts", "sdk/excel.d.ts"]);
  for (const path of reached) {
    for (const [, module] of String(declared[path]).matchAll(/"(\.\.?\/[^"]+)\.js"/g))
      reached.add(new URL(`${module}.d.ts`, `types:/${path}`).pathname.slice(1));
  }
  return Object.fromEntries([...reached].map((path) => [`types/${path}`, declared[path]]));
}

async function run(name: string, command: string[]): Promise<void> {
  const [status] = await once(spawn(process.execPath, command, { stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error(`Compiling the ${name} failed.`);
}
