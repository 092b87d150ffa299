// The best allocation for one goal, where there is no earlier division to keep.

import * as settings from "../../assembly/search/settings.js";
import { withGraph } from "../engine/graph.js";
import type { Goal } from "../model/instance.js";
import type { Outcome } from "../procedures/outcome.js";
import { searchWork, secondWork } from "../search/budget.js";
import { isLimiting, isOneEach } from "../search/constraints.js";
import { improve } from "../search/improve.js";
import type { Found } from "../search/search.js";
import { maximiseOverSubsets, subsetsAreFew } from "../search/subsets.js";
import type { Task } from "../search/task.js";
import { WITHIN_THE_RULES } from "./procedures.js";

/** The exact search's share of its work where another method is sure to prove the best. */
const SECOND_OPINION = 0.2;

export type StartsFor = (task: Task, goal: Goal) => Outcome[];

export interface Best extends Found {
  starts: Outcome[];
}

/** Additive goods that any of the allowed may hold, among equals. There the maximum of Nash welfare is EF1. */
export function isFree({ given, valuation, constraints, problem }: Task): boolean {
  return !given.hasChores && !valuation && !problem.weights && !problem.rules.previous && !isLimiting(constraints);
}

export function afresh(task: Task, goal: Goal, startsFor: StartsFor): Best {
  const { problem } = task;
  const starts = startsFor(task, goal);
  const found = { ...(solvedByFlow(task, goal, starts) ?? searched(task, goal, starts)), starts };
  if (goal !== "envy-free" || !found.envious || found.unserved === 0 || !problem.weights || problem.cash !== undefined)
    return found;
  // If not all can be served, less envy is no reason to leave out the larger shares.
  const served = afresh(task, "nash", startsFor);
  const isBetter = served.fair && served.unserved > 0 && served.unserved < found.unserved;
  return isBetter ? { ...served, proved: found.proved && served.proved, envious: true } : found;
}

/** One item each is a flow for every goal. Where more are allowed, a matching can only prove the best Nash welfare. */
export function solvedByFlow(task: Task, goal: Goal, starts: Outcome[]): Found | undefined {
  const { constraints, problem } = task;
  const solved = starts.findLast(({ optimal }) => optimal);
  if (!solved || !(goal === "nash" || isLimiting(constraints))) return undefined;
  // What is left for the exact search is to even the loads.
  const found = improve(task, [solved.owners], {
    goal,
    work: 0,
    exactness: isOneEach(constraints) ? 0 : SECOND_OPINION,
  });
  return found.keepsRules && (found.fair || problem.cash !== undefined) ? { ...found, proved: true } : undefined;
}

function searched(task: Task, goal: Goal, starts: Outcome[]): Found {
  const { constraints, problem, plan } = task;
  const owners = starts.map((start) => start.owners);
  const isWellBegun =
    !plan.goal && problem.features.length === 0 && constraints.units >= settings.WELL_BEGUN_UNITS * constraints.agents;
  const bySubsets = goal === "nash" && isFree(task) && subsetsAreFew(constraints.agents, constraints.units);
  const work = searchWork(constraints, isWellBegun) * (goal === "least" ? settings.LEXIMIN_BUDGETS : 1);
  const bids = suitsBidding(task, goal);
  let found = improve(task, owners, { goal, work, bids, exactness: bySubsets ? SECOND_OPINION : 1 });
  const more =
    (goal === "envy-free" && found.envious) || (bids && isLumpy(task, found.owners))
      ? secondWork(constraints, work)
      : 0;
  if (more > 0) found = improve(task, [found.owners, ...owners], { goal, work: more });
  if (bySubsets && !found.proved) {
    // Rounding could pick a near tie that is not EF1.
    const best = improve(task, [maximiseOverSubsets(task, found.owners)], { goal, work: 0, exactness: 0 });
    if (best.fair) return { ...best, proved: true };
  }
  // The search compares more finely than the audit. Where it doubts a start that a theorem vouches for, that stays.
  if (!found.fair && starts[0].guarantee !== WITHIN_THE_RULES) return { ...found, owners: owners[0], proved: false };
  return found.proved ? found : { ...found, owners: withoutCycles(task, found.owners) };
}

/** Whether rounds of bidding come near the best: in a large table whose agents hold many units each, and may hold more. */
function suitsBidding({ constraints, problem, valuation }: Task, goal: Goal): boolean {
  const { agents, items, units, crossing, quotas } = constraints;
  const { loads, seats, previous } = problem.rules;
  const isFree = !loads && !seats && !previous && !crossing && quotas.length === 0 && !valuation;
  const isLarge = agents * items > settings.ANNEALED_VALUES && units >= settings.BIDDING_UNITS * agents;
  return isFree && isLarge && problem.features.length > 0 && goal !== "total" && goal !== "least";
}

/** Whether a few units make up most of a usual bundle, however many it has. Prices alone do not place those well. */
function isLumpy({ constraints: { agents, itemOf }, dense }: Task, owners: Uint16Array): boolean {
  const [sizes, squares] = [new Float64Array(agents), new Float64Array(agents)];
  for (let unit = 0; unit < owners.length; unit++) {
    const size = Math.abs(dense.byItem[itemOf[unit] * agents + owners[unit]]);
    sizes[owners[unit]] += size;
    squares[owners[unit]] += size * size;
  }
  const counted = sizes.reduce((sum, size, agent) => sum + ((size * size) / squares[agent] || 0), 0);
  return counted < settings.BIDDING_UNITS * agents;
}

/** The search trades items, never whole bundles. With few items each, that can leave a cycle of envy to rotate. */
function withoutCycles(task: Task, owners: Uint16Array): Uint16Array {
  const { agents, items } = task.dense;
  if (!isFree(task) || task.problem.features.length > 0 || items >= settings.WELL_BEGUN_UNITS * agents) return owners;
  return withGraph({ agents, items, engine: task.plan.engine }, (graph) => {
    for (let unit = 0; unit < items; unit++) graph.give(owners[unit], graph.load(task.dense.values, unit));
    graph.removeCycles();
    return graph.owners(items);
  });
}
