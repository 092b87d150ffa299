// Where a cycle is positive, some envy must stay. Allowing that much on every edge would also leave it between agents
// who have no part in the cycle. So the worst cycle shares its envy evenly and is merged into one agent, then the worst
// that is left, and so on (Schneider and Schneider's max-balancing).

import type { Balance } from "./balance.js";

/** Cycles merged × edges. Once it is spent, the remaining edges share one allowance. */
const BUDGET = 10_000_000;

/** Shortens each edge by the envy that must stay on it, so that no cycle is positive. Follows `balance.allowance()`. */
export function forgiveCycles(balance: Balance, views: Float64Array): void {
  const { agents: n, lengths, reach } = balance.paths;
  /** An agent's payment is that of their head, plus their offset. */
  const heads = new Int32Array(n).map((_, agent) => agent);
  const offsets = new Float64Array(n);
  for (let work = n * n; work < BUDGET; work += n * n) {
    const [head, ...members] = balance.cycle.subarray(0, balance.cycleLength);
    for (const member of members) {
      const offset = reach[member] - reach[head];
      for (let other = 0; other < n; other++) {
        lengths[head * n + other] = Math.max(lengths[head * n + other], lengths[member * n + other] - offset);
        lengths[other * n + head] = Math.max(lengths[other * n + head], lengths[other * n + member] + offset);
        lengths[member * n + other] = lengths[other * n + member] = -Infinity;
        if (heads[other] !== member) continue;
        heads[other] = head;
        offsets[other] += offset;
      }
    }
    lengths[head * n + head] = 0;
    if (balance.allowance() === 0) break;
  }
  const levels = offsets.map((offset, agent) => reach[heads[agent]] + offset);
  balance.draw(views);
  for (let agent = 0, edge = 0; agent < n; agent++) {
    for (let holder = 0; holder < n; holder++, edge++)
      lengths[edge] = Math.min(lengths[edge], levels[agent] - levels[holder]);
  }
}
