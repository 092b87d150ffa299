// Exchanges of whole bundles. Each gives, for every agent, the holder whose bundle they take.

import { NONE } from "../engine/kernel.js";
import { TOLERANCE } from "../model/scale.js";
import { Matching } from "../valuations/matching.js";
import type { Balance } from "./balance.js";

export type MayTake = (agent: number, holder: number) => boolean;

/** The pairs that the search for an easier exchange may look at. It is cubic in the number of agents who all agree. */
const BUDGET = 200_000_000;

/**
 * The one with the largest total value. With equal weights, that leaves no
 * positive cycle among the exchanges that `mayTake` allows. Everybody may keep their own, and does if nothing is gained.
 * `views` has an agent's value for a holder's bundle at `agent * agents + holder`.
 */
export function bestExchange(views: Float64Array, agents: number, mayTake: MayTake): Int32Array {
  const gains = views.map((view, at) => view - views[Math.floor(at / agents) * (agents + 1)]);
  const peak = gains.reduce((most, gain) => Math.max(most, Math.abs(gain)), 0);
  // Matching one more agent must outweigh all the gains together.
  const floor = 2 * agents * peak + 1;
  const weights = gains.map((gain, at) =>
    at % (agents + 1) === 0 || mayTake(Math.floor(at / agents), at % agents) ? floor + gain : -floor,
  );
  const matching = new Matching(weights, agents, 0, agents);
  for (let agent = 0; agent < agents; agent++) matching.add(agent);
  const taken = new Int32Array(agents);
  let gain = 0;
  for (const [holder, agent] of matching.occupant.entries()) {
    taken[agent] = holder;
    gain += gains[agent * agents + holder];
  }
  return gain > TOLERANCE * peak ? taken : taken.map((_, agent) => agent);
}

/**
 * Of the exchanges that leave everybody as well off at envy-free prices, one that is easiest on the limits (Procaccia, Velez and
 * Yu, 2018). Prices within a cycle of such indifference can only move together, so what counts is the largest excess of a price
 * over its payer's limit. That falls while its payer lies on a cycle of smaller excesses. `limits` are by weight, on the graph's scale.
 */
export function easiestExchange(balance: Balance, limits: Float64Array, mayTake: MayTake): Int32Array {
  const { agents: n, lengths, reach } = balance.paths;
  const taken = new Int32Array(n).map((_, agent) => agent);
  if (balance.allowance() > 0) return taken;
  const takers = taken.slice();
  const equals = Array.from(taken, (agent) =>
    [...taken].filter((holder) => {
      const [length, gap] = [lengths[agent * n + holder], reach[agent] - reach[holder]];
      const isTight = gap - length <= TOLERANCE * (reach[agent] + reach[holder] + Math.abs(length));
      return (
        holder === agent || (isTight && balance.weights[holder] === balance.weights[agent] && mayTake(agent, holder))
      );
    }),
  );
  const excess = (agent: number, holder: number): number => -reach[holder] - limits[agent];
  let work = 0;

  const ease = (payer: number): boolean => {
    const bar = excess(payer, taken[payer]);
    /** Holder → the agent who would take their bundle. */
    const via = new Int32Array(n).fill(NONE);
    const queue = [payer];
    for (let at = 0; at < queue.length && via[taken[payer]] === NONE; at++) {
      work += n;
      for (const holder of equals[queue[at]]) {
        if (via[holder] !== NONE || excess(queue[at], holder) >= bar) continue;
        via[holder] = queue[at];
        queue.push(takers[holder]);
      }
    }
    if (via[taken[payer]] === NONE) return false;
    for (let holder = taken[payer], agent = NONE; agent !== payer; ) {
      agent = takers[holder] = via[holder];
      [holder, taken[agent]] = [taken[agent], holder];
    }
    return true;
  };
  for (let eased = true; eased && work < BUDGET; ) {
    const payers = [...taken.keys()].filter((agent) => limits[agent] < Infinity);
    eased = payers.sort((a, b) => excess(b, taken[b]) - excess(a, taken[a])).some(ease);
  }
  return taken;
}
