import { describe, expect, test } from "vitest";
import { allocate, explain } from "../../../sdk/index.js";
import { expectRefusal, itemsOf, randomRows } from "../../support/generators.js";
import { range } from "../../support/oracle.js";

const LOTTERY = { method: "lottery" };

test("it does not claim to be strategy-proof with several items each, where a lie can gain", () => {
  const instance = {
    valuations: [
      [5, 4, 1, 0.5],
      [0.5, 5, 4, 1],
    ],
  };
  const honest = allocate({ ...instance }, LOTTERY);
  const lying = allocate({ valuations: instance.valuations.with(0, [4, 5, 1, 0.5]) }, LOTTERY);
  expect([honest.guarantee, itemsOf(honest)[0], itemsOf(lying)[0]]).toEqual(["EF1", [0, 3], [0, 1]]);
  expect(allocate({ valuations: [[-1], [-2]], loads: { max: 1 } }, LOTTERY).guarantee).toBe("EF1");
});

const turnsOf = (instance, options) =>
  allocate(instance, { ...LOTTERY, trace: true, ...options }).trace.map(({ agent }) => agent);

test("turns go back and forth among equals, larger weights first, and an assigned item stands for a pick", () => {
  const valuations = range(3).map(() => range(9).map((item) => 9 - item));
  expect(turnsOf({ valuations })).toEqual([0, 1, 2, 2, 1, 0, 0, 1, 2]);
  expect(turnsOf({ valuations, weights: { 2: 2 } })).toEqual([2, 0, 1, 2, 1, 0, 2, 0, 1]);
  expect(turnsOf({ valuations, assigned: { 0: [0] } })).toEqual([0, 1, 2, 2, 1, 0, 0, 1, 2]);
  const { draw, notices } = allocate({ valuations, weights: { 2: 2 } }, { ...LOTTERY, seed: "x" });
  expect(turnsOf({ valuations }, { seed: "x" }).slice(0, 3)).toEqual(draw.order);
  expect(notices.at(-1)).toContain("picks earlier, but no more often");
  expect(allocate({ valuations }, LOTTERY).notices).toEqual([expect.stringContaining("give the option seed")]);
});

test("somebody with nothing left that they want waits, and takes only what a minimum needs", () => {
  const valuations = [
    [1, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ];
  const instance = { valuations, meaning: "rank", seats: { max: 1 } };
  expect(itemsOf(allocate({ ...instance, loads: { min: 1, max: 1 } }, LOTTERY))).toEqual([[0], [2], [1]]);
  expect(itemsOf(allocate({ ...instance, loads: { max: 1 } }, LOTTERY))).toEqual([[0], [], [1]]);
  const needed = { valuations: [[0, 0, 0]], loads: { min: 1 }, seats: { max: 1, items: { 2: { min: 1 } } } };
  expect(itemsOf(allocate(needed, LOTTERY))).toEqual([[2]]);
});

test.each([
  [{ cash: 0 }, "does not support cash"],
  [{ budgets: { 0: 5 } }, "does not support budgets"],
  [{ groups: { a: [0], b: [1, 2] } }, "does not support groups"],
  [{ previous: { 0: [0] } }, "keeps an earlier division"],
  [{ quotas: { teams: { per: "item", min: 2, orNone: true } }, seats: { max: 3 } }, 'cannot keep the quota "teams"'],
  [{ quotas: { some: { agents: [0, 1], items: [0, 1], max: 1 } } }, 'cannot keep the quota "some"'],
  [{ categories: { a: { items: [0, 1], cap: 1 }, b: { items: [1, 2], cap: 1 } } }, 'cannot keep the cap of "b"'],
])("what it cannot keep is refused by name: %j", (rules, message) => {
  expectRefusal(() => allocate({ valuations: randomRows(3, 4, 1), ...rules }, LOTTERY), "unsupported", message);
});

describe("those who lose are told why", () => {
  const agents = ["Ada", "Ben", "Cleo"];
  const instance = { agents, items: ["Kiln", "Loom"], meaning: "rank", loads: { max: 1 }, seats: { max: 1 } };
  const same = { ...instance, valuations: agents.map(() => [1, 2]) };
  const told = (given, result, place) => explain(given, result).find(({ agent }) => agent === result.draw.order[place]);

  test.each(["auto", "lottery"])("under %s", (method) => {
    const result = allocate(same, { method, seed: 1 });
    const [first, second, third] = result.draw.order;
    expect(told(same, result, 0).text).not.toContain("draw");
    expect(told(same, result, 1).sentences).toContain(`${first} gave the same list, and was earlier in the draw.`);
    expect(told(same, result, 2).lostDrawTo.toSorted()).toEqual([first, second].sort());
    expect(told(same, result, 2).text.includes(`${third} was 3rd of 3 to pick.`)).toBe(method === "lottery");
    for (const { text } of explain(same, { bundles: result.bundles })) expect(text).not.toContain("same list");
  });

  test("but the draw is not blamed for a rule", () => {
    const weighted = { ...same, weights: { Ada: 3, Ben: 2 } };
    for (const seed of range(6))
      for (const one of explain(weighted, allocate(weighted, { seed }))) expect(one.lostDrawTo).toBeUndefined();
  });

  test("a short list that won under auto gets a notice, whose advice takes its advantage away", () => {
    const short = {
      ...instance,
      agents: agents.slice(0, 2),
      valuations: [
        [1, 2],
        [1, 0],
      ],
    };
    const winners = (method) => range(40).filter((seed) => itemsOf(allocate(short, { method, seed }))[1][0] === "Kiln");
    expect(allocate(short).notices).toEqual([
      'A short list can pay: "Ben" got a first choice that somebody with a longer list missed. Ask everybody for as many choices, or choose by lottery.',
    ]);
    expect(winners("auto").length).toBe(40);
    expect(Math.abs(winners("lottery").length - 20)).toBeLessThan(10);
    expect(
      allocate({
        ...short,
        valuations: [
          [2, 1],
          [1, 0],
        ],
      }).notices,
    ).toEqual([]);
  });
});

test("past its limit it is refused, unless counting is enough to keep the rules", () => {
  const valuations = randomRows(2, 45_000, 1);
  expectRefusal(() => allocate({ valuations, seats: { max: 1 } }, LOTTERY), "too_large", 'Use method "auto".');
  expect(allocate({ valuations, loads: { max: 22_500 } }, LOTTERY).fairness.complete).toBe(true);
});
