import { expect, test } from "vitest";
import { check, envies } from "../../../sdk/index.js";
import { expectRefusal } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import * as oracle from "../../support/rules-oracle.js";

const holdings = (bundles, payments) => bundles.map((items, agent) => ({ agent, items, payment: payments?.[agent] }));

/** Hundredths that mostly sum to `cash`, and often bring agent 0 within a hundredth or two of agent 1. */
function anyPayments(d, model, bundles) {
  const cents = bundles.map(() => d.int(-3, 3) * d.pick([1, 100, 1000]));
  if (cents.length > 2 && d.chance(0.5))
    cents[0] = cents[1] + Math.round(100 * oracle.envy(model, bundles, 0, 1)) - d.int(0, 2);
  if (d.chance(0.8)) cents[cents.length - 1] += Math.round(100 * model.cash) - sum(cents);
  return cents.map((amount) => amount / 100);
}

test.each(["rules", "weights", "weights and rules", "cash"])(
  "with %s, any allocation gets the oracle's flags, and each failure a true witness",
  (kind) => {
    const seen = new Set();
    for (const [instance, seed] of instancesOf(kind, 600, { items: 9 })) {
      const d = dice(~seed);
      const model = oracle.modelOf(instance);
      const bundles = anyAllocation(d, model);
      const payments = kind === "cash" && d.chance(0.9) ? anyPayments(d, model, bundles) : undefined;
      const given = holdings(bundles, payments);
      const where = JSON.stringify({ instance, given });
      const { witnesses, ...flags } = check(instance, given);
      expect(flags, where).toEqual(oracle.flagsOf(model, bundles, payments));
      for (const entry of Object.entries(flags)) seen.add(String(entry));

      const { ef1, proportional, feasible } = witnesses;
      if (ef1)
        expect(ef1.by, where).toBeCloseTo(oracle.envyBeyondOne(model, bundles, ef1.agent, ef1.envies, payments), 9);
      if (proportional) {
        const { agent, by } = proportional;
        const has = oracle.worth(model, agent, bundles[agent]) + (payments?.[agent] ?? 0);
        expect(by, where).toBeCloseTo(oracle.fairShare(model, agent, payments) - has, 9);
      }
      if (feasible) expect(oracle.breaches(model, bundles, payments ?? [0]), where).toContain(feasible.kind);
      const envy = envies(instance, given);
      const pairs = envy.map(({ agent, envies }) => [agent, envies]);
      expect(pairs, where).toEqual(oracle.enviousPairs(model, bundles, payments));
      for (const { agent, envies, by } of envy)
        expect(by, where).toBeCloseTo(oracle.envy(model, bundles, agent, envies, payments), 9);
    }
    expect(seen.size).toBe(14);
  },
);

test("where categories cross, another's bundle is worth its best part, which the greedy choice can miss", () => {
  for (let seed = 0; seed < 300; seed++) {
    const d = dice(seed);
    const category = () => ({ items: d.some(10, 0.3), cap: 10, caps: { 0: d.int(1, 2) } });
    const instance = {
      valuations: range(2).map(() => range(10).map(() => d.int(-1, 9))),
      categories: { ...range(6).map(category) },
      loads: { agents: { 0: { max: d.int(2, 10) } } },
    };
    const [model, bundles] = [oracle.modelOf(instance), [[], range(10)]];
    const { envyFree, ef1 } = check(instance, holdings(bundles)).witnesses;
    expect([envyFree?.by ?? 0, ef1?.by ?? 0], `seed ${seed}`).toEqual([
      Math.max(0, oracle.envy(model, bundles, 0, 1)),
      Math.max(0, oracle.envyBeyondOne(model, bundles, 0, 1)),
    ]);
  }
});

test("a search among crossing categories that runs out leaves a flag open, and never calls it true", () => {
  // Agent 0 may hold no two neighbours on a ring of 301: at most 150, which their one item is worth.
  const ring = range(301).map((item) => ({ items: [item, (item + 1) % 301], cap: 2, caps: { 0: 1 } }));
  const valuations = range(200).map((agent) => [...range(301).map(() => +(agent === 0)), agent === 0 ? 150 : 0]);
  const instance = { valuations, categories: { ...ring } };
  expect(check(instance, holdings([[301], range(301)]))).toMatchObject({ envyFree: null, ef1: null, feasible: true });
  expect(check(instance, holdings([[], range(302)]))).toMatchObject({ envyFree: false, ef1: false });
});

const named = {
  agents: ["Ana", "Bo"],
  items: ["Piano", "Clock", "Vase"],
  valuations: [
    [5, 4, 4],
    [1, 1, 1],
  ],
};
const held = (ana, bo, payments = []) => [
  { agent: "Ana", items: ana, payment: payments[0] },
  { agent: "Bo", items: bo, payment: payments[1] },
];

test("nobody envies more than they could hold", () => {
  const bundles = held(["Piano"], ["Clock", "Vase"]);
  expect(envies(named, bundles)).toEqual([{ agent: "Ana", envies: "Bo", by: 3 }]);
  expect(envies({ ...named, loads: { agents: { Ana: { max: 1 } } } }, bundles, { all: true })).toEqual([
    { agent: "Ana", envies: "Bo", by: -1 },
    { agent: "Bo", envies: "Ana", by: -1 },
  ]);
});

test("weights count only in proportion, and decimal weights tie exactly", () => {
  for (const weights of [{ Bo: 2 }, { Ana: 0.1, Bo: 0.2 }, { Ana: 1 / 3, Bo: 2 / 3 }]) {
    const instance = { ...named, weights };
    expect(check(instance, held(["Vase"], ["Piano", "Clock"])).witnesses.envyFree.by).toBeCloseTo(0.5, 12);
    expect(envies(instance, held(["Piano"], ["Clock", "Vase"]))).toEqual([]);
  }
});

test("payments count in every comparison, up to one hundredth of rounding", () => {
  const fairness = (amount) =>
    check(
      { ...named, valuations: [named.valuations[0], named.valuations[0]] },
      held(["Piano"], ["Clock", "Vase"], [amount, 0]),
    );
  expect([3, 2.99, 3.01].map((amount) => fairness(amount).envyFree)).toEqual([true, true, true]);
  expect(fairness(2.98).witnesses.envyFree).toEqual({ agent: "Ana", envies: "Bo", by: 0.02 });
});

test.each([
  [{ loads: { max: 1 } }, "load", 'The agent "Bo" holds 2 items, but their maximum is 1.'],
  [{ loads: { min: 2 } }, "load", 'The agent "Ana" holds 1 item, but their minimum is 2.'],
  [{ seats: { items: { Vase: { max: 0 } } } }, "seats", 'The item "Vase" is given 1 time, but has 0 seats.'],
  [{ assigned: { Ana: ["Vase"] } }, "assigned", 'The item "Vase" is assigned to agent "Ana", who does not hold it.'],
  [{ cash: 10 }, "cash", "The payments sum to 0, but cash is 10."],
])("a breach of %j is named", (rules, kind, message) => {
  expect(check({ ...named, ...rules }, held(["Piano"], ["Clock", "Vase"])).witnesses.feasible).toMatchObject({
    kind,
    message,
  });
});

test("seats go to different agents, and may stay empty above their minimum", () => {
  const instance = { ...named, seats: { max: 2, items: { Vase: { min: 2 } } } };
  expect(check(instance, held(["Vase"], ["Vase"]))).toMatchObject({ complete: true, feasible: true });
  expect(check(instance, held(["Vase"], [])).witnesses.complete).toEqual({ item: "Vase", missing: 1 });
  expect(check(instance, held(["Vase", "Vase"], [])).witnesses.feasible).toMatchObject({ kind: "seats", agent: "Ana" });
});

test("a payment that cannot count is refused", () => {
  expectRefusal(() => check(named, held([], [], ["3"])), "invalid_bundles", 'bundles[0].payment is "3"');
  expectRefusal(() => check({ ...named, meaning: "rank" }, held([], [], [3])), "unsupported", "the values are ranks");
  expectRefusal(() => check({ ...named, budgets: { Bo: 1 } }, held([], [], [3])), "unsupported", "payments");
});
