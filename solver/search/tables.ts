// The tables that the search works on in place of the values as given.

import type { Dense } from "../model/dense.js";
import type { Problem } from "../model/problem.js";
import { temporary } from "../model/temporary.js";

/** Each agent's whole values divided by their greatest common divisor. The same object if that changes nothing. */
export function inLowestTerms(dense: Dense): Dense {
  const { agents: n, byItem, scale } = dense;
  if (!scale.exact) return dense;
  const divisors = new Float64Array(n).map((_, agent) => {
    let divisor = 0;
    for (let at = agent; at < byItem.length && divisor !== 1; at += n)
      for (let rest = Math.abs(byItem[at]); rest > 0; ) [divisor, rest] = [rest, divisor % rest];
    return divisor || 1;
  });
  if (divisors.every((divisor) => divisor === 1)) return dense;
  const lowest = temporary(new Float64Array(byItem.length));
  for (let row = 0; row < byItem.length; row += n)
    for (let agent = 0; agent < n; agent++) lowest[row + agent] = byItem[row + agent] / divisors[agent];
  return dense.revalued(lowest);
}

/**
 * Values by holder whose sum no bundle's value passes: a group's is its keenest member's, each bonus is spread over the
 * items that earn it, and no item counts for more than the budget.
 */
export function mostAdded({ groups, synergies, budgets, items }: Problem, dense: Dense): Dense {
  const { agents: n, byItem, scale } = dense;
  if (groups) {
    const { members } = groups;
    const best = temporary(new Float64Array(members.length * items.count));
    for (let item = 0, at = 0; item < items.count; item++) {
      for (const group of members)
        best[at++] = group.reduce((most, member) => Math.max(most, byItem[item * n + member]), 0);
    }
    return dense.revalued(best, members.length);
  }
  const most = temporary(byItem.slice());
  for (const { agent, items: parts, bonus } of synergies)
    for (const item of parts) most[item * n + agent] += scale.apply(bonus) / parts.length;
  for (const [agent, budget] of budgets)
    for (let at = agent; at < most.length; at += n) most[at] = Math.min(most[at], scale.apply(budget));
  return dense.revalued(most);
}
