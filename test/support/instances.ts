// @ts-nocheck: tests have no types, but the benchmark imports this file.
// Small instances of every kind, each drawn from one seed, so that a failure is named by its kind and its seed.
// They have no names, and are small enough for `allAllocations`. Their rules cannot always be met.

import { range, sum } from "./oracle.js";

/** Mulberry32, whose neighbouring seeds give unrelated draws. */
export function dice(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  const chance = (probability) => next() < probability;
  return {
    next,
    int,
    chance,
    pick: (options) => options[int(0, options.length - 1)],
    some: (count, probability) => range(count).filter(() => chance(probability)),
  };
}

const LANE_LIMITS = [16_000, 32_000, 32_767, 1e9, 2e9, 2 ** 31, 1e15, 2 ** 52, 2 ** 53];

/** For a table of `m` items, each makes the function that draws the size of a value. */
export const plainNumbers = {
  ties: (d) => () => d.int(0, 2),
  digits: (d) => () => d.int(0, 9),
  sparse: (d) => () => (d.chance(0.35) ? d.int(1, 20) : 0),
  points: (d) => () => d.int(0, 1000),
  correlated: (d, m) => {
    const common = range(m).map(() => d.int(0, 40));
    return (item) => common[item] + d.int(0, 5);
  },
  decimals: (d) => () => d.int(0, 30) / d.pick([10, 10, 100]),
};

/** The same for numbers that strain the arithmetic. Judge them with `exactly`. */
export const wideNumbers = {
  thirds: (d) => () => d.int(0, 9) / d.pick([1, 3, 3, 7]),
  "mixed scales": (d) => () => Number(`${d.int(0, 9)}e${d.pick([-9, -9, 0, 9])}`),
  extremes: (d) => () => Number(`${d.int(0, 9)}e${d.pick([-300, -20, 0, 20, 98])}`),
  "lane limits": (d, m) => {
    const limit = d.pick(LANE_LIMITS);
    const parts = d.pick([1, 2, 3, Math.max(1, m)]);
    const divisor = limit < 1e15 ? d.pick([1, 1, 100]) : 1;
    return () => (d.chance(0.8) ? Math.floor(limit / parts) + d.int(-2, 2) : d.int(0, 2)) / divisor;
  },
};

const SIGNS = { goods: () => 1, chores: () => -1, mixed: (d) => d.pick([1, 1, -1]) };

function table(d, signs, { agents = 4, items = 6, wide = false }) {
  const [n, m] = [d.chance(0.03) ? 1 : d.int(2, agents), d.chance(0.03) ? 0 : d.int(1, items)];
  const size = d.pick(Object.values(wide ? wideNumbers : plainNumbers))(d, m);
  const zero = () => (wide && d.chance(0.5) ? -0 : 0);
  const rows = range(n).map(() => range(m).map((item) => size(item) * SIGNS[signs](d) || zero()));
  return { valuations: rows.map((row) => (d.chance(0.15) ? [...rows[0]] : row)) };
}

const sizeOf = ({ valuations }) => [valuations.length, valuations[0].length];
const recordOf = (keys, entry) => Object.fromEntries(keys.map((key) => [key, entry(key)]));
const unitsIn = ({ copies, seats }, items) =>
  sum(items.map((item) => copies?.[item] ?? seats?.items?.[item]?.max ?? seats?.max ?? 1));

/** Each draws one field for an instance. */
const fields = {
  copies: (d, _, m) => recordOf(d.some(m, 0.2), () => d.pick([0, 2, 2, 3])),
  seats: (d, _, m, { copies }) => {
    const draw = () => {
      const max = d.pick([1, 1, 2, 2, 3]);
      return { min: d.pick([0, 0, 1, d.int(0, max)]), max };
    };
    const own = d.some(m, 0.3).filter((item) => copies?.[item] === undefined);
    return { ...(d.chance(0.7) && draw()), items: recordOf(own, draw) };
  },
  loads: (d, n, m, instance) => {
    const even = Math.ceil(unitsIn(instance, range(m)) / n);
    const draw = () => {
      const max = Math.max(0, even + d.int(-1, 2));
      return { min: d.chance(0.5) ? 0 : d.int(0, Math.min(max, 2)), max };
    };
    return { ...(d.chance(0.7) && draw()), agents: recordOf(d.some(n, 0.35), draw) };
  },
  forbidden: (d, n, m) => recordOf(range(n), (agent) => d.some(m, 0.25).filter((item) => item % n !== agent)),
  categories: (d, n, m, instance) =>
    recordOf(["a", "b", "c", "d"].slice(0, d.int(1, 4)), () => {
      const items = d.some(m, 0.45);
      const cap = Math.max(1, Math.ceil(unitsIn(instance, items) / n) - d.int(0, 1));
      return { items, cap, caps: recordOf(d.some(n, 0.2), () => d.int(0, 3)) };
    }),
  assigned: (d, n, m, { forbidden, copies }) => {
    const owners = range(m).map((item) => (d.chance(0.2) && copies?.[item] !== 0 ? d.int(0, n - 1) : -1));
    return recordOf(range(n), (agent) =>
      range(m).filter((item) => owners[item] === agent && !forbidden?.[agent].includes(item)),
    );
  },
  weights: (d, n) => {
    const sizes = d.pick([
      [1, 2],
      [1, 2, 3, 5],
      [0.5, 0.3, 0.2, 0.1],
      [1 / 3, 2 / 3, 1],
    ]);
    return recordOf(range(n), () => d.pick(sizes));
  },
  cash: (d) => d.pick([0, 0, 100, -60, 10.01]),
  budgets: (d, n, m, instance) =>
    recordOf(d.some(n, 0.7), (agent) => sum(d.some(m, 0.4).map((item) => instance.valuations[agent][item]))),
  synergies: (d, n, m, { valuations }) =>
    range(d.int(1, 4))
      .map(() => ({ agent: d.int(0, n - 1), items: d.some(m, 0.35), bonus: d.pick(valuations.flat()) + 0 }))
      .filter(({ items }) => items.length > 0),
  groups: (d, n) => {
    const homes = range(n).map(() => d.pick(["a", "b", "c"]));
    return recordOf([...new Set(homes)], (home) => range(n).filter((agent) => homes[agent] === home));
  },
};

/** Adds each field with its probability, in the order given. */
function adding(d, instance, chances) {
  for (const [field, probability] of Object.entries(chances))
    if (d.chance(probability)) instance[field] = fields[field](d, ...sizeOf(instance), instance);
  return instance;
}

/** Disjoint categories with the same caps for all, the tightest or one more. */
function withDisjointCategories(d, instance) {
  const [n, m] = sizeOf(instance);
  const homes = range(m).map(() => d.pick(["a", "b", "c", "none"]));
  const category = (home) => {
    const items = range(m).filter((item) => homes[item] === home);
    return { items, cap: Math.ceil(unitsIn(instance, items) / n) + d.int(0, 1) };
  };
  return { ...instance, categories: recordOf(["a", "b", "c"], category) };
}

const anyTable = (d, size) => table(d, d.pick(["goods", "goods", "chores", "mixed"]), size);

/** Values as they are, as costs or, without cash, as ranks with ties and gaps. */
function anyMeaning(d, size, ranks) {
  const instance = anyTable(d, size);
  const retyped = (meaning, cell) => ({ meaning, valuations: instance.valuations.map((row) => row.map(cell)) });
  if (d.chance(0.15)) return retyped("cost", (value) => -value);
  return ranks && d.chance(0.15) ? retyped("rank", () => d.int(0, 4)) : instance;
}

const RULES = { copies: 0.2, seats: 0.5, loads: 0.6, forbidden: 0.35, categories: 0.4, assigned: 0.25 };
const FEW_RULES = { copies: 0.2, seats: 0.15, loads: 0.25, forbidden: 0.15, categories: 0.1, assigned: 0.15 };

const makers = {
  goods: (d, size) => adding(d, table(d, "goods", size), { copies: 0.3 }),
  chores: (d, size) => adding(d, table(d, "chores", size), { copies: 0.3 }),
  mixed: (d, size) => adding(d, table(d, "mixed", size), { copies: 0.3 }),
  categories: (d, size) => withDisjointCategories(d, makers.goods(d, size)),
  forbidden: (d, size) => adding(d, makers.goods(d, size), { forbidden: 1 }),
  budgets: (d, size) => adding(d, makers.goods(d, size), { budgets: 1 }),
  synergies: (d, size) => adding(d, makers.goods(d, size), { synergies: 1, budgets: 0.3 }),
  groups: (d, size) => adding(d, makers.goods(d, size), { groups: 1 }),
  rules: (d, size) => adding(d, anyMeaning(d, size, true), RULES),
  weights: (d, size) => adding(d, anyTable(d, size), { copies: 0.2, weights: 1 }),
  "weights and rules": (d, size) => adding(d, anyMeaning(d, size, true), { ...RULES, weights: 1 }),
  cash: (d, size) => adding(d, anyMeaning(d, size, false), { ...FEW_RULES, weights: 0.3, cash: 1 }),
};

export const kinds = Object.keys(makers);

/** `size` is `{ agents = 4, items = 6, wide = false }`: the most of each, and whether to draw from `wideNumbers`. */
export const instanceOf = (kind, seed, size = {}) => makers[kind](dice(seed), size);

/** Adds one to three quotas of any shape to an instance of a kind whose values add up. */
export function withQuotas(instance, seed) {
  const d = dice(~seed);
  const [n, m] = sizeOf(instance);
  const quota = () => {
    const per = d.pick([undefined, "agent", "item"]);
    const min = d.pick([0, 0, 1, 1, 2]);
    const max = min > 0 && d.chance(0.5) ? undefined : min + d.int(0, per ? 2 : 3);
    const [agents, items] = [n, m].map((count) => (d.chance(0.7) ? d.some(count, 0.6) : undefined));
    return { agents, items, per, min, max, orNone: min === 2 && d.chance(0.7) };
  };
  return { ...instance, quotas: recordOf(["p", "q", "r"].slice(0, d.pick([1, 1, 2, 3])), quota) };
}

/** `count` instances, times FUZZ, each as `[instance, seed]`. */
export function* instancesOf(kind, count, size) {
  for (let seed = 0; seed < count * Number(process.env.FUZZ ?? 1); seed++) yield [instanceOf(kind, seed, size), seed];
}

/** Any bundles for a model of the rules oracle. Most give each item as often as they should, and heed no other rule. */
export function anyAllocation(d, { agents, supply }) {
  const bundles = agents.map(() => []);
  const sloppy = d.chance(0.3);
  for (const [item, { min, max, seated }] of supply.entries()) {
    const first = d.int(0, agents.length - 1);
    const count = sloppy && d.chance(0.3) ? d.int(0, max + 1) : d.int(min, max);
    for (const unit of range(count))
      bundles[seated && !sloppy ? (first + unit) % agents.length : d.int(0, agents.length - 1)].push(item);
  }
  return bundles;
}
