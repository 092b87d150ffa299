import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, itemMajor } from "../../../bench/inputs.js";
import { allocate, check } from "../../../sdk/index.js";
import {
  allocateOnBoth,
  chores,
  expectFair,
  forAll,
  goods,
  itemsOf,
  matrixOf,
  mixtures,
  randomRows,
  withCategories,
  withForbiddenPairs,
} from "../../support/generators.js";
import { additive, bestNash, hasEnvyCycle, indexed, isEF1, nashOf, range } from "../../support/oracle.js";

import { exactly, keepsRules, modelOf, pairsNotEF1 } from "../../support/rules-oracle.js";

const plain = (arbitrary) => arbitrary.map((valuations) => ({ valuations }));

test("on small instances auto finds the maximum of Nash welfare, and says that it is proved", () => {
  forAll(400, fc.oneof(plain(goods({ items: 9 })), withForbiddenPairs(plain(goods({ items: 9 })))), (instance) => {
    const result = allocateOnBoth(instance, { trace: true });
    const { rows, value, bundles, all } = indexed(instance, result);
    expectFair(result, value, all);
    const [found, best] = [nashOf(rows, bundles), bestNash(rows)];
    expect(found.served).toBe(best.served);
    expect(found.product / best.product).toBeCloseTo(1, 10);
    expect(result.optimal).toBe(true);
  });
});

test("it does so too where agents are nearly alike, which leaves a bound nothing to prune", () => {
  for (const seed of range(12)) {
    const valuations = randomRows(5, 12, seed, (next) => Math.floor(next() * 2)).map((row) =>
      row.map((extra, item) => 80 + item + extra),
    );
    if (seed % 2) valuations.push(range(12).fill(0));
    const result = allocateOnBoth({ valuations }, { trace: true });
    expectFair(result, additive(valuations), range(12));
    expect(nashOf(valuations, itemsOf(result)).product / bestNash(valuations).product).toBeCloseTo(1, 11);
    expect(result.optimal).toBe(true);
  }
});

test("where the search is out of reach, the result is EF1, free of cycles, and not claimed to be optimal", () => {
  for (const [n, m, density] of [
    [25, 120, 1],
    [40, 60, 0.1],
    [60, 45, 0.05],
    [6, 900, 1],
  ]) {
    const valuations = randomRows(n, m, n, (next) => (next() < density ? 1 + Math.floor(next() * 99) : 0));
    const result = allocateOnBoth({ valuations }, { trace: true });
    expectFair(result, additive(valuations), range(m));
    expect(hasEnvyCycle(additive(valuations), itemsOf(result))).toBe(false);
    if (m > n) expect(result.optimal).toBe(false);
  }
});

test.each(["auto", "stream", "draft", "classic"])(
  "%s: multiplying one agent's values by a constant changes no bundle",
  (method) => {
    const tables = method === "draft" ? goods() : fc.oneof(goods(), chores(), mixtures());
    forAll(200, tables, fc.nat(), fc.constantFrom(3, 1000, 7e6, 0.001), (valuations, pick, factor) => {
      const louder = valuations.map((row, agent) =>
        agent === pick % valuations.length ? row.map((value) => Number((value * factor).toPrecision(14))) : row,
      );
      expect(itemsOf(allocate({ valuations: louder }, { method }))).toEqual(
        itemsOf(allocate({ valuations }, { method })),
      );
    });
  },
);

const nashRank = ({ rows, bundles }) => 1000 * nashOf(rows, bundles).served + Math.log(nashOf(rows, bundles).product);
const kinds = {
  categories: [withCategories(plain(goods())), nashRank],
  "forbidden pairs": [withForbiddenPairs(plain(goods())), nashRank],
};

test.each(Object.keys(kinds))("with %s auto is never worse than classic, and often better", (kind) => {
  const [instances, score] = kinds[kind];
  let better = 0;
  forAll(200, instances, (instance) => {
    const [auto, classic] = ["auto", "classic"].map((method) =>
      score(indexed(instance, allocate(instance, { method }))),
    );
    expect(auto).toBeGreaterThanOrEqual(classic - 1e-9);
    if (auto > classic + 1e-9) better++;
  });
  expect(better).toBeGreaterThan(30);
});

test.each(Object.keys(kinds))(
  "with %s no item stays where it is worthless if EF1 lets it go where it is wanted",
  (kind) => {
    forAll(200, kinds[kind][0], (instance) => {
      const { rows, value, bundles } = indexed(instance, allocate(instance));
      const withinCaps = (bundle) =>
        Object.values(instance.categories ?? {}).every(
          ({ items, cap }) => bundle.filter((item) => items.includes(item)).length <= cap,
        );
      for (const [from, bundle] of bundles.entries()) {
        for (const item of bundle.filter((held) => rows[from][held] <= 0)) {
          for (const to of range(rows.length).filter((agent) => rows[agent][item] > 0)) {
            const moved = bundles.map((other, agent) =>
              agent === to ? [...other, item] : other.filter((held) => held !== item),
            );
            expect(isEF1(value, moved) && withinCaps(moved[to])).toBe(false);
          }
        }
      }
    });
  },
);

test("an agent who values nothing gets nothing that another wants", () => {
  const result = allocate({
    valuations: [
      [0, 0, 0, 0],
      [4, 1, 2, 1],
      [1, 4, 1, 2],
    ],
  });
  expect(itemsOf(result)).toEqual([[], [0, 2], [1, 3]]);
  expect(result.welfare).toEqual({ total: 12, least: 0, nash: 0, efxRatio: 1, bounds: { nash: 0, total: 12 } });
});

test("past a million values auto is the planned market", () => {
  const matrix = matrixOf(randomRows(100, 10_001, 1));
  const result = allocate({ matrix });
  expect(result.procedure).toBe("planned market");
  expect(check({ matrix }, result.bundles)).toEqual(result.fairness);
});

test("past 50,000 values the search runs only where the market leaves something to gain", () => {
  const procedureOf = (kind, agents, items, meaning?) =>
    allocate({ ...itemMajor(generate(kind, agents, items), agents), meaning }).procedure;
  expect(procedureOf("uniform", 50, 1_000)).toMatch(/local search/);
  expect(procedureOf("uniform", 50, 1_001)).toBe("planned market");
  expect(procedureOf("topics", 110, 550)).toMatch(/local search/);
  expect(procedureOf("uniform", 50, 1_001, "cost")).toBe("planned market with top trading");
  expect(procedureOf("correlated", 110, 550, "cost")).toMatch(/local search/);
});

test.each([
  [1_000, 2, /^matching$/],
  [1_001, 2, /^matching$/],
  [1, 50_000, /search/],
  [1, 100_001, /^planned market$/],
])("with %i agents and %i items auto runs %s", (agents, items, procedure) => {
  expect(allocate({ valuations: randomRows(agents, items, 1) }).procedure).toMatch(procedure);
});

test("values eighteen orders of magnitude apart end the search, with every cap kept", () => {
  const a = [9e-9, 9e-9, 7e9, 6e-9, 4e-9, 7e-9, 9];
  const valuations = [a, [9e-9, 9e-9, 7e9, 6e-9, 4e-9, 5e-9, 3], a, [0, 9e-9, 0, 6e-9, 4e-9, 3e9, 9]];
  const instance = { valuations, copies: { 1: 2 }, categories: { c: { items: [0, 3, 5, 6], cap: 1 } } };
  const model = exactly(modelOf(instance));
  const bundles = itemsOf(allocateOnBoth(instance));
  expect([keepsRules(model, bundles), pairsNotEF1(model, bundles)]).toEqual([true, []]);
});

test.each([
  ["a share too small for a double still serves its agent", "[[8e98,1e-300],[8e20,0]]", {}, [1e-300, 8e20]],
  ["a mixture avoids envy", "[[2,-5],[9,-7]]", {}, [0, 2]],
  ["a budget that never binds changes nothing", "[[4,4,8],[3,5,3]]", { budgets: { 0: 21 } }, [8, 8]],
])("%s", (_, rows, fields, values) => {
  const result = allocateOnBoth({ valuations: JSON.parse(rows), ...fields });
  expect([result.bundles.map(({ value }) => value), result.optimal]).toEqual([values, true]);
});
