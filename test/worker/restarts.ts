// An edge that a test kills and starts again, and a folder for what must outlast it.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openEdge } from "./edge.js";

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "envy-graph-storage-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function start(options) {
  const edge = await openEdge(options);
  let isAlive = true;
  // Miniflare stops workerd with SIGKILL.
  const kill = async () => {
    if (isAlive) await edge.close();
    isAlive = false;
  };
  onTestFinished(kill);
  return { ...edge, kill };
}
