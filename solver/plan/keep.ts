// The best allocation that keeps an earlier division. It starts from flows in which the earlier pairs earn a bonus.

import { DISCOUNT_TRIES, KEEPING_SHARE } from "../../assembly/search/settings.js";
import { changesOf } from "../audit/changes.js";
import type { Goal } from "../model/instance.js";
import { temporary } from "../model/temporary.js";
import { UNHELD } from "../model/units.js";
import { oneEachScores } from "../procedures/matchings.js";
import type { Outcome } from "../procedures/outcome.js";
import { searchWork } from "../search/budget.js";
import { isOneEach } from "../search/constraints.js";
import { tableOf } from "../search/flow/open-flow.js";
import { improve } from "../search/improve.js";
import type { Task } from "../search/task.js";
import { afresh, type Best, type StartsFor, solvedByFlow } from "./afresh.js";
import { WITHIN_THE_RULES } from "./procedures.js";
import { bundlesOf } from "./result.js";
import { routed } from "./starts.js";

/** Where no repair reaches EF1, a fresh division that does is a start too, and so is one that is within `moves`. */
export function kept(task: Task, goal: Goal, startsFor: StartsFor): Best {
  const { constraints, plan, problem } = task;
  const starts = keepingStarts(task, goal);
  const solved = solvedByFlow(task, goal, starts);
  if (solved) return { ...solved, starts };
  const owners = starts.map((start) => start.owners);
  const leastRevoked = movesIn(task, owners[0]);
  const pairs = [...(problem.rules.previous ?? [])].reduce((sum, [, items]) => sum + items.length, 0);
  const held = owners[0].reduce((sum, agent) => sum + +(agent !== UNHELD), 0);
  // The share of the allocation that is new, or may change.
  const open = (Math.abs(held - pairs) + (plan.moves ?? 0) + leastRevoked) / (held || 1);
  const work = searchWork(constraints, false) * Math.min(1, KEEPING_SHARE + open);
  const aim = { goal, work, leastRevoked };
  const found = improve(task, owners, aim);
  if (found.proved || (found.fair && (plan.moves === undefined || open < 1 / 2))) return { ...found, starts };
  const fresh = afresh(task.withoutPrevious(), goal, startsFor);
  return { ...improve(task, [fresh.owners, found.owners], aim), starts };
}

/**
 * First the flow with the fewest moves that the rules need. With `moves` to spare, then the one with the lowest bonus that
 * stays within them, which is Lagrange's relaxation of the limit.
 */
function keepingStarts(task: Task, goal: Goal): Outcome[] {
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
