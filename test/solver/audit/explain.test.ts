import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate, explain, toDot, toMermaid } from "../../../sdk/index.js";
import {
  chores,
  forAll,
  goods,
  itemsOf,
  mixtures,
  unitsOf,
  withBudgetsAndSynergies,
  withCopies,
} from "../../support/generators.js";
import { additive, range } from "../../support/oracle.js";

const told = (instance, ...bundles) =>
  explain(instance, { bundles: bundles.map((items, agent) => ({ agent: instance.agents[agent], items })) });
const agents = ["Ana", "Bo"];

test("goods are explained by what was got, the fair share, and the one item behind any envy", () => {
  const instance = {
    agents,
    items: ["Piano", "Clock", "Vase"],
    valuations: [
      [60, 30, 10],
      [70, 20, 10],
    ],
  };
  const [ana, bo] = told(instance, ["Clock", "Vase"], ["Piano"]);
  expect(ana.sentences).toEqual([
    "Ana gets Clock and Vase, worth 40 to them.",
    "That is less than their fair share of 50 (an even split of everything 2 ways), but by no more than one item.",
    "Ana values Bo's share above their own (60 against 40), but only because of Piano: without it, Bo's would be 0, no more than their own.",
  ]);
  expect(bo.text).toBe(
    "Bo gets Piano, worth 70 to them. That is more than their fair share of 50 (an even split of everything 2 ways). Bo would gain nothing by swapping with anybody.",
  );
});

test("chores are explained as burdens", () => {
  const instance = {
    agents,
    items: ["Dishes", "Bins", "Dust"],
    valuations: [
      [-6, -3, -1],
      [-5, -4, -1],
    ],
  };
  expect(told(instance, ["Dishes", "Dust"], ["Bins"])[0].sentences).toEqual([
    "Ana gets Dishes and Dust, a burden of 7 to them.",
    "That is heavier than a fair load of 5 (an even split of everything 2 ways), but by no more than one item.",
    "Ana would find Bo's load lighter than their own (3 against 7), but only because of Dishes: without it, their own would be 1, no heavier than Bo's.",
  ]);
});

test("an unfair allocation is not excused", () => {
  const [ana] = told(
    {
      agents,
      items: ["a", "b", "c"],
      valuations: [
        [1, 1, 1],
        [1, 1, 1],
      ],
    },
    [],
    ["a", "b", "c"],
  );
  expect(ana.text).toMatch(/Ana gets nothing\..*by more than any one item.*no single item accounts for that/);
});

test("amounts that differ never look equal", () => {
  const [ana] = told(
    {
      agents,
      items: ["a", "b"],
      valuations: [
        [1000.001, 1000.002],
        [1, 1],
      ],
    },
    ["a"],
    ["b"],
  );
  expect(ana.text).toContain("(1,000.002 against 1,000.001)");
});

test("every envy is listed, and removing the item named really ends it", () => {
  const plain = withCopies(fc.oneof(goods(), chores(), mixtures())).map((instance) => ({
    instance,
    value: additive(instance.valuations),
    all: unitsOf(instance),
  }));
  forAll(300, fc.oneof(plain, withBudgetsAndSynergies(withCopies(goods()))), ({ instance, value, all }) => {
    const result = allocate(instance, { method: "classic" });
    const bundles = itemsOf(result);
    const without = (bundle, item) => bundle.toSpliced(bundle.indexOf(item), 1);
    for (const [agent, { fairShare, envies, text }] of explain(instance, result).entries()) {
      expect(fairShare).toBeCloseTo(value(agent, all) / bundles.length, 9);
      expect(text).not.toMatch(/NaN|undefined|Infinity/);
      const envied = range(bundles.length).filter(
        (other) => value(agent, bundles[other]) > value(agent, bundles[agent]),
      );
      expect(envies.map((envy) => envy.agent).sort()).toEqual(envied);
      for (const { agent: other, item, ownChore, after, ends } of envies) {
        const own = value(agent, ownChore ? without(bundles[agent], item) : bundles[agent]);
        const theirs = value(agent, ownChore ? bundles[other] : without(bundles[other], item));
        expect([after.own + 0, after.other + 0, ends, own >= theirs]).toEqual([own, theirs, true, true]);
      }
    }
  });
});

test("names stay text in graph output", () => {
  const instance = {
    agents: ['a"];\nx -> y \\N &lt;', "<b>Zoë</b>`#1"],
    valuations: [
      [1, 3],
      [0, 1],
    ],
  };
  const result = { bundles: instance.agents.map((agent, item) => ({ agent, items: [item] })) };
  expect(toDot(instance, result).split("\n")).toEqual([
    "digraph envy {",
    '  n0 [label="a\\"]; x -> y \\\\N &amp;lt;"];',
    '  n1 [label="<b>Zoë</b>`#1"];',
    '  n0 -> n1 [label="2"];',
    "}",
    "",
  ]);
  expect(toMermaid(instance, result)).toContain('  n1["#60;b#62;Zoë#60;#47;b#62;#96;#35;1"]\n  n0 -->|"2"| n1');
});
