import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CLI, run, saved } from "./cli/command.js";
import { verdictOn } from "./support/rules-oracle.js";

const [opening, ...recipes] = readFileSync("docs/recipes.md", "utf8").split(/^## /m);
const blockOf = (text, language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(text)[1];

test("there is a recipe for each job", () => {
  expect(recipes).toHaveLength(6);
});

test.each(recipes.map((recipe) => [recipe.split("\n")[0], recipe]))("%s works as written", async (title, recipe) => {
  const example = blockOf(recipe, "js");
  // `allocate` is wrapped only to learn the instance, for the oracle.
  const program = `${blockOf(opening, "js").replace("allocate,", "allocate as solve,")}
    let instance; const allocate = (given) => solve(instance = given);
    ${example} console.log(JSON.stringify({ instance, result }));`;
  const cwd = dirname(saved("recipe.mjs", program));
  for (const [, name, contents] of recipe.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```/gms))
    writeFileSync(join(cwd, name), contents);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/envy-graph"), "junction");
  const env = { ...process.env, FORCE_COLOR: "0" };
  const node = async (...words) => (await promisify(execFile)(process.execPath, words, { cwd, env })).stdout;

  const [, ...words] = blockOf(recipe, "sh").trim().split(" ");
  const shown = blockOf(recipe, "text");
  expect((await node(CLI, ...words)).slice(0, shown.length)).toBe(shown);

  const [printed, json] = (await node("recipe.mjs")).split("\n");
  expect(printed).toBe(/^console\.log.*; \/\/ (.*)$/m.exec(example)[1]);
  const { instance, result } = JSON.parse(json);
  const byCommand = JSON.parse(await node(CLI, ...words.filter((word) => word !== "--by-item"), "--json"));
  expect(byCommand.bundles).toEqual(result.bundles);
  const envyFree = title !== "Projects";
  expect(verdictOn(instance, result)).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0, envyFree });
});

test("the command's page shows what the command prints", async () => {
  const page = readFileSync("docs/cli.md", "utf8");
  expect((await run(["--brief"], blockOf(page, "csv"))).stdout).toBe(blockOf(page, "text"));
});
