import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readArguments } from "../cli/arguments.js";
import { loadInstance } from "../cli/input.js";
import { CLI, run } from "./cli/command.js";
import { verdictOn } from "./support/rules-oracle.js";

const [, ...recipes] = readFileSync("docs/recipes.md", "utf8").split(/^## /m);
const blockOf = (text, language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(text)[1];

// Later recipes use the files of earlier ones, so they share a folder.
const cwd = mkdtempSync(join(tmpdir(), "envy-graph-"));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, "envy-graph"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };

const printed = new Map();
beforeAll(async () => {
  for (const recipe of recipes) {
    for (const [, name, contents] of recipe.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```/gms))
      writeFileSync(join(cwd, name), contents);
    printed.set(recipe, (await promisify(execFile)("sh", ["-ec", blockOf(recipe, "sh")], { cwd, env })).stdout);
  }
});

const ENVY_FREE = ["An estate", "Chores", "Rooms and rent", "Courses"];

test("there is a recipe for each job", () => {
  expect(recipes).toHaveLength(13);
});

test.each(recipes.map((recipe) => [recipe.split("\n")[0], recipe]))("%s works as written", async (title, recipe) => {
  const [script, shown] = [blockOf(recipe, "sh"), blockOf(recipe, "text")];
  expect(shown).not.toBe("");
  expect(printed.get(recipe).slice(0, shown.length)).toBe(shown);

  const words = /^envy-graph ([^|>\n]*)/m
    .exec(script)[1]
    .match(/\S+/g)
    .filter((word) => !["--by-item", "--csv", "--hotcrp"].includes(word))
    .map((word) => (/\.(csv|json)$/.test(word) ? join(cwd, word) : word));
  const { files, flags } = readArguments(words);
  const verdict = verdictOn(
    (await loadInstance(files[0], flags)).instance,
    JSON.parse((await run([...words, "--json"])).stdout),
  );
  expect(verdict).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
  if (ENVY_FREE.includes(title)) expect(verdict.envyFree).toBe(true);
});

test("the order that sha256sum gives is the one that the command prints", () => {
  const [order, ...sums] = blockOf(recipes.at(-1), "text").trim().split("\n");
  expect(sums.map((line) => line.split(" ")[1])).toEqual(order.match(/[A-Z]\w+/g));
});

test("the command's page shows what the command prints", async () => {
  const page = readFileSync("docs/cli.md", "utf8");
  expect((await run(["--brief"], blockOf(page, "csv"))).stdout).toBe(blockOf(page, "text"));
});
