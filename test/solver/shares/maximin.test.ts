import fc from "fast-check";
import { expect, test } from "vitest";
import { pageImporting } from "../../../bench/sdk/size.js";
import { maximinShares } from "../../../sdk/index.js";
import {
  chores,
  expectRefusal,
  forAll,
  goods,
  mixtures,
  randomRows,
  scaled,
  unitsOf,
  withCopies,
} from "../../support/generators.js";
import { instancesOf } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { allAllocations, modelOf, worth } from "../../support/rules-oracle.js";

/** Tries every bundle for every unit. */
function byTrying(row, units, weights, agent) {
  const best = (unit, worths) =>
    unit === units.length
      ? Math.min(...worths.map((worth, bundle) => worth / weights[bundle]))
      : Math.max(...worths.map((worth, bundle) => best(unit + 1, worths.with(bundle, worth + row[units[unit]]))));
  return (
    weights[agent] *
    best(
      0,
      weights.map(() => 0),
    )
  );
}

function expectExact(instance, weights = instance.valuations.map(() => 1)) {
  const shares = instance.valuations.map((row, agent) => {
    const share = expect.closeTo(byTrying(row, unitsOf(instance), weights, agent), 8);
    return { agent, low: share, high: share, exact: true };
  });
  expect(maximinShares({ ...instance, weights: { ...weights } })).toEqual(shares);
}

const small = { agents: 4, items: 7 };
const anyTables = (size) => fc.oneof(goods(size), chores(size), mixtures(size));

test("shares of goods, chores and mixtures are those of an exhaustive search", () => {
  forAll(300, anyTables(small), fc.constantFrom(1, 1, 0.25, 1 / 3), (rows, factor) =>
    expectExact({ valuations: scaled(rows, factor) }),
  );
});

test.each([0, 500, 1000])(
  "so are those of values without ties, less %i, which the first division often misses",
  (shift) => {
    for (const seed of range(12)) expectExact({ valuations: scaled(randomRows(3, 9, seed), 1, -shift) });
  },
);

test("so are shares with copies and with weights", () => {
  const weights = fc.array(fc.constantFrom(1, 1, 2, 3, 0.7), { minLength: 3, maxLength: 3 });
  forAll(300, withCopies(anyTables({ agents: 3, items: 5 })), weights, (instance, all) =>
    expectExact(instance, all.slice(0, instance.valuations.length)),
  );
});

test.each(["categories", "forbidden", "rules", "weights and rules", "cash"])(
  "with %s, only allowed divisions count",
  (kind) => {
    for (const [instance, seed] of instancesOf(kind, 80, { agents: 3, items: 5 })) {
      const model = modelOf(instance);
      const { weights, cash } = model;
      const divisions = [...allAllocations(model)];
      if (divisions.length === 0) {
        expectRefusal(() => maximinShares(instance), "infeasible", /./);
        continue;
      }
      const levelOf = (worths) =>
        cash === undefined
          ? Math.min(...worths.map((one, holder) => one / weights[holder]))
          : (sum(worths) + cash) / sum(weights);
      const shares = weights.map((weight, agent) => {
        const levels = divisions.map((bundles) => levelOf(bundles.map((bundle) => worth(model, agent, bundle))));
        const share = expect.closeTo(weight * levels.reduce((a, b) => Math.max(a, b)), 8);
        return { agent, low: share, high: share, exact: true };
      });
      expect(maximinShares(instance), `seed ${seed}`).toEqual(shares);
    }
  },
);

test("costs and ranks give shares in values, under the agents' names", () => {
  const valuations = { Ida: { Mop: 3, Bins: 3, Cook: 2, Shop: 2, Iron: 2 }, Joel: { Mop: 9, Bins: 1 } };
  expect(maximinShares({ valuations, meaning: "cost" })).toEqual([
    { agent: "Ida", low: -6, high: -6, exact: true },
    { agent: "Joel", low: -9, high: -9, exact: true },
  ]);
  const ranked = maximinShares({
    valuations: [
      [1, 2, 3],
      [1, 0, 0],
    ],
    meaning: "rank",
  });
  expect(ranked.map(({ low }) => low)).toEqual([3, 0]);
});

test("with cash, the share is the proportional one", () => {
  const shares = maximinShares({
    valuations: [
      [90, 10],
      [30, 10],
    ],
    weights: { 0: 3 },
    cash: -20,
  });
  expect(shares.map(({ low, exact }) => [low, exact])).toEqual([
    [60, true],
    [5, true],
  ]);
});

test("where the search cannot end, a narrow interval holds the share", () => {
  // Each of 12 bundles was cut into four pieces, so the share is a bundle.
  const whole = 1e9;
  const cuts = randomRows(12, 3, 5, (next) => Math.floor(next() * whole)).map((row) => row.sort((a, b) => a - b));
  const pieces = cuts.flatMap(([a, b, c]) => [a, b - a, c - b, whole - c]);
  for (const sign of [1, -1]) {
    const [{ low, high, exact }] = maximinShares({
      valuations: scaled(
        range(12).map(() => pieces),
        sign,
      ),
    });
    expect([exact, high]).toEqual([false, sign * whole]);
    expect((high - low) / whole).toBeGreaterThan(0);
    expect((high - low) / whole).toBeLessThan(0.02);
  }
});

test("with many items the bounds meet", () => {
  const valuations = randomRows(20, 2_000, 1);
  expect(maximinShares({ valuations }).map(({ low, exact }) => exact && low)).toEqual(
    valuations.map((row) => Math.floor(sum(row) / 20)),
  );
});

test("values that do not add up are refused by name, and so are bad ones", () => {
  expectRefusal(() => maximinShares({ valuations: [[1]], budgets: { 0: 1 } }), "unsupported", /budgets/);
  expectRefusal(() => maximinShares({ valuations: [[1, Number.NaN]] }), "invalid_value", /agent 0 for item 1/);
});

test("a page that does not import the shares does not download them", async () => {
  expect(await pageImporting("maximinShares")).toMatch(/maximin/i);
  const page = await pageImporting("allocate, check, explain, subsidy, createClient");
  expect(page).not.toMatch(/maximin|worthOf|levelOf/i);
});
