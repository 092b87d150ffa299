import fc from "fast-check";
import { expect } from "vitest";
import { allocate, EnvyGraphError } from "../../sdk/index.js";
import * as oracle from "./oracle.js";

export const engines = ["wasm", "ts"];

/** Seeded, so that a failure repeats. FUZZ multiplies the number of runs. */
export const runs = (count) => ({ seed: 20040517, numRuns: count * Number(process.env.FUZZ ?? 1) });

export const forAll = (count, ...rest) => fc.assert(fc.property(...rest), runs(count));

/** Tables full of ties, zeros and identical agents. */
export function tables({ low = 0, high = 9, agents = 6, items = 14 } = {}) {
  const value = fc.oneof(
    fc.constant(0),
    fc.integer({ min: Math.max(low, -2), max: Math.min(high, 2) }),
    fc.integer({ min: low, max: high }),
    fc.integer({ min: low, max: high }),
  );
  return fc.tuple(fc.integer({ min: 1, max: agents }), fc.nat(items)).chain(([n, m]) => {
    const row = fc.tuple(fc.array(value, { minLength: m, maxLength: m }), fc.nat(4));
    return fc
      .array(row, { minLength: n, maxLength: n })
      .map((rows) => rows.map(([own, twin]) => (twin ? own : rows[0][0])));
  });
}

export const goods = (options) => fc.oneof(tables(options), tables({ high: 1000, ...options }));
export const chores = (options) =>
  tables({ low: -30, high: 0, ...options }).chain((rows) => fc.constantFrom(rows, scaled(rows, 1, -1)));
export const mixtures = (options) =>
  fc.oneof(tables({ low: -9, ...options }), tables({ low: -30, high: 5, ...options }));

export const scaled = (rows, factor, shift = 0) => rows.map((row) => row.map((value) => value * factor + shift));

/** Seeded numbers in [0, 1). */
export function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return ((state ^ (state >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function randomRows(agents, items, seed, cell = (next) => Math.floor(next() * 1000)) {
  const next = random(seed);
  return oracle.range(agents).map(() => oracle.range(items).map(() => cell(next)));
}

export function matrixOf(rows, layout = "item-major", Type = Int32Array) {
  const flat = layout === "agent-major" ? rows.flat() : rows[0].flatMap((_, item) => rows.map((row) => row[item]));
  return { values: Type.from(flat), agents: rows.length, items: rows[0].length, layout };
}

export const itemsOf = (result) => result.bundles.map(({ items }) => items);

/** Runs both engines, requires the same result of them, and returns it. */
export function allocateOnBoth(instance, options = {}) {
  const [wasm, ts] = engines.map((engine) => allocate(instance, { ...options, engine }));
  expect([wasm.stats.engine, ts.stats.engine]).toEqual(engines);
  expect({ ...ts, stats: ts.stats.rotations }).toEqual({ ...wasm, stats: wasm.stats.rotations });
  return wasm;
}

/** The flags that the oracle gives an allocation. */
export const flagsOf = (value, bundles, all) => ({
  envyFree: oracle.isEnvyFree(value, bundles),
  ef1: oracle.isEF1(value, bundles),
  efx: oracle.isEFX(value, bundles),
  proportional: oracle.isProportional(value, bundles, all),
  prop1: oracle.isProp1(value, bundles, all),
  complete: oracle.isPartition(bundles, all),
});

/** By the oracle: complete and EF1, with every flag and value as reported, and a trace that leads there. */
export function expectFair(result, value, all, bundles = itemsOf(result)) {
  expect(oracle.isPartition(bundles, all)).toBe(true);
  expect(oracle.isEF1(value, bundles)).toBe(true);
  expect(result.fairness).toMatchObject({ ...flagsOf(value, bundles, all), feasible: true });
  for (const [agent, bundle] of bundles.entries())
    expect(result.bundles[agent].value).toBeCloseTo(value(agent, bundle), 6);
  if (result.trace && all.length > 0) expect(oracle.replay(result.trace, bundles.length).at(-1)).toEqual(bundles);
}

export function expectRefusal(call, code, message) {
  expect(call).toThrow(EnvyGraphError);
  expect(call).toThrow(expect.objectContaining({ code }));
  expect(call).toThrow(message);
}

const listOf = (count, element) => fc.array(element, { minLength: count, maxLength: count });

/** From tables to instances in which some items have 0, 2 or 3 copies. */
export const withCopies = (arbitrary) =>
  arbitrary.chain((valuations) =>
    listOf(valuations[0].length, fc.constantFrom(1, 1, 1, 1, 1, 1, 0, 2, 3)).map((counts) => ({
      valuations,
      copies: { ...counts },
    })),
  );

/** Up to three categories, with the tightest caps or one more. */
export const withCategories = (instances) =>
  instances.chain((instance) => {
    const { valuations, copies } = instance;
    return fc.tuple(listOf(valuations[0].length, fc.nat(3)), fc.nat(1)).map(([homes, spare]) => {
      const category = (home) => {
        const items = oracle.range(homes.length).filter((item) => homes[item] === home);
        return {
          items,
          cap: Math.ceil(oracle.sum(items.map((item) => copies?.[item] ?? 1)) / valuations.length) + spare,
        };
      };
      return { ...instance, categories: { a: category(0), b: category(1), c: category(2) } };
    });
  });

/** About a third of the pairs, but never all of an item's. */
export const withForbiddenPairs = (instances) =>
  instances.chain((instance) => {
    const [n, m] = [instance.valuations.length, instance.valuations[0].length];
    return listOf(n, listOf(m, fc.nat(2))).map((draws) => ({
      ...instance,
      forbidden: {
        ...draws.map((row, agent) => oracle.range(m).filter((item) => row[item] === 0 && item % n !== agent)),
      },
    }));
  });

/** Budgets for some agents and a few synergies, with the valuation that they stand for. */
export const withBudgetsAndSynergies = (instances) =>
  instances
    .filter(({ valuations }) => valuations[0].length > 0)
    .chain((instance) => {
      const { valuations } = instance;
      const items = fc.uniqueArray(fc.nat(valuations[0].length - 1), { minLength: 1, maxLength: 3 });
      const synergy = fc.record({ agent: fc.nat(valuations.length - 1), items, bonus: fc.nat(20) });
      return fc
        .tuple(listOf(valuations.length, fc.option(fc.nat(25))), fc.array(synergy, { maxLength: 6 }))
        .map(([caps, synergies]) => {
          const budgets = Object.fromEntries([...caps.entries()].filter(([, cap]) => cap !== null));
          const bonuses = (agent, bundle) =>
            synergies.filter((one) => one.agent === agent && one.items.every((item) => bundle.includes(item)));
          const value = (agent, bundle) =>
            Math.min(
              caps[agent] ?? Infinity,
              oracle.additive(valuations)(agent, bundle) + oracle.sum(bonuses(agent, bundle).map(({ bonus }) => bonus)),
            );
          return { instance: { ...instance, budgets, synergies }, value, all: unitsOf(instance) };
        });
    });

/** Up to three groups, with the valuation that they stand for. */
export const withGroups = (instances) =>
  instances.chain((instance) =>
    listOf(instance.valuations.length, fc.nat(2)).map((homes) => {
      const members = [0, 1, 2]
        .map((home) => oracle.range(homes.length).filter((agent) => homes[agent] === home))
        .filter((list) => list.length > 0);
      const groups = Object.fromEntries(members.map((list, group) => [`g${group}`, list]));
      const value = (group, bundle) => oracle.bestAssignment(instance.valuations, members[group], bundle);
      return { instance: { ...instance, groups }, value, all: unitsOf(instance) };
    }),
  );

/** Every unit of an instance without names. */
export const unitsOf = ({ valuations, copies }) =>
  valuations[0].flatMap((_, item) => oracle.range(copies?.[item] ?? 1).map(() => item));

/** Some allocation of these items, perhaps with a few left over. */
export const anyBundles = (holders, all) =>
  fc
    .tuple(listOf(all.length, fc.nat(holders)), fc.boolean())
    .map(([draws, partial]) =>
      oracle
        .range(holders)
        .map((holder) => all.filter((_, unit) => (partial ? draws[unit] : draws[unit] % holders) === holder)),
    );

/** Undefined where the rules cannot be met. */
export function unlessImpossible<T>(solve: () => T): T | undefined {
  try {
    return solve();
  } catch (error) {
    if ((error as { code?: string }).code !== "infeasible") throw error;
  }
}
