// What an organiser takes for granted, on instances too large for the exact search. exhaustive.test.ts has the small ones.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allocate, parse } from "../../../sdk/index.js";
import { allocateOnBoth, itemsOf, unlessImpossible } from "../../support/generators.js";
import { dice, instancesOf, plainNumbers } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { isEF1, isEnvyFree, keepsRules, modelOf, seatFillings, worth } from "../../support/rules-oracle.js";

const GOALS = [undefined, "total", "envy-free", "least"];
const valuesOf = ({ bundles }) => bundles.map(({ value }) => value);

test("the largest share gets the ring, where two items must do for three", () => {
  const { instance } = parse(readFileSync("test/cases/big-share.csv"));
  const weights = Object.fromEntries(instance.agents.map((agent) => [agent, agent === "Ada" ? 8 : 1]));
  for (const goal of GOALS)
    expect(
      allocateOnBoth({ ...instance, weights }, { goal }).bundles.find(({ agent }) => agent === "Ada").items,
    ).toContain("Ring");
});

test("where envy cannot be ended, a useless item is not left with the envious", () => {
  const valuations = [
    [0, 12, 2],
    [1, 1000, 100],
    [1000, 5, 100],
  ];
  expect(valuesOf(allocateOnBoth({ valuations, weights: { 2: 3 } }, { goal: "envy-free" }))).toEqual([0, 1000, 1100]);
});

test("the goal envy-free does not end envy by placing nobody", () => {
  const instance = {
    ...parse(readFileSync("test/cases/same-lists.csv")).instance,
    loads: { max: 1 },
    seats: { max: 3 },
  };
  const result = allocateOnBoth(instance, { goal: "envy-free" });
  expect([itemsOf(result).flat().length, result.envyFreeExists]).toEqual([6, false]);
});

test.each([6, 32])("%i reviewers with no bids get equal work", (reviewers) => {
  const valuations = range(reviewers).map(() => range(reviewers).map(() => 0));
  for (const goal of GOALS) {
    const result = allocateOnBoth({ valuations, seats: { min: 2, max: 2 }, loads: { max: 6 } }, { goal });
    expect(new Set(itemsOf(result).map(({ length }) => length))).toEqual(new Set([2]));
  }
});

/** Twins who differ in weight alone, silent agents, and seats that may stay empty. */
function larger(seed) {
  const d = dice(seed);
  const [n, m] = [d.int(8, 16), d.pick([d.int(5, 12), d.int(62, 75)])];
  const size = d.pick(Object.values(plainNumbers))(d, m);
  const sign = d.pick([1, 1, 1, -1]);
  const rows = range(n).map(() => range(m).map((item) => sign * size(item) + 0));
  const seats = m < 20 ? { min: d.int(0, 2), max: d.int(7, 8) } : d.pick([undefined, { max: 1 }, { min: 1, max: 2 }]);
  return {
    valuations: rows.map((row) => d.pick([row, row, row, rows[0], row.map(() => 0)])),
    ...(seats && { seats, loads: { max: Math.ceil((m * seats.max) / n) + d.int(-1, 1) } }),
    ...(d.chance(0.5) && { weights: { ...range(n).map(() => d.int(1, 3)) } }),
  };
}

/** Every allocation one transfer or one swap away, each with the two agents who take part. */
function* neighbours(bundles) {
  for (const [giver, given] of bundles.entries())
    for (const [taker, own] of bundles.entries())
      for (const item of giver === taker ? [] : given)
        for (const back of [undefined, ...own]) {
          const rest = given.filter((other) => other !== item).concat(back ?? []);
          yield [
            bundles.with(giver, rest).with(taker, own.filter((other) => other !== back).concat(item)),
            [giver, taker],
          ];
        }
}

function faultsOf(instance, goal) {
  const result = unlessImpossible(() => allocate(instance, { goal }));
  if (!result?.fairness.ef1) return [];
  const [model, bundles] = [modelOf(instance), itemsOf(result)];
  const mayBe = (other) => keepsRules(model, other) && isEF1(model, other);
  // An allocation without envy need not be traded for one with it.
  const isAsFair = (other) =>
    mayBe(other) && (result.goal !== "envy-free" || !result.fairness.envyFree || isEnvyFree(model, other));
  const imbalance = (some) => sum(some.map(({ length }, agent) => length ** 2 / model.weights[agent]));
  const faults = new Set(seatFillings(model, bundles).some(mayBe) ? ["leaves a wanted seat empty"] : []);
  for (const [other, agents] of neighbours(bundles)) {
    const gains = agents.map((agent) => worth(model, agent, other[agent]) - worth(model, agent, bundles[agent]));
    if (gains.some((gain) => gain < -1e-9)) continue;
    const helps = gains.some((gain) => gain > 1e-9);
    if ((helps || imbalance(other) < imbalance(bundles) - 1e-9) && isAsFair(other))
      faults.add(helps ? "levels down" : "leaves work uneven");
  }
  for (const [heavier, own] of bundles.entries()) {
    for (const [lighter, theirs] of bundles.entries()) {
      const isTwin =
        model.weights[heavier] > model.weights[lighter] && `${model.rows[heavier]}` === `${model.rows[lighter]}`;
      const isHurt =
        isTwin && worth(model, heavier, own) >= 0 && worth(model, heavier, own) < worth(model, heavier, theirs) - 1e-9;
      if (isHurt && mayBe(bundles.with(heavier, theirs).with(lighter, own))) faults.add("hurts the heavier");
    }
  }
  return [...faults];
}

const COUNT = 12 * Number(process.env.FUZZ ?? 1);

test.each(GOALS)(
  "with the goal %s, no one change fills a seat, helps without hurting, evens the work or rights a larger share",
  (goal) => {
    const faults = range(COUNT).flatMap((seed) => faultsOf(larger(seed), goal).map((fault) => `seed ${seed} ${fault}`));
    expect(faults).toEqual([]);
  },
  COUNT * 10_000,
);

test("with cash, no seat that somebody wants stays empty to spare money", () => {
  for (const [{ valuations }, seed] of instancesOf("goods", 60, { agents: 4, items: 5 })) {
    const instance = { valuations, seats: { max: 1 + (seed % 2) }, cash: 0 };
    expect(seatFillings(modelOf(instance), itemsOf(allocate(instance))), JSON.stringify(instance)).toEqual([]);
  }
});
