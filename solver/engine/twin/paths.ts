import { NONE } from "../kernel.js";
import type { Paths } from "../paths.js";

export function longestPaths(paths: Paths, allowance: number, tolerance: number): number {
  const { agents, lengths, reach, next, marks, trail } = paths;
  for (let agent = 0; agent < agents; agent++) next[agent] = NONE;
  for (let round = 0, changed = true; changed && round <= agents; round++) {
    changed = false;
    for (let agent = 0; agent < agents; agent++) {
      marks[agent] = NONE;
      let most = -Infinity;
      let first = 0;
      for (let to = 0, edge = agent * agents; to < agents; to++, edge++) {
        if (lengths[edge] + reach[to] <= most) continue;
        most = lengths[edge] + reach[to];
        first = to;
      }
      if (most - allowance - reach[agent] <= tolerance * (Math.abs(most) + Math.abs(reach[first]))) continue;
      reach[agent] = most - allowance;
      next[agent] = first;
      changed = true;
    }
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
