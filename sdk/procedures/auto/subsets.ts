import type { Dense } from "../../model/dense.js";
import type { Objective } from "./objective.js";

/**
 * The maximum of Nash welfare in n × 3^m steps whatever the values, for where near ties leave bounds nothing to prune.
 * It finds the best use of every set of items by the first agent, by the first two, and so on. Changes `owners` in
 * place, for the items that somebody wants.
 */
export function maximiseOverSubsets({ agents, items, values }: Dense, objective: Objective, owners: Uint16Array): void {
  const sets = 1 << items;
  const score = objective.scorer();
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
}
