// The costliest requests that the limits let through. It checks the estimates of worker/memory/.

import { atMost, digits } from "../figures.js";
import { generate, rowsOf } from "../inputs.js";
import type { Section } from "../section.js";
import { megabytes, withGauge } from "./gauge.js";
import { expectOk, millisecondsOf, type Reply, send } from "./send.js";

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

type Request = [body: string | Int32Array | Float64Array, query?: string, type?: string];
const json = (instance: object, query = ""): Request => [JSON.stringify(instance), query];
const binary = (agents: number, values: Int32Array | Float64Array): Request => [
  values,
  `agents=${agents}&dtype=${values instanceof Int32Array ? "i32" : "f64"}`,
];

/** What is asked for, a size that is too large or just right, and the request of size k. */
const CASES: [name: string, start: number, request: (k: number) => Request][] = [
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

export async function benchLimits(): Promise<Section> {
  const runs: { name: string; k: number; ms: number; peak: number }[] = [];
  for (const [name, start, request] of CASES) {
    await withGauge(async (url, gauge) => {
      await expectOk(send("POST", `${url}/v1/allocate?agents=1024&dtype=f64`, new Float64Array(1_024).fill(-1 / 3)));
      for (let k = start; k > 1; k = Math.floor(0.9 * k)) {
        const [body, query = "", type] = request(k);
        let reply = {} as Reply;
        let ms = 0;
        const peak = await gauge.peakOf(async () => {
          ms = await millisecondsOf(async () => {
            reply = await send("POST", `${url}/v1/allocate?${query}`, body, type);
          });
        });
        if (reply.status === 200) return runs.push({ name, k, ms, peak });
        if (JSON.parse(reply.text).code !== "too_large") throw new Error(`${name}: ${reply.text}`);
        await gauge.live();
      }
      throw new Error(`${name}: no size was admitted.`);
    });
  }
  const most = (key: "ms" | "peak"): number => Math.max(...runs.map((run) => run[key]));
  return {
    title: "At the edge: the costliest requests that are admitted",
    method:
      "The largest kernel is first grown to its full size. Then k falls by a tenth at a time until the Worker takes the request. Memory cannot be sampled while the Worker computes, so it is what is in use before and just after, garbage included.",
    columns: ["Request", "k", "ms", "Memory"],
    rows: runs.map(({ name, k, ms, peak }) => [name, digits(k, 7), digits(ms), megabytes(peak)]),
    targets: [
      atMost("The costliest admitted request: time", 30, most("ms") / 1000, (seconds) => `${digits(seconds)} s`),
      atMost("The costliest admitted request: memory", 128e6, most("peak"), megabytes),
    ],
  };
}
