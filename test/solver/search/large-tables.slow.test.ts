// Past 200,000 values the search changes its ways: it bids, keeps lists of favourites, and stores no rows.

import { expect, test } from "vitest";
import { conference, generate, itemMajor, rowsOf } from "../../../bench/inputs.js";
import { divisibleBound } from "../../../bench/solver/quality/references.js";
import { verdictOnResult } from "../../../bench/solver/rules/verdict.js";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth } from "../../support/generators.js";
import { range, sum } from "../../support/oracle.js";

const [AGENTS, ITEMS] = [100, 2_100];
const weights = { ...range(AGENTS).map((agent) => 1 + (agent % 3)) };

// Rotating values have a few items that are most of a bundle, so no allocation comes near the bound for split ones.
test.each([
  ["uniform", 0.99],
  ["topics", 0.99],
  ["rotating", 0.92],
])("with weights, %s values end weighted EF1 and above %d of a bound", (kind, floor) => {
  const values = generate(kind, AGENTS, ITEMS);
  const rows = rowsOf(values, AGENTS);
  const { bundles } = allocateOnBoth({ ...itemMajor(values, AGENTS), weights });
  for (const [agent, row] of rows.entries()) {
    const seen = bundles.map(({ items }) => items.map((item) => row[item]));
    const most = Math.max(...seen.map((list, holder) => (sum(list) - Math.max(0, ...list)) / weights[holder]));
    expect(sum(seen[agent]) / weights[agent]).toBeGreaterThanOrEqual(most);
  }
  // With items that can be split, an agent of weight 3 is three agents.
  const clones = rows.flatMap((row, agent) => range(weights[agent]).map(() => row));
  const cloned = Int32Array.from(range(ITEMS).flatMap((item) => clones.map((row) => row[item])));
  const logs = bundles.map(({ value }, agent) => weights[agent] * Math.log(value / weights[agent]));
  expect(Math.exp(sum(logs) / clones.length) / divisibleBound(cloned, clones.length, 200)).toBeGreaterThan(floor);
});

test("with cash and weights, a few large items do not all go to the same few agents", () => {
  const instance = { ...itemMajor(generate("rotating", AGENTS, ITEMS), AGENTS), weights };
  const [paid, unpaid] = [{ ...instance, cash: 0 }, instance].map((each) => allocate(each));
  expect(paid.fairness.envyFree).toBe(true);
  expect(paid.welfare.nash / unpaid.welfare.nash).toBeGreaterThan(0.97);
});

test.each([
  ["four decimals", 1],
  ["any doubles", 3],
])("a conference with %s ends EF1 on both engines", (_, divisor) => {
  const { matrix, ...rules } = conference(950, 520);
  const instance = { ...rules, matrix: { ...matrix, values: matrix.values.map((value) => value / divisor) } };
  const result = allocateOnBoth(instance);
  expect(verdictOnResult(instance, result)).toMatchObject({ keepsRules: true, pairsNotEF1: 0 });
  expect(result.welfare.total / result.welfare.bounds.total).toBeGreaterThan(0.995);
});
