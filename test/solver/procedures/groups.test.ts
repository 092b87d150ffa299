import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import {
  allocateOnBoth,
  expectFair,
  forAll,
  goods,
  itemsOf,
  randomRows,
  withCopies,
  withGroups,
} from "../../support/generators.js";
import { range, replay, sum } from "../../support/oracle.js";

const instances = withGroups(withCopies(goods({ agents: 5, items: 6 })));

test("groups get a complete EF1 allocation, and the members' items add up to each bundle's value", () => {
  forAll(300, instances, ({ instance, value, all }) => {
    const result = allocateOnBoth(instance);
    expectFair(result, value, all);
    let wasted = 0;
    for (const [group, { agent, items, value: worth }] of result.bundles.entries()) {
      const members = result.members.filter((entry) => entry.group === agent);
      expect(members.map(({ member }) => member)).toEqual(instance.groups[agent]);
      expect(sum(members.map(({ member, item }) => (item === null ? 0 : instance.valuations[member][item])))).toBe(
        worth,
      );
      const unused = [...items];
      for (const { item } of members) if (item !== null) expect(unused.splice(unused.indexOf(item), 1)).toEqual([item]);
      const gains = (item) =>
        itemsOf(result).some(
          (bundle, rival) => rival !== group && value(rival, [...bundle, item]) > value(rival, bundle),
        );
      wasted += unused.filter(gains).length;
    }
    expect(result.wasted).toBe(wasted);
  });
});

test("each step takes a pair of an unenvied group and an item with the largest marginal value", () => {
  forAll(150, instances, ({ instance, value, all }) => {
    const names = Object.keys(instance.groups);
    const trace = allocate(instance, { method: "classic", trace: true }).trace.map((step) =>
      step.type === "give"
        ? { ...step, agent: names.indexOf(step.agent) }
        : { ...step, cycle: step.cycle.map((name) => names.indexOf(name)) },
    );
    const states = [names.map(() => []), ...replay(trace, names.length)];
    const left = [...all];
    for (const [time, step] of trace.entries()) {
      if (step.type !== "give") continue;
      const bundles = states[time];
      const gain = (group, item) => value(group, [...bundles[group], item]) - value(group, bundles[group]);
      const unenvied = range(names.length).filter((group) =>
        bundles.every((own, other) => value(other, bundles[group]) <= value(other, own)),
      );
      expect(unenvied).toContain(step.agent);
      expect(gain(step.agent, step.item)).toBe(
        Math.max(...unenvied.flatMap((group) => left.map((item) => gain(group, item)))),
      );
      left.splice(left.indexOf(step.item), 1);
    }
  });
});

test("values that are not decimals run as doubles", () => {
  const valuations = randomRows(12, 20, 5, (next) => next() / 3);
  const result = allocateOnBoth({ valuations, groups: { big: range(8), mid: [8, 9, 10], one: [11] } });
  expect(result.fairness).toMatchObject({ ef1: true, complete: true });
  expect(result.members.every(({ item }) => item !== null)).toBe(true);
});
