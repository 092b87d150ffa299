import type { Dense } from "../model/dense.js";
import type { Setting } from "../model/problem.js";
import { Favourites } from "./favourites.js";

/**
 * Whoever has the fewest picks for their weight, and is not at their maximum load, picks next. With goods that is weighted
 * EF1 (Chakraborty, Igarashi, Suksompong and Zick), and with equal weights it is round robin, which under any maximum loads
 * is feasible EF1 (Dror, Feldman and Segal-Halevi). Chores take the same turns backwards (Wu, Zhang and Zhou).
 *
 * Returns the picks in order, or nothing if these turns miss a minimum load or leave a unit over.
 */
export function pickInTurns({ rules, weights }: Setting, dense: Dense): { agent: number; item: number }[] | undefined {
  const picks = new Float64Array(dense.agents);
  const turns: number[] = [];
  while (turns.length < dense.items) {
    let next = -1;
    for (let agent = 0, fewest = Infinity; agent < dense.agents; agent++) {
      const share = picks[agent] / (weights?.[agent] ?? 1);
      if (share >= fewest || picks[agent] >= rules.maxLoad(agent)) continue;
      fewest = share;
      next = agent;
    }
    if (next < 0) return undefined;
    picks[next]++;
    turns.push(next);
  }
  if (picks.some((count, agent) => count < rules.minLoad(agent))) return undefined;
  const favourites = new Favourites(dense, dense.units.all());
  return (dense.hasChores ? turns.reverse() : turns).map((agent) => ({ agent, item: favourites.take(agent) }));
}
