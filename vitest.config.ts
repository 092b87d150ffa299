import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Beside those named *.slow.test.ts: files that take seconds of CPU time, for exhaustive oracles or for processes. */
const SLOW = [
  /\.slow\.test/,
  /solver\/search\/(?!jobs|flow|one-each)/,
  /solver\/(fuzz|shares|draw\/order|money\/(bounds|cash)|engine\/(numbers|termination))/,
  /solver\/procedures\/(auto|chores|constraints|groups|market)/,
  /formats\/(excel|numbers|oddities|sizes)/,
  /cli\/(?!report|jobs)/,
  /recipes|released|worker\/start/,
];

const unsorted = new Set(
  readdirSync("test", { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".test.ts"))
    .map((path) => `test/${path.replaceAll("\\", "/")}`),
);

/** Each file goes to the first project that wants it. */
const take = (wants: (path: string, source: string) => boolean): string[] =>
  [...unsorted].filter((path) => wants(path, readFileSync(path, "utf8")) && unsorted.delete(path));

const browser = take((_, source) => /\/(browser|visitor|chromium)\.js"/.test(source));
const workerd = take((_, source) => /\/(edge|miniflare|restarts)\.js"/.test(source));
// The quick tests share their modules, so one that replaces a module or a global cannot be among them.
const slow = take(
  (path, source) => SLOW.some((pattern) => pattern.test(path)) || /vi\.(mock|stub|reset)|useWasm/.test(source),
);

export default defineConfig({
  test: {
    maxWorkers: Math.min(Math.max(2, availableParallelism() - 1), 6),
    projects: [
      { name: "quick", include: [...unsorted], isolate: false },
      { name: "slow", include: slow },
      { name: "workerd", include: workerd },
      { name: "browser", include: browser, globalSetup: "test/support/setup.ts" },
    ].map((test) => ({ test: { ...test, testTimeout: 120_000, hookTimeout: 180_000 } })),
  },
});
