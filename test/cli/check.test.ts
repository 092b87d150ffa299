import { expect, test } from "vitest";
import { ESTATE, run, saved } from "./command.js";

const GROUPS = { valuations: { Ann: { Flat: 4 }, Bo: { Barn: 2 } }, groups: { North: ["Ann"], South: ["Bo"] } };
const checked = (bundles, ...args) => run(["check", saved("estate.csv", ESTATE), "-", ...args], bundles);

test.each(
  [ESTATE, "5,3\n2,7\n1,1", "name,=1+1,10\n@Zoë,5,3\n2,2,7", JSON.stringify(GROUPS)].flatMap((file) => [
    ["--json", file],
    ["--csv", file],
  ]),
)("the command's own %s output passes (%#)", async (flag, file) => {
  const path = saved("values", file);
  const { status, stdout } = await run(["check", path, "-"], (await run([path, flag])).stdout);
  expect(stdout).toMatch(/Every item given +yes/);
  expect(status).toBe(0);
});

test.each([
  '{"Ann": ["Piano"], "Bo": ["Car", "Clock"]}',
  '[{"agent": "Ann", "items": ["Piano"]}, {"agent": "Bo", "items": ["Car", "Clock"]}]',
  "Our division\n\nagent,item\nAnn,Piano\nBo,Car\nBo,Clock\n",
  "Item;Person\r\nPiano;Ann\r\nCar;Bo\r\nClock;Bo\r\n",
])("a division written by hand is read: %j", async (bundles) => {
  const { status, stdout } = await checked(bundles, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ envyFree: true, complete: true });
  expect(status).toBe(0);
});

test.each([
  ['{"Ann": ["Piano", "Car", "Clock"], "Bo": []}', /\(EF1\) +no +Bo still envies Ann by 30\./],
  ['{"Ann": ["Piano"], "Bo": ["Car"]}', /Every item given +no +Clock is left over\./],
])("%s exits 1 and shows why", async (bundles, reason) => {
  expect(await checked(bundles)).toEqual({ status: 1, stdout: expect.stringMatching(reason), stderr: "" });
});

test.each([
  ['{"Ann": ["Harp"], "Bo": []}', [], '"Harp"'],
  ["Ann,Piano", [], 'the headings "agent" and "item"'],
  ["agent,item\nAnn,Car\nBo,Harp", [], 'Row 3: "Harp" is not among the 3 items'],
  ["agent,item\n,Piano", [], "Row 2 names no agent"],
  ["agent,item,payment\nAnn,Piano,1\nAnn,Car,2", [], 'Row 3 gives "Ann" a second payment'],
  ["agent;item;payment\nAnn;Piano;1.200", [], 'Row 2 has the payment "1.200"'],
  ["paper,action,email\nPiano,conflict,Ann", [], 'Row 2 has the action "conflict"'],
  ["{}", ["--method", "draft"], "--method does not apply to check"],
  ["{}", ["third.json"], "got 3 files"],
])("%j with %j exits 2 and names the cause", async (bundles, args, cause) => {
  expect(await checked(bundles, ...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

const BIDS = "name,1,2,3\nida@example.org,3,1,0\njoel@example.org,1,2,0\nkemi@example.org,0,0,0\n";

test.each([
  [ESTATE, "--cash -100.01 --weight Ann=2", "--json"],
  [ESTATE, "--cash -100.01 --weight Ann=2", "--csv"],
  [ESTATE, "--cash 0 --assign Ann=Piano,Car,Clock", "--csv --by-item"],
  [ESTATE, "--meaning cost", "--csv"],
  [BIDS, "--max-seats 1 --meaning rank", "--csv --by-item"],
  [BIDS, "--min-seats 2 --max-seats 2", "--hotcrp"],
  [BIDS, "--min-load 2 --max-load 2 --agents-in columns --max-seats 2", "--hotcrp"],
])("every output is judged as its result was (%#)", async (file, rules, output) => {
  const args = [saved("values.csv", file), ...rules.split(" ")];
  const { fairness } = JSON.parse((await run([...args, "--json"])).stdout);
  const { stdout } = await run(
    ["check", args[0], "-", ...args.slice(1), "--json"],
    (await run([...args, ...output.split(" ")])).stdout,
  );
  expect(JSON.parse(stdout)).toEqual(fairness);
  expect(fairness).toMatchObject({ complete: true, feasible: true });
});

test.each([
  ["agent;item;payment\nAnn;Piano;-49,50\nAnn;Car;\nAnn;Clock;\nBo;;49,50", /Bo envies Ann by 1\./],
  ["agent,item,payment\nAnn,Piano,-50\nAnn,Car,-50\nAnn,Clock,-50\nBo,,50", /^Envy-free +yes/],
  ["agent,item,payment\nAnn,Piano,-50\nBo,Car,40\nBo,Clock,", /constraints +no +The payments sum to -10/],
])("payments count, written once or on every row (%#)", async (bundles, verdict) => {
  expect((await checked(bundles, "--cash", "0")).stdout).toMatch(verdict);
});

test("--maximin and --subsidy add each agent's share, and the money that would end envy", async () => {
  const bundles = '{"Ann": ["Piano", "Car"], "Bo": ["Clock"]}';
  const { stdout } = await checked('{"Ann": ["Clock"], "Bo": ["Piano", "Car"]}', "--maximin", "--subsidy");
  expect(stdout).toMatch(/Ann +20 +50 +no\nBo +90 +30 +yes/);
  expect(stdout).toContain("The least outside money that ends all envy is 60: 60 to Ann.");
  expect((await checked(bundles, "--subsidy")).stdout).toMatch(/No money can end the envy.* an envy of 10 /);
  expect(JSON.parse((await checked(bundles, "--maximin", "--subsidy", "--json")).stdout)).toMatchObject({
    maximinShares: [{ low: 50 }, { low: 30 }],
    subsidy: { possible: false },
  });
});

test("without cash, a word under payment is passed over", async () => {
  const args = ["check", saved("estate.csv", ESTATE), "test/cases/check-payment-column.csv"];
  expect(await run(args)).toMatchObject({ status: 0 });
  expect(await run([...args, "--cash", "0"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"paid"') });
});
