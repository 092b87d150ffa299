import { expect, test } from "vitest";
import { withRules } from "../../cli/rules-file.js";
import { sharesAsWeights, weightsIn } from "../../cli/weights.js";
import { divided, ESTATE, run, saved } from "./command.js";

const sizes = ({ bundles }) => bundles.map(({ items }) => items.length);
const HEIRS = { agents: ["Ann", "Bo, Jr.", "Cy"], valuations: [[1], [1], [1]] };

test.each([
  [["Ann=1/2"], [2, 1, 1]],
  [["Ann=40%, Bo, Jr.=0.35"], [8, 7, 5]],
  [
    ["Ann=1/3", "Bo, Jr.=1/3", "Cy=1/3"],
    [1, 1, 1],
  ],
])("the shares %j are the weights %j", (texts, weights) => {
  expect(Object.values(sharesAsWeights(texts, HEIRS))).toEqual(weights);
});

test("weights are taken as typed, and agents without names go by their index", () => {
  expect(weightsIn(["Ann=2,Cy=.5"], HEIRS)).toEqual({ Ann: 2, Cy: 0.5 });
  expect(sharesAsWeights(["1=75%"], { valuations: [[1], [1]] })).toEqual({ 0: 1, 1: 3 });
});

test("later rules add to earlier ones, entry by entry", () => {
  const earlier = { loads: { max: 4, agents: { Ann: { max: 1 } } }, forbidden: { Ann: ["a"] }, cash: 5 };
  const later = { loads: { max: 3, agents: { Ann: { min: 1 } } }, forbidden: { Ann: ["a", "b"], Bo: ["c"] }, cash: 0 };
  expect(withRules(earlier, later)).toEqual({ ...later, loads: { max: 3, agents: { Ann: { min: 1, max: 1 } } } });
});

test("a limit in the file stands against a flag, with a notice", async () => {
  const file = "name,Max load,a,b,c,d,e,f\nAnn,1,9,9,9,9,9,9\nBo,,1,1,1,1,1,1\nCy,,1,1,1,1,1,2\n";
  const { stdout, stderr } = await run(["--min-load", "2", "--max-load", "3", "--json"], file);
  expect(sizes(JSON.parse(stdout)).sort()).toEqual([1, 2, 3]);
  expect(sizes(JSON.parse(stdout))[0]).toBe(1);
  expect(stderr).toContain('--min-load does not apply to 1 agent with a limit of their own: "Ann".');
});

test("the file, --rules and the flags all count, and the flags count last", async () => {
  const values = saved("values.csv", "name,a,b,c,d\nAnn,x,1,1,9\nBo,9,9,9,1\n");
  const rules = saved("rules.json", '{ "meaning": "cost", "forbidden": { "Ann": ["b"] }, "loads": { "max": 1 }, }');
  const result = await divided(values, "--max-load 3 --assign Ann=d --forbid Bo=c", "--rules", rules);
  expect(result.bundles).toEqual([
    { agent: "Ann", items: ["c", "d"], value: -10 },
    { agent: "Bo", items: ["a", "b"], value: -18 },
  ]);
});

test.each([["--cash -90"], ["--cash=-90"]])("%s is a bill", async (flags) => {
  const { bundles } = await divided(saved("estate.csv", ESTATE), flags);
  expect(bundles.map(({ payment }) => payment)).toEqual([-45, -45]);
});

test("--max-payment keeps an agent's part of a bill within it", async () => {
  const { bundles } = await divided(saved("estate.csv", ESTATE), "--cash -90 --max-payment Ann=30.50");
  expect(bundles.map(({ payment }) => payment)).toEqual([-30.5, -59.5]);
});

test("with loads or seats, PrefLib's rankings are ranks, so that a last choice beats none", async () => {
  const file = "# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 2\n2: 1,2\n";
  expect((await run(["--max-load", "1", "--max-seats", "1"], file)).stdout).toContain("1st choice: 1, 2nd choice: 1.");
  expect((await run([], file)).stdout).toMatch(/^Agent +Value/);
});

test.each([
  ["--max-load two", '--max-load is "two", but must be a whole number'],
  ["--max-load -1", '--max-load is "-1"'],
  ["--min-load 2 --max-load 1", "--min-load is above --max-load"],
  ["--min-seats 2", "--min-seats needs --max-seats"],
  [
    "--max-load 1",
    "Raise the max load to 2 (--max-load 2), or let items be left over, by seats with a max of 1 (--max-seats 1).",
  ],
  ["--max-load 2 --method draft", "Use --method auto"],
  ["--goal fair", '--goal is "fair"'],
  ["--cash 1,200", '--cash is "1,200", but must be a plain number'],
  ["--cash 0 --max-payment Ann=1,200", "must be one agent and a plain number, like Sam=700"],
  ["--cash 0 --max-payment Al=7", '--max-payment: "Al" is not among'],
  ["--max-payment Ann=7", "--max-payment limits payments, but there are none without --cash."],
  ["--cash -9 --max-payment Ann=2 --max-payment Bo=3", "lower the bill to 5 (--cash -5)"],
  ["--assign Piano", "must be like Ann=Piano"],
  ["--assign Al=Piano", '--assign: "Al" is not among the 2 agents: "Ann" and "Bo".'],
  ["--forbid Ann=Car,Harp", '--forbid: "Harp" is not among the 3 items'],
  ["--weight Ann=0", "above 0"],
  ["--share Ann=2", "--share adds up to 200%"],
  ["--share Ann=50%,Bo=40%", "adds up to 90%, but must be 100%"],
  ["--rules -", "Only one of the files can be standard input"],
  ["--rules test/cases/one-each-unranked.json", 'one-each-unranked.json: The file has an unknown field "valuations"'],
  ["--seed --json", "--seed needs a value."],
  ["--seed", "--seed needs a value."],
  ["--json=yes", "--json takes no value."],
  ["--maximin", "applies only to check"],
  ["--scores keen", "--scores is"],
])("%s exits 2 and names the cause", async (flags, cause) => {
  expect(await run(flags.split(" "), ESTATE)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});
