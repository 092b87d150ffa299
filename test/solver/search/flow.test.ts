import { expect, test } from "vitest";
import { UNHELD } from "../../../solver/model/units.js";
import { readProblem } from "../../../solver/rules/read.js";
import { networkOf } from "../../../solver/search/flow/network.js";
import { anyAllocation, largestTotal, withPicks } from "../../../solver/search/largest-total.js";
import { dice, instancesOf, withQuotas } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { allAllocations, keepsRules, modelOf } from "../../support/rules-oracle.js";

function setUp(instance) {
  const model = modelOf(instance);
  const problem = readProblem(instance);
  const values = Float64Array.from(model.items.flatMap((_, item) => model.rows.map((row) => row[item])));
  const bundlesOf = (owners) => {
    const bundles = model.agents.map(() => []);
    for (const [unit, agent] of owners.entries()) if (agent !== UNHELD) bundles[agent].push(problem.units.itemOf(unit));
    return bundles;
  };
  const totalOf = (bundles) => sum(bundles.flatMap((bundle, agent) => bundle.map((item) => model.rows[agent][item])));
  return { model, network: networkOf(problem), values, bundlesOf, totalOf };
}

/** Without those that a count refuses before any flow is asked. */
function* smallInstances(count) {
  for (const [plain, seed] of instancesOf("rules", count, { agents: 4, items: 4 })) {
    const instance = seed % 4 === 0 ? plain : withQuotas(plain, seed);
    yield { ...setUp(instance), text: JSON.stringify(instance), seed };
  }
}

test("the largest total under random quotas is that of exhaustive search, on both engines", () => {
  const seen = { flows: 0, branched: 0, cut: 0, impossible: 0 };
  for (const { model, network, values, bundlesOf, totalOf, text } of smallInstances(1_000)) {
    const totals = [...allAllocations(model)].map(totalOf);
    const routing = largestTotal("wasm", network, values);
    expect(largestTotal("ts", network, values), text).toEqual(routing);
    const { cut, impossible, largest, relaxed, owners } = routing;
    expect(!!(cut || impossible), text).toBe(totals.length === 0);
    if (cut) expect(Math.min(cut.shortfall - 1, cut.singleSeats), text).toBeGreaterThanOrEqual(0);
    else if (!impossible) {
      expect(largest && !relaxed && keepsRules(model, bundlesOf(owners)), text).toBe(true);
      expect(totalOf(bundlesOf(owners)), text).toBeCloseTo(Math.max(...totals), 9);
    }
    seen[cut ? "cut" : impossible ? "impossible" : network.isExact ? "flows" : "branched"]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("a pick is allowed just when some allocation has it and all the earlier ones", () => {
  let refused = 0;
  for (const { model, network, text, seed } of smallInstances(600)) {
    if (!network.isExact || model.items.length === 0 || anyAllocation("wasm", network).cut) continue;
    const d = dice(seed);
    let left = [...allAllocations(model)];
    const picked = model.assigned.map((items) => [...items]);
    const copies = (bundle, item) => bundle.filter((other) => other === item).length;
    withPicks(d.pick(["wasm", "ts"]), network, (take) => {
      for (const _ of range(12)) {
        const [agent, item] = [d.int(0, model.agents.length - 1), d.int(0, model.items.length - 1)];
        const having = left.filter((bundles) => copies(bundles[agent], item) > copies(picked[agent], item));
        expect(take(agent, item), text).toBe(having.length > 0);
        if (having.length === 0) refused++;
        else [left, picked[agent]] = [having, [...picked[agent], item]];
      }
    });
  }
  expect(refused).toBeGreaterThan(300);
});

test("a cut names the minimums and maximums that clash", () => {
  const { network } = setUp({
    valuations: range(4).map(() => [1, 2, 3]),
    loads: { min: 1, max: 1 },
    seats: { max: 2 },
    forbidden: { 0: [2], 1: [2], 2: [2] },
    quotas: { supervisor: { items: [0, 1], max: 2 } },
  });
  expect(anyAllocation("wasm", network).cut).toEqual({
    lacks: "more",
    minimums: range(3).map((agent) => ({ rule: "load", agent, count: 1 })),
    assigned: 0,
    maximums: [{ rule: "quota", index: 0, count: 2 }],
    singleSeats: 0,
    shortfall: 1,
  });
});
