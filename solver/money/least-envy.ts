// Some envy must stay where a cycle is positive, or where the lowest payments that would end it come to more than the cash.

import { NONE } from "../engine/kernel.js";
import { broken } from "../model/errors.js";
import type { Balance } from "./balance.js";
import type { Floors } from "./floors.js";

/** Cycles merged × edges. Once it is spent, the remaining edges share one allowance. */
const BUDGET = 10_000_000;

/** Each of Newton's steps at least halves the product of the excess and its slope, so doubles allow no more than this. */
const MOST_STEPS = 2_200;

/**
 * The least allowance, from `least` on, at which the lowest extras that keep the floors sum to 0 or less. That sum falls
 * with the allowance by the edges on everybody's longest path, and ever more slowly, so Newton's method finds it exactly.
 * `held` is in the sum besides.
 */
export function affordable(
  balance: Balance,
  { extras, even }: Pick<Floors, "extras" | "even">,
  least: number,
  weights = balance.weights,
  held = 0,
): number {
  const { agents, reach, next } = balance.paths;
  for (let step = 0, allowance = least; step < MOST_STEPS; step++) {
    const allowed = balance.allowance(allowance, extras);
    let excess = held;
    let size = Math.abs(held);
    let slope = 0;
    for (let agent = 0; agent < agents; agent++) {
      excess += weights[agent] * reach[agent];
      size += weights[agent] * (Math.abs(reach[agent]) + Math.abs(even));
      for (let at = next[agent]; at !== NONE; at = next[at]) slope += weights[agent];
    }
    if (excess <= balance.tolerance * size || slope === 0 || allowed + excess / slope === allowed) return allowance;
    allowance = allowed + excess / slope;
  }
  return broken("The search for the least envy did not end");
}

/**
 * Shortens each edge by the envy that must stay on it, so that payments within the floors end the rest.
 *
 * One allowance on every edge would also leave envy between agents who have no part in its cause. So the worst cycle shares
 * its envy evenly and is merged into one agent, then the worst that is left, and so on (Schneider and Schneider's
 * max-balancing). Once the floors ask for more than any cycle, only one set of payments fits.
 */
export function forgive(balance: Balance, floors: Floors, views: Float64Array): void {
  const { agents: n, lengths, reach } = balance.paths;
  /** An agent's payment is that of their head, plus their offset. A head has the weight and the floors of all their members. */
  const heads = new Int32Array(n).map((_, agent) => agent);
  const offsets = new Float64Array(n);
  const weights = balance.weights.slice();
  const merged = { extras: floors.extras.slice(), even: floors.even };
  for (let work = n * n, held = 0; ; work += n * n) {
    const mean = balance.allowance();
    const [head, ...members] = balance.cycle.subarray(0, balance.cycleLength);
    if (affordable(balance, merged, mean, weights, held) > mean || mean === 0 || work >= BUDGET) break;
    balance.allowance(mean);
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
      merged.extras[head] = Math.max(merged.extras[head], merged.extras[member] - offset);
      held += weights[member] * offset;
      weights[head] += weights[member];
      weights[member] = 0;
    }
    lengths[head * n + head] = 0;
  }
  const levels = offsets.map((offset, agent) => reach[heads[agent]] + offset);
  balance.draw(views);
  for (let agent = 0, edge = 0; agent < n; agent++) {
    for (let holder = 0; holder < n; holder++, edge++)
      lengths[edge] = Math.min(lengths[edge], levels[agent] - levels[holder]);
  }
}
