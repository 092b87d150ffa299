import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generate, itemMajor, QUALITY_KINDS, rowsOf } from "../../../bench/inputs.js";
import { allocate } from "../../../sdk/index.js";
import { auditedResult } from "../../../solver/plan/result.js";
import { plannedMarket } from "../../../solver/procedures/table-pass.js";
import { readProblem } from "../../../solver/rules/read.js";
import {
  allocateOnBoth,
  chores,
  engines,
  expectFair,
  expectRefusal,
  forAll,
  goods,
  itemsOf,
  matrixOf,
  mixtures,
  randomRows,
  scaled,
  unitsOf,
  withCopies,
} from "../../support/generators.js";
import { additive, bestNash, isEF1, range, replay, sum } from "../../support/oracle.js";

/** What `auto` runs on a large table, on one of any size. */
function planned(instance, trace = false) {
  const problem = readProblem(instance);
  const [wasm, ts] = engines.map((engine) => plannedMarket(problem, { engine, trace }));
  expect({ ...ts, engine: "wasm" }).toEqual(wasm);
  return auditedResult(problem, wasm, "wasm");
}

const anyValues = (options) => fc.oneof(goods(options), chores(options), mixtures(options));

describe.each([
  ["in order of arrival", (instance, trace = false) => allocateOnBoth(instance, { method: "market", trace })],
  ["planned", planned],
])("the market, %s", (_, run) => {
  test("is EF1 after every item, for goods, chores and mixtures with copies", () => {
    forAll(250, withCopies(anyValues({ agents: 9, items: 30 })), (instance) => {
      const value = additive(instance.valuations);
      const result = run(instance, true);
      expectFair(result, value, unitsOf(instance));
      expect(replay(result.trace, instance.valuations.length).every((bundles) => isEF1(value, bundles))).toBe(true);
      for (const { agent, item } of result.trace.filter(({ type }) => type === "give")) {
        expect(instance.valuations[agent][item] > 0).toBe(instance.valuations.some((row) => row[item] > 0));
      }
    });
  });

  test("is so too long after the opening, where values tie and rotations are many", () => {
    for (const seed of range(40)) {
      const [shift, rarity] = [
        [0, 1],
        [0, 4],
        [7, 1],
        [3, 1],
        [5, 2],
      ][seed % 5];
      const cell = (next) => (next() * rarity < 1 ? Math.floor(next() * 7) - shift : 0);
      const valuations = randomRows(2 + (seed % 7), 170, seed, cell).map((row, agent) =>
        row.map((value, item) => (seed % 2 && Math.floor(item / 30) === agent ? 9 * value : value)),
      );
      const value = additive(valuations);
      const result = run({ valuations }, true);
      expectFair(result, value, range(170));
      const steps = replay(result.trace, valuations.length).slice(120);
      expect(steps.every((bundles) => isEF1(value, bundles))).toBe(true);
      const thirds = valuations.map((row, agent) => scaled([row], (agent + 1) / 3)[0]);
      expect(itemsOf(run({ valuations: thirds }))).toEqual(itemsOf(result));
    }
  });

  test("gives the same bundles whatever units each agent counts in", () => {
    const factors = [1, 0.01, 7, 4e5, 1e10, 1 / 3, Math.PI * 1e-30];
    forAll(150, anyValues({ items: 30 }), fc.nat(6), (valuations, first) => {
      const same = valuations.map((row, agent) => scaled([row], factors[(first + agent) % 7])[0]);
      expect(itemsOf(run({ valuations: same }))).toEqual(itemsOf(run({ valuations })));
    });
  });

  test("stays EF1, and within its bounds, on values many orders of magnitude apart", () => {
    for (const seed of range(80)) {
      const size = (next) => (next() - (seed % 3) / 2) * 10 ** Math.floor(next() * 420 - 322);
      const { fairness, welfare } = run({ valuations: randomRows(2 + (seed % 4), seed % 5 ? 12 : 200, seed, size) });
      expect(fairness).toMatchObject({ ef1: true, complete: true });
      expect(welfare.bounds.total).toBeGreaterThanOrEqual(welfare.total);
      if (welfare.nash !== null) expect(welfare.bounds.nash).toBeGreaterThanOrEqual(welfare.nash);
    }
  });

  test("does not depend on the table's layout", () => {
    for (const shift of [0, 990, 1000]) {
      const valuations = randomRows(37, 700, 3, (next) => Math.floor(next() * 1000) - shift);
      const expected = run({ valuations });
      for (const layout of ["item-major", "agent-major"]) {
        for (const Type of [Int32Array, Float64Array])
          expect(run({ matrix: matrixOf(valuations, layout, Type) })).toEqual(expected);
      }
      const costs = valuations.map((row) => row.map((value) => -value));
      if (shift > 999) expect(itemsOf(run({ valuations: costs, meaning: "cost" }))).toEqual(itemsOf(expected));
    }
  });

  test("names the first bad value", () => {
    const valuations = randomRows(3, 600, 1);
    valuations[2][17] = Number.NaN;
    valuations[0][300] = Infinity;
    expectRefusal(() => run({ valuations }), "invalid_value", "agent 2 for item 17");
  });
});

test("no allocation passes the bounds of any one-pass result, and the total can be reached", () => {
  forAll(150, goods({ agents: 4, items: 7 }), fc.constantFrom(1, 0.1, 1 / 3), (whole, factor) => {
    const valuations = scaled(whole, factor);
    const n = whole.length;
    const { served, product } = bestNash(valuations);
    const nash = served < n ? 0 : valuations.reduce((all, row) => all * sum(row), product) ** (1 / n);
    const total = sum(valuations[0].map((_, item) => Math.max(...valuations.map((row) => row[item]))));
    const results = ["classic", "stream", "market"].map((method) => allocate({ valuations }, { method }));
    for (const { welfare } of [...results, planned({ valuations })]) {
      expect(welfare.bounds.nash).toBeGreaterThanOrEqual(Math.max(welfare.nash, nash * (1 - 1e-11)));
      expect(welfare.bounds.total).toBeGreaterThanOrEqual(welfare.total);
      expect(welfare.bounds.total).toBeCloseTo(total, 6);
    }
  });
});

test("an item that outweighs a share does not loosen the bound", () => {
  const row = [1000, 1, 1, 1, 1];
  expect(planned({ valuations: [row, row, row] }).welfare.bounds.nash).toBeLessThan(1.05 * 4000 ** (1 / 3));
});

describe("auto on a large table", () => {
  test.each(QUALITY_KINDS)("reaches 0.98 of the bound on %s values", (kind) => {
    const { procedure, fairness, welfare } = allocate(itemMajor(generate(kind, 200, 5001), 200));
    expect([procedure, fairness.ef1]).toEqual(["planned market", true]);
    expect(welfare.nash / welfare.bounds.nash).toBeGreaterThan(0.98);
    expect(welfare.nash / welfare.bounds.nash).toBeLessThanOrEqual(1);
  });

  test("gives chores that are sorted by topic to those who find them light, in whatever units", () => {
    const rows = rowsOf(generate("topic chores", 200, 5001), 200);
    const lowest = sum(rows[0].map((_, item) => Math.max(...rows.map((row) => row[item]))));
    const result = allocate({ valuations: rows });
    expect(result.fairness.ef1).toBe(true);
    expect(result.welfare.total / lowest).toBeLessThan(1.05);
    const valuations = rows.map((row, agent) => scaled([row], 10 ** (agent % 4))[0]);
    expect(itemsOf(allocate({ valuations }))).toEqual(itemsOf(result));
  });

  test("takes many copies of a few items", () => {
    const valuations = randomRows(3, 4, 2);
    const { procedure, fairness, welfare } = allocateOnBoth({ valuations, copies: { 0: 60_000, 1: 0, 2: 50_000 } });
    expect([procedure, fairness.ef1, fairness.complete]).toEqual(["planned market", true, true]);
    expect(welfare.nash / welfare.bounds.nash).toBeGreaterThan(0.99);
  });
});

test("in order of arrival, the market is far better than stream on correlated and sparse values", () => {
  for (const kind of ["correlated", "very sparse"]) {
    const instance = itemMajor(generate(kind, 200, 5000), 200);
    const [market, stream] = ["market", "stream"].map((method) => allocate(instance, { method }).welfare.nash);
    expect(market / stream).toBeGreaterThan(1.1);
  }
});
