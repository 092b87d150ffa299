// The starts that keep an earlier division: flows in which its pairs earn a bonus.

import { DISCOUNT_TRIES } from "../../assembly/search/settings.js";
import { changesOf } from "../audit/changes.js";
import type { Goal } from "../model/instance.js";
import { temporary } from "../model/temporary.js";
import { oneEachScores } from "../procedures/matchings.js";
import type { Outcome } from "../procedures/outcome.js";
import { isOneEach } from "../search/constraints.js";
import { tableOf } from "../search/flow/open-flow.js";
import type { Task } from "../search/task.js";
import { WITHIN_THE_RULES } from "./procedures.js";
import { bundlesOf } from "./result.js";
import { routed } from "./starts.js";

/**
 * First the flow with the fewest moves that the rules need. With `moves` to spare, then the one with the lowest bonus that
 * stays within them, which is Lagrange's relaxation of the limit.
 */
export function keepingStarts(task: Task, goal: Goal): Outcome[] {
  const { problem, plan, dense, constraints } = task;
  const scores = isOneEach(constraints) ? tableOf(oneEachScores(task, goal), problem) : dense.byItem;
  const peak = scores.reduce((most, score) => Math.max(most, Math.abs(score)), 0) || 1;
  const isExact = isOneEach(constraints) && plan.moves === undefined && (goal === "nash" || goal === "total");
  const withBonus = (bonus: number): Outcome => {
    const raised = temporary(scores.slice());
    for (const [agent, items] of problem.rules.previous ?? []) {
      for (const item of items) raised[item * dense.agents + agent] = scores[item * dense.agents + agent] + bonus;
    }
    const routing = task.route(raised);
    const start = routed(task, { ...routing, largest: routing.largest && isExact });
    return { ...start, procedure: "fewest moves", guarantee: WITHIN_THE_RULES };
  };
  const starts = [withBonus(2 * peak * (constraints.units + 1))];
  if (plan.moves === undefined || plan.moves <= movesIn(task, starts[0].owners)) return starts;
  // The bonus that binds may be of any size, so it is sought by halving its exponent's range.
  for (let left = DISCOUNT_TRIES, low = peak / 2 ** 24, high = 2 * peak; left > 0; left--) {
    const bonus = Math.sqrt(low) * Math.sqrt(high);
    const start = withBonus(bonus);
    const moves = movesIn(task, start.owners);
    if (moves > plan.moves) low = bonus;
    else [high, starts[1]] = [bonus, start];
    if (moves === plan.moves) break;
  }
  return starts;
}

export function movesIn({ problem }: Task, owners: Uint16Array): number {
  return changesOf(problem, bundlesOf(problem, owners)).moves;
}
