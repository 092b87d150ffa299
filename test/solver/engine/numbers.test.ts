import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate, check } from "../../../sdk/index.js";
import {
  allocateOnBoth,
  engines,
  forAll,
  goods,
  itemsOf,
  matrixOf,
  mixtures,
  randomRows,
  scaled,
} from "../../support/generators.js";
import { additive, isEF1, range } from "../../support/oracle.js";

const holding = (...bundles) => bundles.map((items, agent) => ({ agent, items }));

describe.each(engines)("%s", (engine) => {
  test("0.1 + 0.2 does not beat 0.3, and a billionth more does", () => {
    const envyFree = (third) =>
      check(
        {
          valuations: [
            [0.1, 0.2, third],
            [1, 1, 0],
          ],
        },
        holding([2], [0, 1]),
        { engine },
      ).envyFree;
    expect([envyFree(0.3), envyFree(0.299999999), envyFree(0.29999999999999)]).toEqual([true, false, false]);
    expect(allocate({ valuations: [[0.1, 0.2]] }, { engine }).bundles[0].value).toBe(0.3);
  });

  test("totals past 2^31 stay right, from an Int32Array too", () => {
    const rows = [range(6).fill(2 ** 31 - 1), range(6).fill(2 ** 31 - 2)];
    for (const method of ["classic", "stream", "market", "auto", "draft"]) {
      const { bundles } = allocate({ matrix: matrixOf(rows) }, { engine, method });
      expect(bundles.map(({ value }) => value)).toEqual([3 * (2 ** 31 - 1), 3 * (2 ** 31 - 2)]);
    }
    expect(allocate({ matrix: matrixOf([[-(2 ** 31), -(2 ** 31)]]) }, { engine }).bundles[0].value).toBe(-(2 ** 32));
  });

  test("whole numbers are exact right up to 2^53", () => {
    const valuations = [
      [2 ** 52 - 1, 2 ** 52],
      [0, 1],
    ];
    expect(check({ valuations }, holding([0], [1]), { engine }).witnesses.envyFree).toEqual({
      agent: 0,
      envies: 1,
      by: 1,
    });
  });

  test("values that are no decimals tie within the tolerance", () => {
    const sevenths = [...range(7).fill(1 / 7), 1];
    const report = check({ valuations: [sevenths, sevenths] }, holding(range(7), [7]), { engine });
    expect(report).toMatchObject({ envyFree: true, proportional: true });
  });
});

test.each(["classic", "stream", "market", "auto"])(
  "%s: decimals and huge values give the bundles that small whole numbers give",
  (method) => {
    forAll(150, fc.oneof(goods({ items: 45 }), mixtures({ items: 45 })), (valuations) => {
      const expected = allocate({ valuations }, { method });
      for (const same of [
        valuations.map((row) => row.map((value) => value / 100)),
        scaled(valuations, 4e5),
        scaled(valuations, 1e10),
      ]) {
        const result = allocateOnBoth({ valuations: same }, { method });
        expect(itemsOf(result)).toEqual(itemsOf(expected));
        expect({ ...result.fairness, witnesses: 0 }).toEqual({ ...expected.fairness, witnesses: 0 });
      }
    });
  },
);

test.each(["classic", "stream", "market", "auto"])(
  "%s: doubles of any size are EF1, by the audit and by the oracle",
  (method) => {
    forAll(
      150,
      fc.oneof(goods({ items: 45 }), mixtures({ items: 45 })),
      fc.constantFrom(1 / 3, Math.PI * 1e-30, Math.E * 1e40),
      (whole, factor) => {
        const result = allocateOnBoth({ valuations: scaled(whole, factor) }, { method });
        expect(result.fairness.ef1).toBe(true);
        expect(isEF1(additive(whole), itemsOf(result))).toBe(true);
      },
    );
  },
);

test.each(["classic", "stream", "market", "auto", "draft"])(
  "%s: values many orders of magnitude apart break nothing",
  (method) => {
    for (const seed of range(60)) {
      const valuations = randomRows(2 + (seed % 4), 12, seed, (next) => next() * 10 ** Math.floor(next() * 390 - 300));
      expect(allocateOnBoth({ valuations }, { method }).fairness).toMatchObject({ ef1: true, complete: true });
    }
  },
);
