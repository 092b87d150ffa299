// What welfare is measured against. None of it shares code with the product.

import { createRequire } from "node:module";
import type { Result } from "../../../sdk/index.js";
import { additive, isEF1, isPartition, range } from "../../../test/support/oracle.js";

// The package's types describe its CommonJS build.
export const loadHighs: typeof import("highs").default = createRequire(import.meta.url)("highs");

export const POINTS = 1000;

/** The bundles, once the naive oracle has found them complete and EF1. */
export function verified(rows: number[][], { bundles }: Result): number[][] {
  const lists = bundles.map(({ items }) => items as number[]);
  if (!isPartition(lists, range(rows[0].length)) || !isEF1(additive(rows), lists))
    throw new Error("An allocation is not EF1.");
  return lists;
}

export const totalValue = (rows: number[][], bundles: number[][]): number =>
  bundles.reduce((sum, bundle, agent) => sum + additive(rows)(agent, bundle), 0);

/** Of item-major values: the sum of each item's highest. */
export function sumOfHighest(values: Int32Array, agents: number): number {
  let sum = 0;
  for (let at = 0; at < values.length; at += agents) sum += Math.max(...values.subarray(at, at + agents));
  return sum;
}

/** The geometric mean of the agents' values. */
export function nashWelfare(rows: number[][], bundles: number[][]): number {
  const logs = bundles.map((bundle, agent) => Math.log(bundle.reduce((sum, item) => sum + rows[agent][item], 0)));
  return Math.exp(logs.reduce((sum, log) => sum + log) / rows.length);
}

export function roundRobin(rows: number[][]): number[][] {
  const free = new Set(rows[0].keys());
  const bundles = rows.map((): number[] => []);
  for (let agent = 0; free.size > 0; agent = (agent + 1) % rows.length) {
    const favourite = [...free].reduce((best, item) => (rows[agent][item] > rows[agent][best] ? item : best));
    bundles[agent].push(favourite);
    free.delete(favourite);
  }
  return bundles;
}

/**
 * An upper bound on Nash welfare even if items could be split. For any weights w, the geometric mean of w·value is at
 * most its arithmetic mean, to which no item adds more than its largest weighted value. Descent finds good weights.
 * The values are item-major.
 */
export function divisibleBound(values: Int32Array, n: number, rounds: number): number {
  const totals = new Float64Array(n);
  for (let at = 0; at < values.length; at++) totals[at % n] += values[at];
  const weights = totals.map((total) => 1 / total);
  /** Each agent's step, in the logarithm of their weight. It shrinks whenever it turns round. */
  const steps = new Float64Array(n).fill(0.02);
  let bound = Infinity;
  for (let round = 1; round <= rounds; round++) {
    const won = new Float64Array(n);
    for (let row = 0; row < values.length; row += n) {
      let top = 0;
      let price = 0;
      for (let agent = 0; agent < n; agent++) {
        const bid = weights[agent] * values[row + agent];
        if (bid <= price) continue;
        price = bid;
        top = agent;
      }
      won[top] += price;
    }
    const average = won.reduce((sum, value) => sum + value) / n;
    bound = Math.min(bound, average / Math.exp(weights.reduce((sum, weight) => sum + Math.log(weight), 0) / n));
    for (let agent = 0; agent < n; agent++) {
      const turns = steps[agent] > 0 !== won[agent] < average;
      steps[agent] = turns ? -0.6 * steps[agent] : Math.max(-0.2, Math.min(0.2, 1.2 * steps[agent]));
      weights[agent] *= Math.exp(steps[agent] + (0.02 * (1 - Math.min(2, won[agent] / average))) / round);
    }
  }
  return bound;
}

/**
 * The maximum by integer programming, as Caragiannis et al. (2016) formulate it: on whole points the logarithm equals
 * the lowest of its chords. Undefined if HiGHS does not prove it in time.
 */
export async function maximumByMilp(rows: number[][], seconds: number): Promise<number | undefined> {
  const gets = (agent: number, item: number): string => `x${agent}_${item}`;
  const constraints = rows[0].map((_, item) => `${rows.map((_, agent) => gets(agent, item)).join(" + ")} = 1`);
  for (const [agent, row] of rows.entries()) {
    constraints.push(
      `${row.map((value, item) => `${value} ${gets(agent, item)}`).join(" + ")} - u${agent} = 0`,
      `u${agent} >= 1`,
    );
    for (let points = 1; points < POINTS; points += 2) {
      const slope = Math.log(points + 1) - Math.log(points);
      constraints.push(`w${agent} - ${slope} u${agent} <= ${Math.log(points) - slope * points}`);
    }
  }
  const binaries = rows.flatMap((row, agent) => row.map((_, item) => gets(agent, item)));
  const model = [
    "Maximize",
    rows.map((_, agent) => `w${agent}`).join(" + "),
    "Subject To",
    ...constraints,
    "Binary",
    ...binaries,
    "End",
  ];
  const highs = await loadHighs();
  const { Status, ObjectiveValue } = highs.solve(model.join("\n"), {
    output_flag: false,
    time_limit: seconds,
    mip_rel_gap: 1e-6,
  });
  return Status === "Optimal" ? Math.exp(ObjectiveValue / rows.length) : undefined;
}
