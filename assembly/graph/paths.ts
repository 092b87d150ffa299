// Longest paths in a complete graph, by policy iteration (Howard). Each agent points to the next one on the longest path
// known from them. Pointers change only for a longer path, so any cycle that they form is positive.

import { NONE } from "../search/arithmetic.js";
import type { Ints, Reals } from "../search/machine.js";
import { highestSum } from "./rows.js";

/** solver/engine/paths.ts says what each array holds, and `Kernel` what is returned. */
export function longestPaths(
  agents: i32,
  lengths: Reals,
  reach: Reals,
  next: Ints,
  marks: Ints,
  trail: Ints,
  allowance: f64,
  tolerance: f64,
): i32 {
  for (let agent = 0; agent < agents; agent++) next[agent] = NONE;
  // A round does at least what one of Bellman and Ford's does, so a round for each agent is enough.
  for (let round = 0, changed = true; changed && round <= agents; round++) {
    changed = false;
    for (let agent = 0; agent < agents; agent++) {
      marks[agent] = NONE;
      const most = highestSum(lengths, agent * agents, reach, agents);
      const gain = most - allowance - reach[agent];
      if (gain <= 0) continue;
      let to = 0;
      while (to + 1 < agents && lengths[agent * agents + to] + reach[to] !== most) to++;
      if (gain <= tolerance * (Math.abs(most) + Math.abs(reach[to]))) continue;
      reach[agent] = most - allowance;
      next[agent] = to;
      changed = true;
    }
    // Follows the pointers from each agent, and carries the gains back along them.
    for (let start = 0; start < agents; start++) {
      let depth = 0;
      let to = start;
      for (; to !== NONE && marks[to] === NONE; to = next[to]) {
        marks[to] = start;
        trail[depth++] = to;
      }
      if (to !== NONE && marks[to] === start) return to;
      while (depth > 0) {
        const from = trail[--depth];
        if (to !== NONE) reach[from] = lengths[from * agents + to] + reach[to] - allowance;
        to = from;
      }
    }
  }
  return NONE;
}
