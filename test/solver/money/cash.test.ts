// Whole calls with cash, judged by the naive oracle and by linear programs.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allocate, check, parse, subsidy } from "../../../sdk/index.js";
import { allocateOnBoth, expectRefusal } from "../../support/generators.js";
import { dice, instancesOf } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import {
  allAllocations,
  allocationOf,
  isEnvyFree,
  keepsRules,
  modelOf,
  verdictOn,
} from "../../support/rules-oracle.js";
import { floorsOf, leastEnvy, viewsIn } from "./linear-program.js";

const FAIR = { breaches: [], complete: true, envyFree: true };

/** By Floyd and Warshall. */
function moneyCanEndEnvy(model, bundles) {
  const { weights } = model;
  const paths = viewsIn(model, bundles).map((row, i) => row.map((seen, j) => seen / weights[j] - row[i] / weights[i]));
  for (const via of paths.keys())
    for (const row of paths) for (const to of row.keys()) row[to] = Math.max(row[to], row[via] + paths[via][to]);
  return paths.every((row, agent) => row[agent] < 1e-7);
}

test.each(["goods", "chores", "mixed", "weights"])("with cash, %s leave no envy under any goal", (kind) => {
  for (const [plain, seed] of instancesOf(kind, 60, { agents: 5, items: 7 })) {
    const instance = { ...plain, cash: [0, 250.5, -99.99, 0][seed % 4] };
    const result = allocateOnBoth(instance, { goal: [undefined, undefined, "total", "nash", "envy-free"][seed % 5] });
    expect(verdictOn(instance, result), `seed ${seed}`).toMatchObject(FAIR);
    expect(result.fairness, `seed ${seed}`).toMatchObject({ envyFree: true, feasible: true });
    expect(check(instance, result.bundles)).toEqual(result.fairness);
  }
});

test("under rules, envy stays only where no allocation lets money end it, and a notice says so", () => {
  let stuck = 0;
  for (const [instance, seed] of instancesOf("cash", 300)) {
    const model = modelOf(instance);
    if (allAllocations(model).next().done) {
      expectRefusal(() => allocate(instance), "infeasible", /./);
      continue;
    }
    const result = allocateOnBoth(instance);
    const { bundles, payments } = allocationOf(model, result);
    expect(keepsRules(model, bundles, payments), `seed ${seed}`).toBe(true);
    expect(result.fairness.envyFree, `seed ${seed}`).toBe(isEnvyFree(model, bundles, payments));
    const isStuck = !moneyCanEndEnvy(model, bundles);
    expect(
      result.notices.some((notice) => notice.startsWith("No payments")),
      `seed ${seed}`,
    ).toBe(isStuck);
    if (!isStuck) {
      expect(result.fairness.envyFree, `seed ${seed}`).toBe(true);
      continue;
    }
    stuck++;
    expect(
      [...allAllocations(model)].filter((other) => moneyCanEndEnvy(model, other)),
      `seed ${seed}`,
    ).toEqual([]);
    const views = viewsIn(model, bundles);
    const level = (i, j) => (views[i][j] + payments[j]) / model.weights[j];
    const left = Math.max(...views.flatMap((row, i) => row.map((_, j) => level(i, j) - level(i, i))));
    const least = leastEnvy(views, model.weights, model.cash, floorsOf(views, model.weights, model.cash));
    expect(left).toBeLessThan(least + 0.01 / Math.min(...model.weights) + 1e-6);
  }
  expect(stuck).toBeGreaterThan(2);
});

test.each([
  [12, 60],
  [17, 17],
  [40, 25],
  [24, 150],
])("%i agents with %i items, past the exact search, end without envy", (agents, items) => {
  for (const seed of range(6)) {
    const d = dice(seed);
    const common = range(items).map(() => d.int(0, 800));
    const shift = [0, 1000, 500][seed % 3];
    const valuations = range(agents).map(() => common.map((base) => base + d.int(0, 200) - shift));
    const weights = { ...range(agents).map(() => (seed < 3 ? 1 : d.int(1, 3))) };
    const instance = { valuations, weights, cash: 0 };
    expect(verdictOn(instance, allocateOnBoth(instance)), `seed ${seed}`).toMatchObject(FAIR);
  }
});

test("the goal total gives each item to its highest bidder, and the default moves no more money than that", () => {
  const moved = ({ bundles }) => sum(bundles.map(({ payment }) => Math.max(0, payment)));
  let saved = 0;
  for (const [{ valuations }, seed] of instancesOf("goods", 150)) {
    const highest = allocate({ valuations, cash: 0 }, { goal: "total" });
    const bids = valuations[0].map((_, item) => Math.max(...valuations.map((row) => row[item])));
    expect(highest.welfare.total).toBeCloseTo(sum(bids), 9);
    const less = moved(highest) - moved(allocate({ valuations, cash: 0 }));
    expect(less, `seed ${seed}`).toBeGreaterThan(-0.03);
    saved += less > 0.03;
  }
  expect(saved).toBeGreaterThan(30);
});

test("heirlooms with one heir entitled to half and the piano assigned end without envy, and heirs pay by name", () => {
  const { instance: table } = parse(readFileSync("test/cases/heirlooms.csv"));
  const instance = { ...table, weights: { Maria: 2 }, assigned: { Jo: ["Piano"] }, cash: 0 };
  const result = allocateOnBoth(instance);
  expect(verdictOn(instance, result)).toMatchObject(FAIR);
  expect(subsidy(instance, result.bundles).possible).toBe(true);
  expect(result.transfers.length).toBeGreaterThan(0);
  for (const { agent, payment } of result.bundles) {
    const net = sum(result.transfers.map(({ from, to, amount }) => amount * ((to === agent) - (from === agent))));
    expect(net).toBeCloseTo(payment, 9);
  }
});
