// Writing results. A server or a test may be reading them meanwhile, so no file is ever missing or half written.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** Contents by path, with forward slashes. */
export type Files = Record<string, Buffer | string>;

export function generate(name: string, source: string): void {
  replace(`generated/${name}.ts`, `// Written by scripts/build.ts.\n${source}\n`);
}

/** Makes a folder hold these files and no others. */
export function publish(folder: string, files: Files): void {
  for (const [path, contents] of Object.entries(files)) replace(join(folder, path), contents);
  for (const path of filesIn(folder)) if (!(path in files)) rmSync(join(folder, path));
}

export function readFolder(folder: string): Record<string, Buffer> {
  return Object.fromEntries(filesIn(folder).map((path) => [path, readFileSync(join(folder, path))]));
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

function replace(path: string, contents: Buffer | string): void {
  const bytes = Buffer.from(contents);
  if (existsSync(path) && readFileSync(path).equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, bytes, { mode: bytes.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644 });
  renameSync(`${path}.part`, path);
}
