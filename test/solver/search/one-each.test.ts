import { expect, test } from "vitest";
import { readPlan } from "../../../solver/model/options.js";
import { UNHELD } from "../../../solver/model/units.js";
import { oneEach } from "../../../solver/procedures/matchings.js";
import { readProblem } from "../../../solver/rules/read.js";
import { leastBound } from "../../../solver/search/leximin.js";
import { Task } from "../../../solver/search/task.js";
import { dice, instancesOf, withQuotas } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { allAllocations, keepsRules, modelOf, worth } from "../../support/rules-oracle.js";

function match(instance, goal, engine = "wasm") {
  const problem = readProblem(instance);
  const task = new Task(problem, { ...readPlan({ engine }, problem), goal });
  const routing = oneEach(task, goal);
  const bundles = range(problem.holders.count).map(() => []);
  for (const [unit, agent] of routing.owners.entries())
    if (agent !== UNHELD) bundles[agent].push(problem.units.itemOf(unit));
  return { ...routing, bundles, task };
}

function* smallInstances(count) {
  for (const [drawn, seed] of instancesOf("weights and rules", count, { agents: 5, items: 4 })) {
    const d = dice(seed + 1);
    const { copies, categories, weights, ...rest } = drawn;
    const instance = {
      ...rest,
      loads: { min: d.int(0, 1), max: 1 },
      seats: { min: +d.chance(0.15), max: d.int(1, 3) },
      ...(d.chance(0.5) && { weights }),
    };
    if (Object.values(instance.assigned ?? {}).some((items) => items.length > 1)) continue;
    yield seed % 2 ? withQuotas(instance, seed) : instance;
  }
}

const compare = (one, other) => one.map((entry, at) => entry - other[at]).find((gap) => Math.abs(gap) > 1e-9) ?? 0;

/** Each goal as a list, of which the first entry that differs decides. */
function measuresOf(model, { meaning, weights }) {
  const own = (bundles) => bundles.map((bundle, agent) => worth(model, agent, bundle));
  const served = (bundles) => sum(own(bundles).map((value, agent) => (value > 0 ? model.weights[agent] : 0)));
  const hasChores = model.rows.flat().some((value) => value < 0);
  const levels = (bundles) =>
    meaning === "rank" && !weights
      ? bundles.map(([item], agent) => -(model.typed[agent][item] || 99))
      : own(bundles).map((value, agent) => value / model.weights[agent]);
  return {
    total: (bundles) => [sum(own(bundles))],
    least: (bundles) => [hasChores ? 0 : served(bundles), ...levels(bundles).sort((a, b) => a - b)],
    nash: (bundles) => [served(bundles)],
  };
}

test.each(["least", "total", "nash"])("one each under random rules is as good for %s as exhaustive search", (goal) => {
  let solved = 0;
  for (const instance of smallInstances(500)) {
    const text = JSON.stringify(instance);
    const model = modelOf(instance);
    const all = [...allAllocations(model)];
    const { bundles, owners, largest, cut, impossible, task } = match(instance, goal);
    expect(!!(cut || impossible), text).toBe(all.length === 0);
    if (all.length === 0) continue;
    const measure = measuresOf(model, instance)[goal];
    expect(largest && keepsRules(model, bundles), text).toBe(true);
    expect(
      all.find((other) => compare(measure(other), measure(bundles)) > 0),
      text,
    ).toBeUndefined();
    expect(match(instance, goal, "ts").owners, text).toEqual(owners);
    solved++;
    if (goal !== "least") continue;
    const values = Float64Array.from(model.items.flatMap((_, item) => model.rows.map((row) => row[item])));
    const leastOf = (other) => Math.min(...other.map((bundle, agent) => worth(model, agent, bundle)));
    expect(leastBound("wasm", task.network, values, owners) + 0, text).toBe(Math.max(...all.map(leastOf)) + 0);
  }
  expect(solved).toBeGreaterThan(150);
});

test.each([
  ["distinct values", 1e6],
  ["tied values", 150],
])("with more levels than a double has room for, no cycle of %s helps the worst off", (_, top) => {
  const d = dice(top);
  const tastes = range(60).map(() => d.int(1, top));
  const valuations = range(60).map(() => tastes.map((taste) => taste + d.int(0, top / 10)));
  const { bundles, largest } = match({ valuations, loads: { min: 1, max: 1 } }, "least");
  // With a cost of 64 to the power of its depth for each level, the best is where Bellman and Ford find no cycle.
  const levels = [...new Set(valuations.flat())].sort((a, b) => b - a);
  const depths = new Map(levels.map((level, depth) => [level, 1n << BigInt(6 * depth)]));
  const change = valuations.map((row, agent) =>
    bundles.map(([item]) => depths.get(row[item]) - depths.get(row[bundles[agent][0]])),
  );
  const distances = bundles.map(() => 0n);
  let fell = true;
  for (let round = 0; round <= 60 && fell; round++) {
    fell = false;
    for (const [from, row] of change.entries()) {
      for (const [to, length] of row.entries())
        if (distances[from] + length < distances[to]) [distances[to], fell] = [distances[from] + length, true];
    }
  }
  expect([largest, fell]).toEqual([true, false]);
});

test.each([
  ["6,000 pupils and no seat to spare", 6_000, 10, { seats: { max: 600 } }],
  ["6,000 pupils and classes with a minimum", 6_000, 10, { seats: { min: 550, max: 700 } }],
  ["copies in place of seats", 900, 6, { copies: { ...range(6).map(() => 150) } }],
  ["more courses than a shortlist holds", 600, 50, { seats: { min: 5, max: 14 } }],
])("with %s, no chain of changes raises the total", (_, n, m, rules) => {
  const d = dice(n + m);
  const valuations = range(n).map(() => range(m).map((item) => d.int(0, 300) + d.int(0, 1_000 / (1 + item))));
  const { bundles, largest } = match({ valuations, loads: { min: 1, max: 1 }, ...rules }, "total");
  // The most that one pupil gains by going from one course to another. Course m stands for the empty seats.
  const gains = range(m + 1).map(() => range(m + 1).map(() => -Infinity));
  for (const [pupil, [from]] of bundles.entries())
    for (const [to, value] of valuations[pupil].entries())
      gains[from][to] = Math.max(gains[from][to], value - valuations[pupil][from]);
  for (const course of rules.seats ? range(m) : []) {
    const size = bundles.filter(([item]) => item === course).length;
    if (size < rules.seats.max) gains[course][m] = 0;
    if (size > (rules.seats.min ?? 0)) gains[m][course] = 0;
  }
  for (const via of gains.keys())
    for (const row of gains) for (const to of row.keys()) row[to] = Math.max(row[to], row[via] + gains[via][to]);
  expect([largest, Math.max(...gains.map((row, course) => row[course]))]).toEqual([true, 0]);
});
