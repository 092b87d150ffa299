import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".test.ts"))
  .map((path) => `test/${path.replaceAll("\\", "/")}`);

const importing = (module: RegExp): string[] => files.filter((path) => module.test(readFileSync(path, "utf8")));

const inBrowser = importing(/\/(browser|visitor|chromium)\.js"/);
const onWorkerd = importing(/\/(edge|miniflare|restarts)\.js"/).filter((path) => !inBrowser.includes(path));

// Every file is in one project, by what it starts. `npm run test:quick` runs the first.
export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { name: "quick", include: files, exclude: [...inBrowser, ...onWorkerd] },
      { name: "workerd", include: onWorkerd },
      { name: "browser", include: inBrowser, globalSetup: "test/support/setup.ts" },
    ].map((test) => ({ test: { ...test, testTimeout: 120_000, hookTimeout: 180_000 } })),
  },
});
