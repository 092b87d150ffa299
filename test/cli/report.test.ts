import { expect, test } from "vitest";
import { reportSections } from "../../cli/report.js";
import { allocate } from "../../sdk/index.js";
import { run } from "./command.js";

const reportOf = (instance, result = allocate(instance)) =>
  reportSections(instance, result, { brief: true }).flat().join("\n");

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
