import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import {
  allocateOnBoth,
  expectFair,
  forAll,
  goods,
  itemsOf,
  withBudgetsAndSynergies,
  withCopies,
} from "../../support/generators.js";
import { hasEnvyCycle, isEF1, replay } from "../../support/oracle.js";

test.each(["classic", "auto"])("%s: budgets and synergies are EF1 after every item", (method) => {
  forAll(300, withBudgetsAndSynergies(withCopies(goods())), ({ instance, value, all }) => {
    const result = allocateOnBoth(instance, { method, trace: true });
    expectFair(result, value, all);
    expect(replay(result.trace, instance.valuations.length).every((bundles) => isEF1(value, bundles))).toBe(true);
    expect(hasEnvyCycle(value, itemsOf(result))).toBe(false);
  });
});

test("decimal budgets and bonuses are exact", () => {
  const instance = { valuations: [[0.1, 0.2]], synergies: [{ agent: 0, items: [0, 1], bonus: 0.005 }] };
  expect(allocate(instance).bundles[0].value).toBe(0.305);
  expect(allocate({ ...instance, budgets: { 0: 0.2999 } }).bundles[0].value).toBe(0.2999);
});

test("auto gives nothing more to an agent whose budget is spent while another can use it", () => {
  const instance = {
    valuations: [
      [5, 5, 5, 5],
      [1, 1, 1, 1],
    ],
    budgets: { 0: 5 },
  };
  expect(allocate(instance).bundles.map(({ value }) => value)).toEqual([5, 3]);
});
