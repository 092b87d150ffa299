// The AssemblyScript compiler, with this script's arguments, taught to read the files that are plain TypeScript too.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

// Its own declarations would make i32 and the like global a second time.
const COMPILER: string = "assemblyscript/asc";
const asc: { main(words: string[], host: object): Promise<{ error: Error | null }> } = await import(COMPILER);

const SCRIPT_MACHINE = resolve("assembly/search/machine.ts");

/** It knows neither ".js" nor "type" in an import, and has a machine of its own. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  if (path === SCRIPT_MACHINE) return 'export * from "../simd/machine";';
  if (!existsSync(path)) return null;
  const source = readFileSync(path, "utf8");
  return source.replace(/^import [^;]*;/gm, (line) => line.replace(/\btype /g, "").replace('.js"', '"'));
}

const { error } = await asc.main(process.argv.slice(2), { readFile, stdout: process.stdout, stderr: process.stderr });
process.exitCode = error ? 1 : 0;
