import { PRODUCT, Welfare } from "../../assembly/search/welfare.js";
import type { Task } from "./task.js";

/** Enough for 20 agents and 12 items, or 7 and 13. */
const SUBSET_STEPS = 12_000_000;

export function subsetsAreFew(agents: number, units: number): boolean {
  return agents * 3 ** units <= SUBSET_STEPS;
}

/** A score for an own value such that the largest sum is the best Nash welfare: one more agent above 0 outweighs the rest. */
export function nashScorer({ dense, magnitudes }: Task): (agent: number, own: number) => number {
  const { weights, shares, peaks } = magnitudes;
  const welfare = new Welfare(PRODUCT, true, weights, shares, peaks);
  const { agents: n, byItem } = dense;
  const smallest = shares.slice();
  for (let row = 0; row < byItem.length; row += n) {
    for (let agent = 0; agent < n; agent++)
      if (byItem[row + agent] > 0 && byItem[row + agent] < smallest[agent]) smallest[agent] = byItem[row + agent];
  }
  const reward = smallest.reduce(
    (sum, value, agent) => sum - welfare.score(agent, value) + Math.max(0, welfare.score(agent, peaks[agent])),
    1,
  );
  return (agent, own) => (own > 0 ? reward + welfare.score(agent, own) : 1e-6 * welfare.tieScore(agent, own));
}

/**
 * For goods with no limits: the maximum of Nash welfare in n × 3^m steps whatever the values, for where near ties leave
 * bounds nothing to prune. It finds the best use of every set of items by the first agent, by the first two, and so on.
 * The items that nobody wants stay with their `holders`.
 */
export function maximiseOverSubsets(task: Task, holders: Uint16Array): Uint16Array {
  const { agents, items, values } = task.dense;
  const owners = holders.slice();
  const sets = 1 << items;
  const score = nashScorer(task);
  const scores = new Float64Array(sets);
  /** Agent × set → the part of the set that the agent takes. */
  const parts = new Uint16Array(agents * sets);
  for (let agent = 0; agent < agents; agent++) {
    const sums = new Float64Array(sets);
    let wanted = 0;
    for (let item = 0; item < items; item++) {
      const value = values[item * agents + agent];
      if (value > 0) wanted |= 1 << item;
      for (let set = 0; set < 1 << item; set++) sums[set | (1 << item)] = sums[set] + value;
    }
    const gains = sums.map((sum) => score(agent, sum));
    // Downwards, so that smaller sets still hold the scores without this agent.
    for (let set = sets - 1; set > 0; set--) {
      for (let part = set & wanted; part > 0; part = (part - 1) & set & wanted) {
        if (scores[set ^ part] + gains[part] <= scores[set]) continue;
        scores[set] = scores[set ^ part] + gains[part];
        parts[agent * sets + set] = part;
      }
    }
  }
  for (let agent = agents - 1, left = sets - 1; agent >= 0; agent--) {
    const part = parts[agent * sets + left];
    for (let item = 0; item < items; item++) if (part & (1 << item)) owners[item] = agent;
    left ^= part;
  }
  return owners;
}
