import { expect, test } from "vitest";
import { reportSections } from "../../cli/report.js";
import { allocate } from "../../sdk/index.js";
import { ESTATE, run } from "./command.js";

const reportOf = (instance, result = allocate(instance)) =>
  reportSections(instance, result, { brief: true }).flat().join("\n");

test("the seed is told also where nobody is envious, since it may have chosen between equal bundles", () => {
  const twins = { valuations: { Ann: { Boat: 1, Hut: 1 }, Bo: { Boat: 1, Hut: 1 } } };
  expect(reportOf(twins, allocate(twins, { seed: "spring" }))).toContain('by a draw with the seed "spring"');
});

test("empty seats are spoken of only where one may stay empty", () => {
  const valuations = [
    [2, 1],
    [2, 1],
    [3, 1],
    [4, 1],
  ];
  const [fixed, free] = [2, 0].map((min) =>
    reportOf({ valuations, loads: { min: 1, max: 1 }, seats: { min, max: 2 } }),
  );
  expect(fixed).toContain("No division within the rules is envy-free.");
  expect(free).toContain("is envy-free, unless it leaves a wanted seat empty.");
});

test("with cash, a division that is kept is not said to change nothing", () => {
  const report = reportOf({ valuations: [[9], [5]], cash: 0, previous: { 0: [0] } });
  expect(report).toMatch(/^No item changes hands.\nThe payments are worked out afresh/);
});

test("with unequal shares, the worst off is told of without a unit that nobody typed", () => {
  const instance = {
    valuations: [
      [10, 10, 10],
      [10, 10, 10],
    ],
    weights: { 0: 2 },
  };
  expect(reportOf(instance, allocate(instance, { goal: "least" }))).toMatch(/worst off gets is equal to the\sbest/);
});

test("costs are shown as they were typed", async () => {
  const { stdout } = await run(["--meaning", "cost"], "name,Mop,Bins\nAnn,9,1\nBo,9,1");
  expect(stdout).toMatch(/^Agent +Cost +Items\n/);
  expect(stdout).toContain("bears 4 more than a fair share");
  expect(stdout).toContain("No division within the rules is envy-free.");
  expect(stdout).not.toMatch(/-\d/);
});

test("ranks are shown as choices, with no points, and with the seats that stay empty", async () => {
  const file = "name,1st choice,2nd choice\nAnn,Bees,Maps\nBo,Bees,Tides\nCy,Bees,Maps";
  const { stdout } = await run(["--max-load", "1", "--max-seats", "2", "--brief"], file);
  expect(stdout).toMatch(/^Agent +Items\n/);
  expect(stdout).toContain("1st choice: 2, 2nd choice: 1.\n3 spare seats: ");
  expect(stdout).not.toMatch(/ by \d/);
});

test("payments have their columns, and the report says who pays whom", () => {
  const report = reportOf({
    valuations: { Ann: { Piano: 101 }, Bo: { Piano: 101 } },
    assigned: { Ann: ["Piano"] },
    cash: 0,
  });
  expect(report).toMatch(/Pays +Receives +Items\nAnn +101 +50\.50 +Piano\nBo +0 +50\.50 +\(nothing\)/);
  expect(report).toContain("Ann pays Bo 50.50.");
  expect(report).not.toContain("Everybody gets an item");
});

test("the verdict names those who get nothing, or nothing that they want", () => {
  const report = reportOf({
    agents: ["Ann", "Bo", "Cy"],
    valuations: [
      [5, 0],
      [0, 0],
      [0, 0],
    ],
    assigned: { Bo: [1] },
  });
  expect(report).toMatch(/Everybody gets an item +no +1 of 3 gets nothing: Cy\./);
  expect(report).toMatch(/Everybody gets one they want +no +1 of 3 gets only what is worth 0 to them: Bo\./);
  expect(report).toContain("say how many with --max-seats");
});

test("a result that misses EF1 ends with a warning, also where only CSV is printed", async () => {
  const args = ["--assign", "Ann=a,b"];
  const file = "name,a,b\nAnn,1,1\nBo,1,1";
  expect((await run(args, file)).stdout).toMatch(/\(EF1\) +no .*Warning: this division is not EF1\.\n$/s);
  expect((await run([...args, "--csv"], file)).stderr).toContain("not EF1");
});

test.each([
  ["nash", { nash: 99.69, total: 1 }, { nash: 100, total: 9 }, "This is within 0.4% of the best possible."],
  ["total", { nash: 1, total: 90.05 }, { nash: 9, total: 100 }, "The total is within 10% of the best possible."],
  ["envy-free", { nash: null, total: -102.45 }, { nash: null, total: -100 }, "The total is within 2.5% of the best"],
  ["nash", { nash: 5, total: 5 }, { nash: null, total: null }, "A better division may exist."],
])("under the goal %s, the gap from %j to %j is rounded up", (goal, reached, bounds, sentence) => {
  const instance = { valuations: [[1]] };
  const result = { ...allocate(instance), goal, optimal: false, welfare: { ...reached, bounds } };
  expect(reportOf(instance, result)).toContain(sentence);
  expect(reportOf(instance, { ...result, optimal: true })).toContain("proved to be the best possible");
});

const SAME_LISTS = ["test/cases/same-lists.csv", "--max-load", "1", "--max-seats"];

test("where lists are the same and seats too few, a draw decides and says so", async () => {
  const { stdout, stderr } = await run([...SAME_LISTS, "2"]);
  expect(stderr).toMatch(/The draw decided: .* give --seed\./);
  expect(stdout).toContain('by a draw with the seed "a9885bc146f1": Ada, Finn, Dov, Ben, Esme and Cleo.');
  expect(stdout).toMatch(/^Ben gets Loom .* Ada and Finn gave the same list, and were earlier in the draw\.$/m);
  expect(stdout).toContain("2 of 6 get nothing: Cleo and Esme.");
});

test("where they are enough, all are placed under any goal, and envy-free is not advised", async () => {
  for (const goal of [[], ["--goal", "envy-free"]]) {
    const { stdout } = await run([...SAME_LISTS, "3", ...goal]);
    expect(stdout).toContain("1st choice: 3, 2nd choice: 3.");
    expect(stdout).not.toMatch(/--goal envy-free|An envy-free division exists/);
  }
});

test("a lottery tells each their turn, and whether lying could have paid", async () => {
  const { stdout } = await run([...SAME_LISTS, "2", "--method", "lottery", "--seed", "7"]);
  expect(stdout).toContain("Dov was 5th of 6 to pick.");
  expect(stdout).toContain("Nobody could have gained by misstating their wishes.");
  expect((await run(["--method", "lottery"], ESTATE)).stdout).toContain("Somebody may gain by misstating");
});

test("the goal least shows what the worst off gets, beside its bound", async () => {
  expect((await run(["--goal", "least", "--max-load", "1"], "name,A,B\nAnn,9,4\nBo,5,1\n")).stdout).toContain(
    "The worst off gets 4, and no division within the rules, fair or not, makes that more.",
  );
});

test("a refusal over a minimum of seats offers --may-close, and the result then names what does not run", async () => {
  const words = ["test/cases/teams.csv", "--min-load", "1", "--max-load", "1", "--min-seats", "3", "--max-seats", "4"];
  expect((await run(words)).stderr).toContain("let items with too few not run (--may-close)");
  expect((await run([...words, "--may-close"])).stdout).toContain("Mill does not run.");
});
