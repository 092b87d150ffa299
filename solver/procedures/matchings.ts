// Starts that solve an assignment problem: a flow in which a pair scores what it would add to the goal.

import { PRODUCT } from "../../assembly/search/welfare.js";
import type { Goal } from "../model/instance.js";
import { temporary } from "../model/temporary.js";
import { UNHELD } from "../model/units.js";
import { type Scores, tableOf } from "../search/flow/open-flow.js";
import type { Routing } from "../search/largest-total.js";
import { leximin } from "../search/leximin.js";
import { claimsOf, envyScores, evennessScores, nashScores, totalScores, wholeWeights } from "../search/scores.js";
import { welfareFor } from "../search/search.js";
import type { Task } from "../search/task.js";

/** Where nobody may hold two items. `largest` says that no allocation within the rules is better for the goal. */
export function oneEach(task: Task, goal: Goal): Routing {
  const { problem } = task;
  if (goal === "total" || problem.cash !== undefined) return task.routeTotal(totalScores(task));
  if (goal === "least") return worstOffFirst(task);
  const scores = oneEachScores(task, goal);
  if (goal === "nash") return task.route(scores);
  const routing = task.route(envyScores(task, tableOf(scores, problem)));
  return { ...routing, largest: routing.largest && !problem.weights && isEnvyKnown(task) };
}

/** What each pair adds to the goal's welfare. For leximin that is no sum, and the nearest one stands in. */
export function oneEachScores(task: Task, goal: Goal): Scores {
  const { dense, magnitudes, problem } = task;
  if (goal === "total" || problem.cash !== undefined) return totalScores(task);
  const hasGoods = magnitudes.peaks.some((peak) => peak > 0);
  const kind = welfareFor(goal === "least" ? "envy-free" : goal, dense.hasChores, hasGoods);
  return kind === PRODUCT ? nashScores(task) : evennessScores(task);
}

/**
 * The scores count the envy of every unit. That is exact if none stays empty, or if anybody who wants an empty seat may
 * leave their own for it: then an allocation that wastes nothing has no empty seat that anybody would envy.
 */
function isEnvyKnown({ problem: { items, units, rules }, dense }: Task): boolean {
  const all = Array.from({ length: items.count }, (_, item) => item);
  if (all.every((item) => rules.minGiven(item) >= units.copiesOf(item))) return true;
  const isFree = rules.quotas.length + rules.categories.length + rules.assigned.size === 0;
  return isFree && !dense.hasChores && all.every((item) => rules.minGiven(item) === 0);
}

/** By ranks as typed, since a tie further down a list lowers no rank but does lower a value. */
function worstOffFirst(task: Task): Routing {
  const { problem, plan, given, network } = task;
  const { ranks, weights } = problem;
  const worst = ranks?.reduce((most, rank) => Math.max(most, rank), 0) ?? 0;
  const keys =
    ranks && !weights
      ? temporary(ranks.map((rank) => rank && 2 * worst - rank))
      : valuesOver(given.byItem, wholeWeights(task) ?? (weights as Float64Array));
  // Of those who could be left with nothing, the heavier come first. A chore may leave anybody worse off than that.
  const claims = given.hasChores ? new Float64Array(given.agents).fill(1) : claimsOf(task);
  return leximin(plan.engine, network, { keys, claims }, (share) => task.report(share));
}

function valuesOver(byItem: Float64Array, weights: Float64Array): Float64Array {
  if (weights.every((weight) => weight === 1)) return byItem;
  return temporary(byItem.map((value, at) => value / weights[at % weights.length]));
}

/**
 * For goods that are few: at most one item each, for the most weight that can get something that they value, and then with
 * the best product. The rest go to whoever gains most. If no wanted item is among the rest, `largest` says that this is
 * the maximum of Nash welfare.
 */
export function firstItems(task: Task): Routing {
  const { constraints, dense, network, problem } = task;
  const { agents: n, byItem } = dense;
  const { owners, largest } = task.route(nashScores(task), {
    ...network,
    agents: { ...network.agents, maxes: network.agents.maxes.map(() => 1) },
    items: { ...network.items, mins: network.items.mins.map(() => 0) },
  });
  const own = new Float64Array(n);
  for (const [unit, agent] of owners.entries())
    if (agent !== UNHELD) own[agent] = byItem[constraints.itemOf[unit] * n + agent];
  let allMatched = largest;
  for (let unit = 0; unit < owners.length; unit++) {
    if (owners[unit] !== UNHELD) continue;
    const item = constraints.itemOf[unit];
    let most = -1;
    for (let agent = 0; agent < n; agent++) {
      const gain = byItem[item * n + agent] / (own[agent] + byItem[item * n + agent]) || 0;
      if (gain <= most || !problem.rules.allows(agent, item)) continue;
      most = gain;
      owners[unit] = agent;
    }
    own[owners[unit]] += byItem[item * n + owners[unit]];
    allMatched &&= byItem.subarray(item * n, (item + 1) * n).every((value) => value === 0);
  }
  return { owners, largest: allMatched, relaxed: false };
}
