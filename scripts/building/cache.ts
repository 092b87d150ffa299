import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { filesIn, readFolder } from "./output.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * The files that `make` writes into a folder. It runs only when one of the `inputs`, which are files and folders, has
 * changed. Several processes may ask at once.
 */
export async function cached(
  name: string,
  inputs: string[],
  make: (folder: string) => Promise<void>,
): Promise<Record<string, Buffer>> {
  const shelf = join(ROOT, "build/cache", name);
  // It pins the tools' versions.
  const digest = digestOf(["package.json", ...inputs]);
  if (!existsSync(join(shelf, digest))) {
    mkdirSync(shelf, { recursive: true });
    const draft = mkdtempSync(`${shelf}-`);
    try {
      await make(draft);
      for (const stale of readdirSync(shelf))
        if (stale !== digest) rmSync(join(shelf, stale), { recursive: true, force: true });
      renameSync(draft, join(shelf, digest));
    } catch (error) {
      // Unless another process was faster.
      if (!existsSync(join(shelf, digest))) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return readFolder(join(shelf, digest));
}

function digestOf(inputs: string[]): string {
  const hash = createHash("sha256");
  for (const input of inputs) {
    const isFolder = statSync(join(ROOT, input)).isDirectory();
    for (const path of isFolder ? filesIn(join(ROOT, input)).map((file) => `${input}/${file}`) : [input])
      hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex").slice(0, 16);
}
