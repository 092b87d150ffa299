import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth, expectFair, forAll, goods, itemsOf, randomRows } from "../../support/generators.js";
import { additive, hasEnvyCycle, isEF1, range, replay, sum } from "../../support/oracle.js";

test("stream is EF1 after every item, leaves no cycle, and gives no item to somebody who does not want it while another does", () => {
  forAll(150, goods({ items: 70 }), (valuations) => {
    const value = additive(valuations);
    const result = allocateOnBoth({ valuations }, { method: "stream", trace: true });
    expectFair(result, value, range(valuations[0].length));
    expect(replay(result.trace, valuations.length).every((bundles) => isEF1(value, bundles))).toBe(true);
    expect(hasEnvyCycle(value, itemsOf(result))).toBe(false);
    for (const { agent, item } of result.trace.filter(({ type }) => type === "give")) {
      expect(valuations[agent][item] > 0).toBe(valuations.some((row) => row[item] > 0));
    }
  });
});

test("on uniform values it comes close to giving every item to whoever values it most", () => {
  const valuations = randomRows(200, 4000, 7);
  const ceiling = sum(range(4000).map((item) => Math.max(...valuations.map((row) => row[item]))));
  expect(allocate({ valuations }, { method: "stream" }).welfare.total / ceiling).toBeGreaterThan(0.98);
});

test("items that nobody wants are spread evenly", () => {
  const valuations = range(3).map(() => range(9).fill(0));
  expect(itemsOf(allocate({ valuations }, { method: "stream" })).map(({ length }) => length)).toEqual([3, 3, 3]);
});
