import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { withGraph } from "../../../solver/engine/graph.js";
import { densify } from "../../../solver/model/dense.js";
import { roundRobin, withForbidden } from "../../../solver/procedures/forbidden.js";
import { readProblem } from "../../../solver/rules/read.js";
import {
  allocateOnBoth,
  expectFair,
  expectRefusal,
  forAll,
  goods,
  itemsOf,
  withCategories,
  withCopies,
  withForbiddenPairs,
} from "../../support/generators.js";
import { additive, indexed, isEF1, isPartition, range } from "../../support/oracle.js";

const methods = ["classic", "auto"];

test.each(methods)("%s: with categories, the result is complete, EF1 and within every cap", (method) => {
  forAll(400, withCategories(withCopies(goods())), (instance) => {
    const result = allocateOnBoth(instance, { method, trace: true });
    const { value, bundles, all } = indexed(instance, result);
    expectFair(result, value, all);
    for (const { items, cap } of Object.values(instance.categories)) {
      for (const bundle of bundles)
        expect(bundle.filter((item) => items.includes(item)).length).toBeLessThanOrEqual(cap);
    }
  });
});

test("a category of one item with a cap of 1 gives one seat each", () => {
  const instance = {
    valuations: { Ana: { Logic: 9, Art: 1 }, Bo: { Logic: 0, Art: 5 }, Cy: { Logic: 0, Art: 1 } },
    copies: { Logic: 3 },
    categories: { logic: { items: ["Logic"], cap: 1 } },
  };
  for (const items of itemsOf(allocate(instance))) expect(items.filter((item) => item === "Logic")).toHaveLength(1);
});

test("an impossible cap is refused with the arithmetic and the smallest cap that works", () => {
  const valuations = range(3).map(() => range(7));
  const capped = (cap, items = range(7)) => allocate({ valuations, categories: { art: { items, cap } } });
  expectRefusal(
    () => capped(2),
    "infeasible",
    'Category "art" has 7 items, but 3 agents with a cap of 2 can take only 6. Raise the cap to 3,',
  );
  expectRefusal(() => capped(0), "infeasible", "with a cap of 0 can take only 0. Raise the cap to 3,");
  expect(capped(0, []).fairness.complete).toBe(true);
});

test.each(methods)("%s: with forbidden pairs, the result is complete, EF1 and gives none of them", (method) => {
  forAll(400, withForbiddenPairs(withCopies(goods())), (instance) => {
    const result = allocateOnBoth(instance, { method, trace: true });
    const { value, bundles, all } = indexed(instance, result);
    expectFair(result, value, all);
    for (const [agent, bundle] of bundles.entries())
      expect(bundle.filter((item) => instance.forbidden[agent].includes(item))).toEqual([]);
  });
});

test("the round robin that forbidden pairs fall back on is EF1 and gives none of them", () => {
  forAll(200, withForbiddenPairs(goods().map((valuations) => ({ valuations }))), (instance) => {
    const problem = readProblem(instance);
    const dense = densify(problem);
    const all = range(dense.items);
    const owners = withGraph({ agents: dense.agents, engine: "wasm" }, (graph) => {
      roundRobin(graph, dense, (agent, item) => problem.rules.allows(agent, item), all);
      return graph.owners(dense.items);
    });
    const given = range(dense.agents).map((agent) => ({ agent, items: all.filter((item) => owners[item] === agent) }));
    const { value, bundles } = indexed(instance, { bundles: given });
    expect(isPartition(bundles, all) && isEF1(value, bundles)).toBe(true);
    expect(all.some((item) => instance.forbidden[owners[item]].includes(item))).toBe(false);
  });
});

test("a rotation that hands on a forbidden item returns it, and the work on returns is bounded", () => {
  const instance = {
    valuations: [
      [1, 9, 1, 1],
      [9, 1, 0, 1],
    ],
    forbidden: { 1: [2] },
  };
  const order = [2, 1, 0, 3];
  const problem = readProblem({
    valuations: [
      [1, 5, 1, 1, 1],
      [9, 1, 0, 1, 1],
    ],
    forbidden: { 1: [2] },
  });
  const { values } = densify(problem);
  const finishes = (mostReturns) =>
    withGraph({ agents: 2, engine: "ts" }, (graph) =>
      withForbidden(
        graph,
        (item) => graph.load(values, item),
        (agent, item) => problem.rules.allows(agent, item),
        [0, 2, 1, 3, 4],
        mostReturns,
      ),
    );
  expect([finishes(0), finishes(1)]).toEqual([false, true]);
  expect(allocate(instance, { order: [0, 2, 1, 3], trace: true }).trace).toContainEqual({
    type: "return",
    item: 2,
    agent: 1,
  });
  expectFair(allocate(instance, { order }), additive(instance.valuations), range(4));
});

test("with forbidden pairs, decimals are reported as they were given", () => {
  const result = allocateOnBoth({
    valuations: [
      [0.1, 0.2, 0.7],
      [0.1, 0.1, 0.25],
    ],
    forbidden: { 0: [2] },
  });
  expect(result.bundles.map(({ value }) => value)).toEqual([0.3, 0.25]);
});

test("with forbidden pairs, decimals that come late divide as the same amounts in cents do", () => {
  forAll(300, withForbiddenPairs(withCopies(goods())), (instance) => {
    const inCents = instance.valuations.map((row) =>
      row.map((value, item) => Math.round(value) * (item < 2 ? 100 : 7)),
    );
    const holdings = (valuations) =>
      allocateOnBoth({ ...instance, valuations }, { method: "classic" }).bundles.map(({ items }) => items);
    expect(holdings(inCents.map((row) => row.map((cents) => cents / 100)))).toEqual(holdings(inCents));
  });
});

test.each(methods)("%s: a forbidden pair hides a chore, but not a value that is no number", (method) => {
  const divide = (value, forbidden) => () =>
    allocate(
      {
        valuations: [
          [1, 2],
          [3, value],
        ],
        forbidden,
      },
      { method },
    );
  expect(divide(-4, { 1: [1] })().bundles[0].items).toContain(1);
  if (method === "auto") expect(divide(-4, { 0: [0] })().bundles[0].items).toEqual([1]);
  else expectRefusal(divide(-4, { 0: [0] }), "unsupported", /agent 1 for item 1 is negative.*Use method "auto"/);
  expectRefusal(divide(Number.NaN, { 1: [1] }), "invalid_value", "agent 1 for item 1");
});

test("an item forbidden to everybody is refused by name", () => {
  const instance = {
    valuations: { Ana: { Piano: 1 }, Bo: { Piano: 2 } },
    forbidden: { Ana: ["Piano"], Bo: ["Piano"] },
  };
  expectRefusal(() => allocate(instance), "infeasible", 'item "Piano" is forbidden to everybody');
});

test.each(["classic", "stream", "draft", "auto"])(
  "%s: each copy is given once, and repeats its item's id",
  (method) => {
    forAll(150, withCopies(goods()), (instance) => {
      const result = allocateOnBoth(instance, { method, trace: true });
      const { value, all } = indexed(instance, result);
      expectFair(result, value, all);
    });
  },
);

const values = (first) => [
  [first, 2],
  [2, 1],
];
const rules = {
  categories: { all: { items: [0, 1], cap: 2 } },
  forbidden: { 0: [1] },
  loads: { max: 2 },
  seats: { max: 1 },
  assigned: { 0: [0] },
  weights: { 0: 2 },
  cash: 0,
};
const valuations = {
  budgets: { 0: 3 },
  synergies: [{ agent: 0, items: [0, 1], bonus: 1 }],
  groups: { a: [0], b: [1] },
};
const features = { ...rules, ...valuations };

test("under auto all the rules combine, for goods and for chores", () => {
  for (const first of [1, -1]) expect(allocate({ valuations: values(first), ...rules }).fairness.feasible).toBe(true);
});

test.each(Object.keys(features))("a method that cannot keep %s refuses by name, and points to auto", (name) => {
  const classicKeeps = ["categories", "forbidden", ...Object.keys(valuations)].includes(name);
  for (const method of classicKeeps ? ["draft", "stream"] : ["draft", "stream", "classic"]) {
    const call = () => allocate({ valuations: values(1), [name]: features[name] }, { method });
    expectRefusal(call, "unsupported", `Method "${method}" does not support ${name}. Use method "auto".`);
  }
});

test.each([
  [{ categories: { a: { items: [0], cap: 1, caps: { 0: 0 } } } }, "caps for single agents"],
  [{ categories: { a: { items: [0], cap: 1 }, b: { items: [0, 1], cap: 1 } } }, "overlapping categories"],
  [{ categories: rules.categories, forbidden: rules.forbidden }, "categories together with forbidden"],
])("classic refuses %j", (fields, name) => {
  const call = () => allocate({ valuations: values(1), ...fields }, { method: "classic" });
  expectRefusal(call, "unsupported", `does not support ${name}. Use method "auto".`);
});

test.each(Object.keys(valuations))("a combination with %s that has no procedure is refused by name", (name) => {
  const instance = { valuations: values(1), [name]: features[name] };
  expectRefusal(() => allocate({ ...instance, valuations: values(-1) }), "unsupported", `chores together with ${name}`);
  for (const other of Object.keys(features).filter((key) => key !== name)) {
    const both = () => allocate({ ...instance, [other]: features[other] });
    if ([name, other].sort().join() === "budgets,synergies") expect(both().fairness.ef1).toBe(true);
    else expectRefusal(both, "unsupported", new RegExp(`(?=.*${name})(?=.*${other})`));
  }
});
