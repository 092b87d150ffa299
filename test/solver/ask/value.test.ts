import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate, allocateWith, checkWith } from "../../../sdk/index.js";
import {
  anyBundles,
  engines,
  expectFair,
  flagsOf,
  goods,
  itemsOf,
  mixtures,
  runs,
  unitsOf,
  withBudgetsAndSynergies,
  withCopies,
} from "../../support/generators.js";
import { dice } from "../../support/instances.js";
import { additive, isEF1, range, sum } from "../../support/oracle.js";

const sizesOf = ({ valuations, copies }) => ({ agents: valuations.length, items: valuations[0].length, copies });

test.each(engines)("%s: any monotone function, sync or async, gets EF1 without being asked twice", async (engine) => {
  const property = fc.asyncProperty(
    withBudgetsAndSynergies(withCopies(goods())),
    fc.boolean(),
    async ({ instance, value, all }, later) => {
      const asked = [];
      const ask = (agent, bundle) => {
        asked.push(`${agent}: ${bundle.toSorted()}`);
        const answer = value(agent, bundle.splice(0));
        return later ? Promise.resolve(answer) : answer;
      };
      const result = await allocateWith({ ...sizesOf(instance), value: ask, engine, trace: true });
      expectFair(result, value, all);
      expect(new Set(asked).size).toBe(asked.length);
      expect(result.stats.questions).toBe(asked.length);
      expect(result.bundles).toEqual(allocate(instance, { method: "classic" }).bundles);
    },
  );
  await fc.assert(property, runs(150));
});

/** Goods have diminishing returns and chores grow heavier together, so nothing here is a sum. */
const doublyMonotone = withCopies(mixtures({ items: 9 })).map((instance) => {
  const { valuations } = instance;
  const part = (agent, bundle, sign) => sum(bundle.map((item) => Math.max(0, sign * valuations[agent][item])));
  const value = (agent, bundle) => 10 * Math.sqrt(part(agent, bundle, 1)) - part(agent, bundle, -1) ** 1.5;
  return {
    request: { ...sizesOf(instance), value, chores: (agent, item) => valuations[agent][item] < 0 },
    value,
    all: unitsOf(instance),
  };
});

test("a doubly monotone function gets EF1, given each agent's chores", async () => {
  const property = fc.asyncProperty(doublyMonotone, async ({ request, value, all }) =>
    expectFair(await allocateWith({ ...request, trace: true }), value, all),
  );
  await fc.assert(property, runs(300));
});

test("checkWith gives any allocation the oracle's flags", async () => {
  const cases = doublyMonotone.chain((one) => fc.tuple(fc.constant(one), anyBundles(one.request.agents, one.all)));
  const property = fc.asyncProperty(cases, async ([{ request, value, all }, bundles]) => {
    expect(
      await checkWith(
        request,
        bundles.map((items, agent) => ({ agent, items })),
      ),
    ).toMatchObject(flagsOf(value, bundles, all));
  });
  await fc.assert(property, runs(200));
});

const named = { agents: ["Ana", "Bo"], items: ["Piano", "Clock", "Vase"] };

test("chores can be listed by name", async () => {
  const value = (agent, bundle) => sum(bundle.map((item) => (item === "Piano" && agent === "Ana" ? -5 : 1)));
  expect((await allocateWith({ ...named, value, chores: { Ana: ["Piano"] } })).bundles[1].items).toContain("Piano");
});

test("sums of decimals that are off in their last bit are neither envy nor a fall", async () => {
  const rows = range(2).map(() => [0.1, 0.3, 0.2, 0]);
  const value = (agent, bundle) =>
    bundle.includes(3) ? Number(additive(rows)(agent, bundle).toFixed(2)) : additive(rows)(agent, bundle);
  const result = await allocateWith({ agents: 2, items: 4, value });
  expect(itemsOf(result)).toEqual([[0, 2, 3], [1]]);
  expect(result.fairness.envyFree).toBe(true);
});

test("a value for the empty bundle is taken off, with a notice", async () => {
  const result = await allocateWith({ ...named, value: (_, bundle) => 10 + bundle.length });
  expect(result).toMatchObject({
    bundles: [{ value: 2 }, { value: 1 }],
    notices: [expect.stringContaining("empty bundle")],
  });
});

test.each([
  [
    { value: (_, bundle) => (bundle.length === 2 ? 0 : bundle.length) },
    "not_monotone",
    'agent "Ana" values {"Piano"} at 1, but {"Piano" and "Vase"} at 0',
  ],
  [{ value: (_, bundle) => -bundle.length }, "not_monotone", 'agent "Ana" values {} at 0, but {"Piano"} at -1'],
  [{ value: (_, bundle) => bundle.length, chores: () => true }, "not_monotone", "Adding a chore must not raise"],
  [
    { value: async (agent, bundle) => (agent === "Bo" && bundle.length ? Number.NaN : 0) },
    "invalid_value",
    'agent "Bo" for the bundle {"Piano"}: NaN',
  ],
  [{ value: () => "3" }, "invalid_value", '"3" is not a finite number'],
  [{}, "invalid_instance", "must be a function"],
  [{ value: () => 0, prefers: () => false }, "invalid_option", "not both"],
  [{ value: () => 0, categories: {} }, "unknown_field", '"categories"'],
  [{ value: () => 0, items: 10_001 }, "too_large", "10,001 items"],
])("a bad function or request is refused: %#", async (request, code, message) => {
  await expect(allocateWith({ ...named, ...request })).rejects.toMatchObject({
    name: "EnvyGraphError",
    code,
    message: expect.stringContaining(message),
  });
});

test("the function's own error comes through unchanged", async () => {
  const error = new RangeError("mine");
  await expect(allocateWith({ ...named, value: () => Promise.reject(error) })).rejects.toBe(error);
});

test("a timer can abort a function that never waits", async () => {
  const request = { agents: 200, items: 10_000, value: (_, bundle) => bundle.length, signal: AbortSignal.timeout(1) };
  await expect(allocateWith(request)).rejects.toMatchObject({ code: "aborted" });
});

test.each(engines)("%s: whole answers near 1e15 are compared exactly, whatever else is answered", async (engine) => {
  for (let seed = 0; seed < 60; seed++) {
    const d = dice(seed);
    const rows = range(12).map(() => range(30).map(() => d.int(0, 9)));
    const value = (agent, bundle) =>
      additive(rows)(agent, bundle) / (seed % 2 && agent === 0 ? 3 : 1) + (bundle.length > 0 && agent > 0 ? 1e15 : 0);
    const result = await allocateWith({ agents: 12, items: 30, value, engine });
    expect([isEF1(value, itemsOf(result)), result.fairness.ef1], `seed ${seed}`).toEqual([true, true]);
  }
});
