// Starts that solve an assignment problem: a flow in which a pair scores what it would add to the goal.

import { PRODUCT, SUM, Welfare } from "../../assembly/search/welfare.js";
import type { Goal } from "../model/instance.js";
import { UNHELD } from "../model/units.js";
import { welfareFor } from "../search/improve.js";
import type { Routing } from "../search/largest-total.js";
import { nashScorer } from "../search/subsets.js";
import type { Task } from "../search/task.js";

/** Where nobody may hold two items. `largest` says that no allocation within the rules is better for the goal. */
export function oneEach(task: Task, goal: Goal): Routing {
  const { constraints, dense, magnitudes, problem } = task;
  const { agents: n, byItem } = dense;
  const { weights, shares, peaks } = magnitudes;
  const hasGoods = peaks.some((peak) => peak > 0);
  const kind = welfareFor(problem.cash === undefined ? goal : "total", dense.hasChores, hasGoods);
  const welfare = new Welfare(kind, weights, shares, peaks);
  if (kind === SUM) {
    // Totals of whole values differ by 1 or more, which all the ties together stay below.
    const peak = byItem.reduce((most, value, at) => Math.max(most, -welfare.tieScore(at % n, value)), 1);
    const share = (dense.scale.exact ? 0.5 : 0) / (n * peak);
    return task.route(byItem.map((value, at) => value + share * welfare.tieScore(at % n, value)));
  }
  const nash = nashScorer(task);
  const gain = (agent: number, own: number): number =>
    kind === PRODUCT ? nash(agent, own) : welfare.score(agent, own) - welfare.score(agent, 0);
  const scores = byItem.map((value, at) => gain(at % n, value));
  if (goal === "nash") return task.route(scores);

  const top = scores.reduce((most, score) => Math.max(most, Math.abs(score)), 1e-300);
  for (let agent = 0; agent < n; agent++) {
    const envyAt = enviousOf(task, agent);
    for (let at = agent; at < scores.length; at += n)
      scores[at] = (envyAt(0) - envyAt(byItem[at])) / magnitudes.grains[agent] + (1e-7 * scores[at]) / top;
  }
  // That envy is exact only if it is known which items the others hold, and they weigh the same.
  const routing = task.route(scores);
  return {
    ...routing,
    largest: routing.largest && !problem.weights && constraints.optional.every((count) => count <= 0),
  };
}

/** How much an agent would envy in all, at any own value, if every unit were somebody's bundle. */
function enviousOf({ dense: { agents, byItem }, constraints }: Task, agent: number): (own: number) => number {
  const bundles = new Float64Array(Math.max(agents, constraints.units));
  for (let unit = 0; unit < constraints.units; unit++)
    bundles[unit] = byItem[constraints.itemOf[unit] * agents + agent];
  bundles.sort().reverse();
  const envy = new Map<number, number>();
  for (let place = 0, sum = 0; place < bundles.length; sum += bundles[place++])
    if (!envy.has(bundles[place])) envy.set(bundles[place], sum - place * bundles[place]);
  return (own) => envy.get(own) ?? bundles.reduce((sum, value) => sum + Math.max(0, value - own), 0);
}

/**
 * For goods that are few: at most one item each, for as many agents as can get something that they value, and then with
 * the best product. The rest go to whoever gains most. If no wanted item is among the rest, `largest` says that this is
 * the maximum of Nash welfare.
 */
export function firstItems(task: Task): Routing {
  const { constraints, dense, network, problem } = task;
  const { agents: n, byItem } = dense;
  const score = nashScorer(task);
  const { owners, largest } = task.route(
    byItem.map((value, at) => score(at % n, value)),
    {
      ...network,
      agents: { ...network.agents, maxes: network.agents.maxes.map(() => 1) },
      items: { ...network.items, mins: network.items.mins.map(() => 0) },
    },
  );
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
