import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth, chores, expectFair, forAll, itemsOf, mixtures, randomRows } from "../../support/generators.js";
import { additive, isCompleteAndEF1, isEF1, range, replay } from "../../support/oracle.js";

const methods = ["classic", "stream", "auto"];

test.each(methods)("%s: chores and mixtures are EF1 after every step", (method) => {
  forAll(400, fc.oneof(chores(), mixtures()), (valuations) => {
    const value = additive(valuations);
    const result = allocateOnBoth({ valuations }, { method, trace: true });
    expectFair(result, value, range(valuations[0].length));
    expect(replay(result.trace, valuations.length).every((bundles) => isEF1(value, bundles))).toBe(true);
  });
});

test.each(methods)("%s: more items than the window, with few goods among the chores", (method) => {
  for (const [n, shift] of [
    [3, 800],
    [9, 900],
    [35, 990],
    [35, 1000],
  ]) {
    const valuations = randomRows(n, 300, n, (next) => Math.floor(next() * 1000) - shift);
    expectFair(allocateOnBoth({ valuations }, { method }), additive(valuations), range(300));
  }
});

test.each(methods)("%s: the mixture that removing arbitrary cycles would break stays EF1", (method) => {
  const valuations = [
    [0, -9, -2, -5],
    [5, -6, -7, 0],
    [-8, -1, -5, -3],
  ];
  expectFair(allocateOnBoth({ valuations }, { method }), additive(valuations), range(4));
});

test("of two envy cycles among chores, only the top-trading one keeps EF1", () => {
  const valuations = [
    [-1, -4, -2, -3, 0, -1],
    [-2, -1, -2, -2, -3, -1],
    [-1, -3, -1, -1, -3, -10],
  ];
  const ef1 = (...bundles) =>
    check(
      { valuations },
      bundles.map((items, agent) => ({ agent, items })),
    ).ef1;
  expect(ef1([0, 3], [1, 4], [2, 5])).toBe(true);
  expect(ef1([0, 3], [2, 5], [1, 4])).toBe(false);
  expect(ef1([2, 5], [1, 4], [0, 3])).toBe(true);
  for (const method of methods) expectFair(allocateOnBoth({ valuations }, { method }), additive(valuations), range(6));
});

test("one agent's good goes to them, not to somebody for whom it is a chore", () => {
  const result = allocateOnBoth(
    {
      valuations: [
        [-5, 3],
        [4, -1],
      ],
    },
    { method: "classic" },
  );
  expect(itemsOf(result)).toEqual([[1], [0]]);
  expect(result.procedure).toBe("classic with top trading");
});

dataTest("real joke ratings, liked and disliked, come out complete and EF1", () => {
  const lines = readData("jester-20x100.csv").toString().trim().split(/\r?\n/).slice(1);
  const valuations = lines.map((line) => line.split(",").slice(1).map(Number));
  expect([valuations.length, valuations[0].length]).toEqual([20, 100]);
  for (const method of methods)
    expect(isCompleteAndEF1({ valuations }, allocateOnBoth({ valuations }, { method }))).toBe(true);
});
