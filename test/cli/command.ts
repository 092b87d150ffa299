import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.js");

export const ESTATE = "name,Piano,Car,Clock\nAnn,50,30,20\nBo,20,70,10\n";

/** Node has no pseudo-terminal, so this tells the command that its output is one. */
const TERMINAL = `data:text/javascript,for (const stream of [process.stdout, process.stderr]) Object.assign(stream, { isTTY: true, columns: 60 });`;

/** Runs the built command, as its users do. Its opening line, on what it read, is dropped unless it `keepsReading`. */
export function run(args, input = "", { terminal = false, keepsReading = false, env = {} } = {}) {
  return new Promise((done) => {
    const words = [...(terminal ? ["--import", TERMINAL] : []), CLI, ...args];
    const options = { maxBuffer: 2 ** 28, env: { ...process.env, TERM: "xterm", ...env } };
    const child = execFile(process.execPath, words, options, (_, stdout, stderr) => {
      const [read = ""] = keepsReading ? [] : (/^Read \d.*\n/.exec(stderr) ?? []);
      done({ status: child.exitCode, stdout, stderr: stderr.slice(read.length) });
    });
    child.stdin.on("error", () => {}).end(input);
  });
}

/** A file that lasts as long as the test. */
export function saved(name, contents) {
  const folder = mkdtempSync(join(tmpdir(), "envy-graph-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

export const largeMatrix = (agents, items) =>
  Array.from({ length: agents }, (_, i) => Array.from({ length: items }, (_, j) => ((i + 3) * (j + 7) ** 2) % 101));

/** The result for a file. `flags` is split at its spaces, and `words` are not. */
export async function divided(path, flags = "", ...words) {
  const { status, stdout, stderr } = await run([path, "--json", ...(flags.match(/\S+/g) ?? []), ...words]);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
