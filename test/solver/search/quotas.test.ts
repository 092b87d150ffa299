// Rules that count across agents, on real jobs and on instances that are hard to satisfy at all.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allocate, parse } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth } from "../../support/generators.js";
import { range, sum } from "../../support/oracle.js";
import { allocationOf, keepsRules, modelOf, verdictOn } from "../../support/rules-oracle.js";
import { planted, plantedInstance } from "./planted.js";

const real = (file) => parse(readData(file)).instance;
const small = (file) => parse(readFileSync(`test/cases/${file}`)).instance;
const ONE_EACH = { loads: { min: 1, max: 1 } };

function withinRules(instance, options?, solve = allocateOnBoth) {
  const result = solve(instance, options);
  const verdict = verdictOn(instance, result);
  expect(verdict).toMatchObject({ breaches: [], complete: true });
  return { ...verdict, result };
}

/** Each agent's rank of what they got, as typed. */
function ranksIn(instance, { result }) {
  const model = modelOf(instance);
  return allocationOf(model, result).bundles.map(([item], agent) => model.typed[agent][item]);
}

const rankSum = (instance) => sum(ranksIn(instance, withinRules(instance, { goal: "total" })));

dataTest("Glasgow's students all get a listed project, and no supervisor is overloaded", () => {
  const instance = real("glasgow-supervisors.json");
  expect(ranksIn(instance, withinRules(instance))).not.toContain(0);
  expect(rankSum(instance)).toBe(111);
  const ranks = ranksIn(instance, withinRules(instance, { goal: "least" }));
  expect([1, 2, 3, 4, 5].map((rank) => ranks.filter((other) => other === rank).length)).toEqual([15, 18, 9, 6, 3]);
});

dataTest("AGH's courses run with 20 to 30 students, or close", () => {
  const quotas = { size: { per: "item", min: 20, max: 30, orNone: true } };
  const instance = { ...real("00009-00000002.soc"), ...ONE_EACH, seats: { max: 30 }, quotas };
  const { result } = withinRules(instance, { goal: "total" });
  const { rows } = modelOf(instance);
  expect(sum(result.bundles.map(({ value }, agent) => rows[agent].filter((other) => other >= value).length))).toBe(322);
  expect(result.closed).toEqual(["Course 6"]);
});

dataTest("every AAMAS paper gets a senior reviewer, with EF1", () => {
  const { total, pairsNotEF1 } = withinRules(real("aamas-seniors.json"), {}, allocate);
  expect(total).toBeGreaterThanOrEqual(3_850);
  expect(pairsNotEF1).toBe(0);
});

test("teams may close, and pupils be kept together or apart", () => {
  const teams = { ...small("teams.csv"), ...ONE_EACH, seats: { max: 3 } };
  const pair = (agents, rule) => ({ ...teams, quotas: { pair: { agents, per: "item", ...rule } } });
  expect(rankSum({ ...teams, seats: { max: 4 }, quotas: { size: { per: "item", min: 3, orNone: true } } })).toBe(7);
  expect(rankSum(pair(["Ada", "Finn"], { min: 2, orNone: true }))).toBe(8);
  expect(rankSum(pair(["Ada", "Ben"], { max: 1 }))).toBe(7);
});

test("two who must stay together move together", () => {
  // Each couple starts anywhere that the total likes, and the product wants them elsewhere.
  const valuations = range(40).map((agent) => range(20).map((item) => (item === agent >> 1 ? 10 : agent % 2 ? 1 : 25)));
  const couple = (index) => ({ agents: [2 * index, 2 * index + 1], per: "item", min: 2, orNone: true });
  const instance = { valuations, seats: { max: 4 }, loads: { min: 1, max: 2 }, quotas: { ...range(20).map(couple) } };
  expect(withinRules(instance).least).toBe(11);
});

test.each(["hard-latin-square.json", "hard-timetable.json", "hard-ef1.json"])("%s has an EF1 answer", (file) => {
  expect(withinRules(small(file)).pairsNotEF1).toBe(0);
});

test("where EF1 is out of reach, the goal total is not outdone by another goal", () => {
  const [total, nash] = ["total", "nash"].map((goal) => withinRules(small("hard-total.json"), { goal }, allocate));
  expect(total.total).toBeGreaterThanOrEqual(nash.total);
  expect(nash.served).toBeGreaterThanOrEqual(total.served);
});

/** FUZZ=100 makes it 1,000 instances. */
const EACH = 2 * Number(process.env.FUZZ ?? 1);

test.each(Object.keys(planted))(
  "%s with a planted answer get one",
  (kind) => {
    for (const seed of range(EACH)) {
      const instance = plantedInstance(kind, seed);
      const model = modelOf(instance);
      expect(keepsRules(model, allocationOf(model, allocate(instance)).bundles), `seed ${seed}`).toBe(true);
    }
  },
  EACH * 30_000,
);
