// The AssemblyScript compiler, with this script's arguments, taught to read the files that are plain TypeScript too.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

// Its own declarations would make i32 and the like global a second time.
const COMPILER: string = "assemblyscript/asc";
const asc: { main(words: string[], host: object): Promise<{ error: Error | null }> } = await import(COMPILER);

/** The files that are for the TypeScript engine alone, and what stands in their place. */
const STAND_INS = new Map([
  [resolve("assembly/search/machine.ts"), 'export * from "../simd/machine";'],
  [resolve("assembly/graph/rows.ts"), 'export * from "../simd/rows";'],
]);

/** It knows neither ".js" nor "type" in an import. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  const source = STAND_INS.get(path) ?? readFileSync(path, "utf8");
  return source.replace(/^import [^;]*;/gm, (line) => line.replace(/\btype /g, "").replace('.js"', '"'));
}

const { error } = await asc.main(process.argv.slice(2), { readFile, stdout: process.stdout, stderr: process.stderr });
process.exitCode = error ? 1 : 0;
