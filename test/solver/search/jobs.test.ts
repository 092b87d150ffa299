// Real jobs with their rules, judged by the oracle. The figures are those of the best public methods, or better.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allocate, parse } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth } from "../../support/generators.js";
import { verdictOn } from "../../support/rules-oracle.js";

const real = (file) => parse(readData(file)).instance;
const small = (file) => parse(readFileSync(`test/cases/${file}`)).instance;
const holdings = ({ bundles }) => Object.fromEntries(bundles.map(({ agent, items }) => [agent, items.join(" ")]));
const values = ({ bundles }) => bundles.map(({ value }) => value);

function fairly(instance, options?) {
  const result = allocateOnBoth(instance, options);
  const verdict = verdictOn(instance, result);
  expect(verdict).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
  expect(result.welfare.bounds.total).toBeGreaterThanOrEqual(verdict.total - 1e-9);
  expect(result.welfare.bounds.nash ?? -1).toBeGreaterThanOrEqual(verdict.nash ?? -1);
  return { ...verdict, result };
}

dataTest("MIDL's papers get three reviewers each, at nearly the largest total", () => {
  const { total, nash } = fairly(real("midl.json"));
  expect(total).toBeGreaterThanOrEqual(201);
  expect(nash).toBeGreaterThanOrEqual(1.65);
  const largest = fairly(real("midl.json"), { goal: "total" });
  expect([largest.total.toFixed(2), largest.result.optimal]).toEqual(["201.88", true]);
});

dataTest("with two papers for every reviewer, MIDL beats FairSequence on the total, Nash welfare and the least", () => {
  const instance = { ...real("midl.json"), seats: { min: 2, max: 4 } };
  const { total, nash, least, result } = fairly(instance);
  expect(total).toBeGreaterThanOrEqual(141);
  expect(nash).toBeGreaterThanOrEqual(1.16);
  expect(least).toBeGreaterThanOrEqual(0.5);
  expect(result.welfare.bounds.total.toFixed(2)).toBe("150.04");
  expect(fairly(instance, { goal: "total" }).total).toBeGreaterThanOrEqual(148);
});

dataTest("AAMAS 2015's papers get three different reviewers each, without a conflict", () => {
  const { nash, result } = fairly({
    ...real("00037-00000001.cat"),
    seats: { min: 3, max: 3 },
    loads: { min: 8, max: 10 },
  });
  expect(nash).toBeGreaterThanOrEqual(20.8);
  expect(result.welfare.bounds.total).toBe(4_308);
});

dataTest("every student at UMass gets a course, also with a sixth of the seats", () => {
  const instance = real("umass-courses.json");
  const { total, least } = fairly(instance);
  expect(total).toBeGreaterThanOrEqual(14_400);
  expect(least).toBeGreaterThan(0);
  const fewer = Object.entries(instance.seats.items).map(([item, { max }]) => [item, { max: Math.ceil(max / 6) }]);
  expect(fairly({ ...instance, seats: { items: Object.fromEntries(fewer) } }).least).toBeGreaterThan(0);
});

dataTest("every student gets one project that they ranked", () => {
  const { least, result } = fairly({ ...real("00038-00000001.soi"), loads: { min: 1, max: 1 }, seats: { max: 1 } });
  expect(least).toBeGreaterThan(0);
  expect(result.optimal).toBe(true);
  expect(result.spare).toHaveLength(61 - 35);
});

test("a chore that only one can do is still counted as work", () => {
  expect(values(fairly(small("chore-only-one-can-do.json")).result)).toEqual([-180, -180]);
});

test("with one item each, nobody is left with one that they did not rank", () => {
  const { result } = fairly(small("one-each-unranked.json"));
  expect(holdings(result)).toEqual({ Ida: "Maps", Joel: "Bees", Kemi: "Tides", Lev: "Kites" });
});

test("chores are divided without envy where they can be, and else as evenly as they can be", () => {
  // Mop alone for Ida, at 31 and 44, is envy-free too. This is both more even and less work.
  const free = fairly(small("chores-envy-free.csv"));
  expect([values(free.result), free.envyFree]).toEqual([[-35, -36], true]);
  const { result } = fairly(small("chores-equal.csv"));
  expect([values(result).sort(), result.envyFreeExists]).toEqual([[-44, -56], false]);
});

test("heirs are told that envy can be avoided, and the goal envy-free avoids it", () => {
  expect(allocate(small("heirlooms.csv"))).toMatchObject({ fairness: { envyFree: false }, envyFreeExists: true });
  expect(fairly(small("heirlooms.csv"), { goal: "envy-free" }).envyFree).toBe(true);
});

dataTest("the goal least lifts MIDL's worst paper to near the best that it can get, with EF1", () => {
  for (const seats of [{ max: 4 }, { min: 2, max: 4 }]) {
    const { least, result } = fairly({ ...real("midl.json"), seats }, { goal: "least" });
    expect(least).toBeGreaterThanOrEqual(seats.min ? 0.92 : 0.94);
    expect(result.welfare.bounds.least.toFixed(3)).toBe("0.945");
  }
});
