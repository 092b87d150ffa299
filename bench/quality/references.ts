// What Nash welfare is measured against. None of it shares code with the product.

import { createRequire } from "node:module";

// The package's types describe its CommonJS build.
const loadHighs: typeof import("highs").default = createRequire(import.meta.url)("highs");

export const POINTS = 1000;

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
 */
export function divisibleBound(rows: number[][]): number {
  const n = rows.length;
  const logWeights = rows.map(() => 0);
  let bound = Infinity;
  for (let step = 1; step <= 4000; step++) {
    const weights = logWeights.map(Math.exp);
    const won = rows.map(() => 0);
    for (const item of rows[0].keys()) {
      let top = 0;
      for (let agent = 1; agent < n; agent++)
        if (weights[agent] * rows[agent][item] > weights[top] * rows[top][item]) top = agent;
      won[top] += weights[top] * rows[top][item];
    }
    const average = won.reduce((sum, value) => sum + value) / n;
    bound = Math.min(bound, average / Math.exp(logWeights.reduce((sum, log) => sum + log) / n));
    for (let agent = 0; agent < n; agent++) logWeights[agent] += (0.2 * (1 - won[agent] / average)) / step ** 0.75;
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
