import fc from "fast-check";
import { expect, test } from "vitest";
import { allocateWith, checkWith } from "../../../sdk/index.js";
import {
  anyBundles,
  flagsOf,
  goods,
  itemsOf,
  random,
  randomRows,
  runs,
  withBudgetsAndSynergies,
  withCopies,
} from "../../support/generators.js";
import { additive, hasEnvyCycle, isEF1, isPartition, range, replay } from "../../support/oracle.js";

const rankingBy = (value) => (agent, a, b) => value(agent, a) > value(agent, b);
const cases = withBudgetsAndSynergies(withCopies(goods())).map(({ instance: { valuations, copies }, value, all }) => ({
  request: { agents: valuations.length, items: valuations[0].length, copies, prefers: rankingBy(value) },
  value,
  all,
}));

test("rankings alone give EF1 after every item, with no question asked twice and the count reported", async () => {
  const property = fc.asyncProperty(cases, fc.boolean(), async ({ request, value, all }, removeCycles) => {
    const asked = [];
    const prefers = async (agent, a, b) => {
      asked.push(JSON.stringify([agent, a.toSorted(), b.toSorted()]));
      return request.prefers(agent, a, b);
    };
    const result = await allocateWith({ ...request, prefers, removeCycles, trace: true });
    const bundles = itemsOf(result);
    const states = [range(request.agents).map(() => []), ...replay(result.trace, request.agents)];
    expect(isPartition(bundles, all) && states.every((state) => isEF1(value, state))).toBe(true);
    expect(states.at(-1)).toEqual(bundles);
    expect(new Set(asked).size).toBe(asked.length);
    expect(result.stats.questions).toBe(asked.length);
    if (removeCycles) expect(hasEnvyCycle(value, bundles)).toBe(false);
    for (const [flag, truth] of Object.entries(flagsOf(value, bundles, all)))
      expect([truth, null]).toContain(result.fairness[flag]);
  });
  await fc.assert(property, runs(300));
});

test("it asks nothing while a bundle is empty, and about n questions for each later item", async () => {
  const count = async (n, m) =>
    (await allocateWith({ agents: n, items: m, prefers: rankingBy(additive(randomRows(n, m, 1))) })).stats.questions;
  expect(await count(5, 5)).toBe(0);
  expect(await count(2, 40)).toBeLessThan(1.5 * 40);
  expect(await count(10, 100)).toBeLessThan(1.5 * 10 * 100);
});

test("checkWith judges any allocation from rankings", async () => {
  const property = fc.asyncProperty(
    cases.chain((one) => fc.tuple(fc.constant(one), anyBundles(one.request.agents, one.all))),
    async ([{ request, value, all }, bundles]) => {
      const report = await checkWith(
        request,
        bundles.map((items, agent) => ({ agent, items })),
      );
      expect(report).toMatchObject({ ...flagsOf(value, bundles, all), proportional: null, prop1: null });
    },
  );
  await fc.assert(property, runs(200));
});

test.each([
  ["always yes", () => true],
  ["fewer is better", (_, a, b) => a.length < b.length],
])("contradictory answers end in a clear error: %s", async (_, prefers) => {
  await expect(allocateWith({ agents: ["Ana", "Bo", "Cy"], items: 9, prefers })).rejects.toMatchObject({
    code: "contradiction",
    message: expect.stringMatching(/answers of agent "(Ana|Bo|Cy)" contradict each other/),
  });
});

test("random answers cannot make it loop", async () => {
  const next = random(3);
  const result = await allocateWith({ agents: 6, items: 60, prefers: () => next() < 0.8, verify: false });
  expect(isPartition(itemsOf(result), range(60))).toBe(true);
  expect(result.stats.rotations).toBeLessThanOrEqual((5 * 60) / 2);
});

test("an answer that is not true or false is refused", async () => {
  await expect(allocateWith({ agents: 2, items: 3, prefers: () => -1 })).rejects.toMatchObject({
    code: "invalid_value",
  });
});

test("it can be aborted while a person has not answered, and asks nothing more", async () => {
  const controller = new AbortController();
  let questions = 0;
  const prefers = () => new Promise(() => questions++);
  const pending = allocateWith({ agents: 2, items: 6, prefers, signal: controller.signal });
  controller.abort("gone home");
  await expect(pending).rejects.toMatchObject({ code: "aborted", cause: "gone home" });
  await expect(allocateWith({ agents: 2, items: 6, prefers, signal: controller.signal })).rejects.toMatchObject({
    code: "aborted",
  });
  expect(questions).toBe(1);
});
