import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate, check, envies } from "../../../sdk/index.js";
import {
  anyBundles,
  chores,
  engines,
  expectRefusal,
  flagsOf,
  forAll,
  goods,
  mixtures,
  randomRows,
  unitsOf,
  withBudgetsAndSynergies,
  withCopies,
  withGroups,
} from "../../support/generators.js";
import { additive, range } from "../../support/oracle.js";

const additiveCases = (tables) =>
  withCopies(tables).map((instance) => ({ instance, value: additive(instance.valuations), all: unitsOf(instance) }));
const kinds = {
  goods: additiveCases(goods({ agents: 4, items: 8 })),
  chores: additiveCases(chores({ agents: 4, items: 8 })),
  mixtures: additiveCases(mixtures({ agents: 4, items: 8 })),
  "budgets and synergies": withBudgetsAndSynergies(withCopies(goods({ agents: 4, items: 8 }))),
  groups: withGroups(withCopies(goods({ agents: 5, items: 6 }))),
};
const holdersOf = ({ groups, valuations }) => (groups ? Object.keys(groups) : range(valuations.length));

test.each(Object.keys(kinds))(
  "with %s, any allocation gets the oracle's flags, and each failure a true witness",
  (kind) => {
    const cases = kinds[kind].chain((one) =>
      fc.tuple(fc.constant(one), anyBundles(holdersOf(one.instance).length, one.all)),
    );
    const seen = new Set();
    forAll(400, cases, fc.constantFrom(...engines), ([{ instance, value, all }, bundles], engine) => {
      const ids = holdersOf(instance);
      const holdings = bundles.map((items, holder) => ({ agent: ids[holder], items }));
      const { witnesses, ...flags } = check(instance, holdings, { engine });
      expect(flags).toEqual({ ...flagsOf(value, bundles, all), feasible: true });
      expect(Object.keys(witnesses)).toEqual(Object.keys(flags).filter((flag) => !flags[flag]));
      for (const entry of Object.entries(flags)) seen.add(String(entry));

      const gap = (agent, own, other) => value(agent, other) - value(agent, own);
      const lessOne = (bundle) => [bundle, ...bundle.map((_, place) => bundle.toSpliced(place, 1))];
      if (witnesses.ef1) {
        const [agent, other] = [ids.indexOf(witnesses.ef1.agent), ids.indexOf(witnesses.ef1.envies)];
        const gaps = [
          ...lessOne(bundles[other]).map((rest) => gap(agent, bundles[agent], rest)),
          ...lessOne(bundles[agent]).map((rest) => gap(agent, rest, bundles[other])),
        ];
        expect(witnesses.ef1.by).toBe(Math.min(...gaps));
      }
      if (witnesses.proportional) {
        const agent = ids.indexOf(witnesses.proportional.agent);
        expect(witnesses.proportional.by).toBeCloseTo(value(agent, all) / ids.length - value(agent, bundles[agent]), 9);
      }
      const envy = ids
        .flatMap((agent, i) => ids.map((other, j) => ({ agent, envies: other, by: gap(i, bundles[i], bundles[j]) })))
        .filter(({ by }) => by > 0);
      expect(envies(instance, holdings)).toEqual(envy);
      if (witnesses.envyFree) expect(envy).toContainEqual(witnesses.envyFree);
    });
    // Every flag but `feasible` was seen both to hold and to fail.
    expect(seen.size).toBe(13);
  },
);

const instance = {
  agents: ["Ana", "Bo"],
  items: ["Piano", "Clock", "Vase"],
  valuations: [
    [5, 0, 1],
    [1, 1, 1],
  ],
};
const held = (ana, bo) => [
  { agent: "Bo", items: bo },
  { agent: "Ana", items: ana },
];

test("EFX does not count an item worth 0 to the envier", () => {
  expect(check(instance, held(["Vase"], ["Piano", "Clock"]))).toMatchObject({ envyFree: false, efx: true });
  expect(check(instance, held(["Clock"], ["Piano", "Vase"])).witnesses.efx).toEqual({
    agent: "Ana",
    envies: "Bo",
    by: 5,
  });
});

test("a broken constraint makes an allocation infeasible, and is named", () => {
  const breach = (extra, bundles) => check({ ...instance, ...extra }, bundles).witnesses.feasible;
  const bundles = held(["Piano"], ["Clock", "Vase"]);
  expect(breach({}, held(["Piano"], ["Piano"]))).toMatchObject({ kind: "copies", item: "Piano" });
  expect(breach({ forbidden: { Bo: ["Vase"] } }, bundles)).toMatchObject({
    kind: "forbidden",
    agent: "Bo",
    item: "Vase",
  });
  const categories = { small: { items: ["Clock", "Vase"], cap: 1 } };
  expect(breach({ categories, forbidden: { Bo: ["Piano"] } }, bundles)).toMatchObject({
    kind: "cap",
    agent: "Bo",
    category: "small",
  });
});

test("a forbidden item is worth 0, so nobody envies what they may not have", () => {
  expect(check({ ...instance, forbidden: { Ana: ["Piano"] } }, held(["Vase"], ["Piano", "Clock"])).envyFree).toBe(true);
});

test("an agent who is left out holds nothing, and the missing items are counted", () => {
  expect(check(instance, [{ agent: "Bo", items: ["Piano"] }]).witnesses.complete).toEqual({
    item: "Clock",
    missing: 2,
  });
});

test("bad bundles are refused with their place", () => {
  expectRefusal(() => check(instance, {}), "invalid_bundles", "bundles is an object");
  expectRefusal(() => check(instance, [{ agent: "Cy", items: [] }]), "unknown_id", 'bundles[0].agent: "Cy"');
  expectRefusal(() => check(instance, held(["Harp"], [])), "unknown_id", 'bundles[1].items: "Harp"');
  expectRefusal(
    () => check(instance, [...held([], []), { agent: "Bo", items: [] }]),
    "invalid_bundles",
    'second bundle for agent "Bo"',
  );
});

test("a result lists who envies whom up to 50 agents, and leaves it to envies beyond", () => {
  const [small, large] = [50, 51].map((n) => ({ valuations: randomRows(n, 60, n) }));
  const [listed, unlisted] = [small, large].map((one) => allocate(one, { method: "classic" }));
  expect(listed.envy).toEqual(envies(small, listed.bundles));
  expect(unlisted.envy).toBeNull();
  expect(envies(large, unlisted.bundles)).toContainEqual(unlisted.fairness.witnesses.envyFree);
});

test("welfare is the sum, the least and the geometric mean of the bundles' values", () => {
  expect(
    allocate({
      valuations: [
        [8, 0],
        [0, 2],
      ],
    }).welfare,
  ).toMatchObject({ total: 10, least: 2, nash: 4, efxRatio: 1 });
  expect(
    allocate({
      valuations: [
        [-1, -9],
        [-9, -2],
      ],
    }).welfare,
  ).toMatchObject({ total: -3, least: -2, nash: null, efxRatio: null });
});

test("a budget at a tiny scale is not rounded away by a huge item", () => {
  const valuations = [
    [2e-9, 2e9],
    [0, 0],
  ];
  expect(check({ valuations, budgets: { 0: 2e-9 } }, [{ agent: 1, items: [0, 1] }]).witnesses.ef1).toEqual({
    agent: 0,
    envies: 1,
    by: 2e-9,
  });
});
