import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";

/** A project outside the checkout, into which the packed package is installed without the network. */
export function useConsumer() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "envy-graph-consumer-")));
  const folder = join(root, "project");
  const run = async (command, args, cwd = folder) =>
    (await promisify(execFile)(command, args, { cwd, shell: process.platform === "win32" })).stdout;
  const write = (files) => {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  };

  beforeAll(async () => {
    // From a copy with no scripts, because `prepare` would rebuild dist/ under the other tests.
    const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
    const copy = join(root, "package");
    for (const path of ["dist", "LICENSE"]) cpSync(path, join(copy, path), { recursive: true });
    writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
    const [{ filename }] = JSON.parse(await run("npm", ["pack", "--json", "--offline"], copy));
    write({ "package.json": '{ "private": true, "type": "module" }' });
    await run("npm", ["install", "--offline", "--no-audit", "--no-fund", join(copy, filename)]);
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return { folder, run, write };
}
