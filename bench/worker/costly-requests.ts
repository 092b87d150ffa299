import { conference, generate, rowsOf } from "../inputs.js";

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const keyed = (count: number, entry: (index: number) => unknown): object =>
  Object.fromEntries(range(count).map((index) => [index, entry(index)]));

/** Nearly equal tastes leave the most envy, and single digits fit the most values into a body. */
const table = (agents: number, items: number): number[][] =>
  rowsOf(
    generate("correlated", agents, items).map((value) => value / 100),
    agents,
  );
const chores = (agents: number, items: number): Int32Array =>
  generate("correlated", agents, items).map((value) => -1_000 - value);

const classOf = (agents: number, items: number): object => ({
  valuations: table(agents, items),
  loads: { min: 1, max: 1 },
  seats: { max: 6 },
});
const pairOf = (index: number, count: number): number[] => [
  index % count,
  (index + 1 + Math.floor(index / count)) % count,
];

export type Request = [body: string | Int32Array | Float64Array, query?: string, type?: string];
const listed = (_: string, value: unknown): unknown => (value instanceof Float64Array ? [...value] : value);
const json = (instance: object, query = ""): Request => [JSON.stringify(instance, listed), query];
const binary = (agents: number, values: Int32Array | Float64Array): Request => [
  values,
  `agents=${agents}&dtype=${values instanceof Int32Array ? "i32" : "f64"}`,
];

/** What is asked for, a size that is too large or just right, and the request of size k. */
export const CASES: [name: string, start: number, request: (k: number) => Request][] = [
  ["Binary, 1,024 × k chores", 24_400, (k) => binary(1_024, chores(1_024, k))],
  ["Binary, 12 × k", 2_000_000, (k) => binary(12, generate("rotating", 12, k))],
  [
    "Binary doubles, 1,000 × k, held by `auto`",
    1_000,
    (k) => binary(1_000, Float64Array.from(generate("correlated", 1_000, k))),
  ],
  ["Binary doubles, 10 × k, held by `auto`", 100_000, (k) => binary(10, Float64Array.from(generate("uniform", 10, k)))],
  [
    "JSON, 1,024 × 100 chores, k copies of each",
    1_000,
    (k) => json({ valuations: rowsOf(chores(1_024, 100), 1_024), copies: keyed(100, () => k) }),
  ],
  ["JSON, 200 × k", 11_000, (k) => json({ valuations: table(200, k) })],
  [
    "JSON, 100 × k named values",
    5_000,
    (k) => json({ valuations: keyed(100, () => Object.fromEntries(range(k).map((item) => [`i${item}`, item % 9]))) }),
  ],
  ["CSV, 200 × k", 11_000, (k) => [table(200, k).join("\n"), "", "text/csv"]],
  [
    "CSV, 1,000 × k choices",
    1_000,
    (k) => {
      const row = (agent: number): string[] => [
        `p${agent}`,
        ...range(k).map((place) => `i${(7 * agent + place) % 1_000}`),
      ];
      const header = ["Name", ...range(k).map((place) => `Choice ${place + 1}`)];
      return [[header, ...range(1_000).map(row)].join("\n"), "maxLoad=1&maxSeats=2", "text/csv"];
    },
  ],
  ["JSON, 100 × k with a trace", 11_000, (k) => json({ valuations: table(100, k) }, "trace=true")],
  [
    "1,000 × k, a category for each item",
    1_000,
    (k) => json({ valuations: table(1_000, k), categories: keyed(k, (item) => ({ items: [item], cap: 1 })) }),
  ],
  [
    "2 × k, a category for each item",
    200_000,
    (k) => json({ valuations: table(2, k), categories: keyed(k, (item) => ({ items: [item], cap: 1 })) }),
  ],
  [
    "500 × k, a tenth forbidden",
    2_000,
    (k) =>
      json({
        valuations: table(500, k),
        forbidden: keyed(500, (agent) => range(k).filter((item) => item % 10 === agent % 10)),
      }),
  ],
  [
    "k × k with a weight for each agent",
    1_000,
    (k) => json({ valuations: table(k, k), weights: keyed(k, (agent) => 1 + (agent % 7)) }),
  ],
  [
    "k × k, one room each and a rent",
    1_000,
    (k) => json({ valuations: table(k, k), loads: { min: 1, max: 1 }, cash: -1e6 }),
  ],
  [
    "k × k with cash and unequal loads",
    1_000,
    (k) =>
      json({ valuations: table(k, k), loads: { agents: keyed(k, (agent) => ({ max: 1 + (agent % 3) })) }, cash: 0 }),
  ],
  [
    "1,000 × k ranks, one each",
    1_000,
    (k) => json({ valuations: table(1_000, k), meaning: "rank", loads: { max: 1 }, seats: { max: 4 } }),
  ],
  [
    "500 × k, seats and categories that cross",
    2_000,
    (k) =>
      json({
        valuations: table(500, k),
        seats: { max: 8 },
        loads: { agents: keyed(500, (agent) => ({ max: 10 + (agent % 30) })) },
        categories: keyed(60, (group) => ({
          items: range(k).filter((item) => item % 29 === group || item % 31 === group - 29),
          cap: 1,
        })),
      }),
  ],
  [
    "k × k / 5, half as many pairs kept apart",
    1_000,
    (k) =>
      json({
        ...classOf(k, Math.ceil(k / 5)),
        quotas: keyed(k >> 1, (at) => ({ agents: pairOf(at, k), per: "item", max: 1 })),
      }),
  ],
  [
    "k × k / 4, teams of 4 to 6 or none",
    1_000,
    (k) => json({ ...classOf(k, k >> 2), quotas: { teams: { per: "item", min: 4, orNone: true } } }),
  ],
  [
    "20 × 400, k quotas over two items",
    24_000,
    (k) =>
      json({
        valuations: table(20, 400),
        quotas: keyed(k, (at) => ({ agents: [at % 20], items: pairOf(at, 400), max: 1 })),
      }),
  ],
  [
    "500 × k by lottery",
    2_000,
    (k) => json({ valuations: table(500, k), seats: { max: 3 }, loads: { max: 8 } }, "method=lottery"),
  ],
  ["A conference of k papers, for the worst off", 1_000, (k) => json(conference(k, Math.ceil(0.55 * k)), "goal=least")],
  [
    "200 × k, from an earlier division that is far from fair",
    5_000,
    (k) =>
      json({
        valuations: table(200, k),
        previous: keyed(20, (agent) => range(k).filter((item) => item % 20 === agent)),
      }),
  ],
  ["A conference of k papers", 1_000, (k) => json(conference(k, Math.ceil(0.55 * k)))],
  [
    '250 × k chores, with engine "ts"',
    4_000,
    (k) => json({ valuations: table(250, k), meaning: "cost" }, "engine=ts&goal=envy-free"),
  ],
  ["k × k with budgets", 1_000, (k) => json({ valuations: table(k, k), budgets: keyed(k, () => 1_000) })],
  [
    "k × k in two groups",
    1_000,
    (k) =>
      json({ valuations: table(k, k), groups: keyed(2, (half) => range(k).filter((agent) => agent % 2 === half)) }),
  ],
  [
    "k × 1,000, a group for each agent",
    500,
    (k) => json({ valuations: table(k, 1_000), groups: keyed(k, (agent) => [agent]) }),
  ],
];
