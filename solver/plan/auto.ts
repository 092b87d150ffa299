// The method "auto": choose the goal, improve on the starts, and say what is known about the answer.

import { withGraph } from "../engine/graph.js";
import type { Goal } from "../model/instance.js";
import { notice } from "../model/message.js";
import { counted } from "../model/wording.js";
import type { Outcome } from "../procedures/outcome.js";
import { exactWork, isTiny, isTooSlowToSearch, SECOND_TRY, searchWork } from "../search/budget.js";
import { isLimiting } from "../search/constraints.js";
import { type Found, improve } from "../search/improve.js";
import { maximiseOverSubsets, subsetsAreFew } from "../search/subsets.js";
import type { Task } from "../search/task.js";
import { boundsOf } from "./bounds.js";
import { withCash } from "./cash.js";
import { refuseCaps } from "./infeasible.js";
import { stepsTo } from "./net-steps.js";
import { WITHIN_THE_RULES } from "./procedures.js";

export function auto(task: Task, startsFor: (goal: Goal) => Outcome[]): Outcome {
  const { problem, plan, given } = task;
  if (task.valuation && isTooSlowToSearch(problem)) return startsFor("nash")[0];
  const mayServeAll = !given.hasChores || task.magnitudes.peaks.every((peak) => peak > 0);
  let goal = plan.goal ?? (mayServeAll && problem.cash === undefined ? "nash" : "envy-free");
  let starts = startsFor(goal);
  let found = search(task, starts, goal);
  if (!plan.goal && goal === "nash" && given.hasChores && found.unserved > 0) {
    goal = "envy-free";
    starts = startsFor(goal);
    found = search(task, starts, goal);
  }
  if (!found.withinCaps) refuseCaps(task, found.proved);

  const paid = problem.cash === undefined ? undefined : withCash(task, starts, found, goal);
  const { owners, wasted } = paid ?? found;
  const proved = (paid ?? found).proved && !(goal === "nash" && mayVanish(task));
  const isBestOfAll = goal === "nash" && proved && !paid && isFree(task);
  const { bounds, reachesTotal } = boundsOf(task, owners, starts[0].bounds, isBestOfAll);
  const notices = paid?.notices ?? [];
  if (paid && goal === "total" && !reachesTotal)
    notices.push(
      notice(
        "not_highest_bidder",
        "Not every item goes to its highest bidder: with these rules, no payments could end the envy that leaves.",
      ),
    );
  if (wasted > 0)
    notices.push(
      notice(
        "unwanted_seats",
        `${counted(wasted, "seat")} that no minimum needs went to somebody who does not want it, for fairness.`,
      ),
    );
  const origin = nearest(starts, owners);
  return {
    ...origin,
    ...paid,
    procedure: origin.procedure + (!proved ? ", then local search" : origin.optimal ? "" : ", then exact search"),
    guarantee: guaranteeOf(task, starts[0]),
    trace: origin.trace && stepsTo(problem, origin.trace, origin.owners, owners),
    owners,
    goal,
    optimal: proved || (goal === "total" && found.fair && reachesTotal),
    bounds,
    notices,
    envyFreeExists: paid ? undefined : envyFreeExists(task, found, goal),
  };
}

/** Whether a value is so small beside others of both signs that doubles cannot tell if a sum with it is above 0. */
function mayVanish({ given: { agents, byItem, scale, hasChores }, magnitudes: { grains } }: Task): boolean {
  const isTooSmall = (value: number, at: number): boolean =>
    value !== 0 && Math.abs(value) < 1e-9 * grains[at % agents];
  return hasChores && !scale.exact && byItem.some(isTooSmall);
}

/** The start from which the fewest units moved. The result tells its story. */
function nearest(starts: Outcome[], owners: Uint16Array): Outcome {
  const moved = starts.map((start) => start.owners.reduce((sum, agent, unit) => sum + +(agent !== owners[unit]), 0));
  return starts[moved.indexOf(Math.min(...moved))];
}

function search(task: Task, starts: Outcome[], goal: Goal): Found {
  const { constraints, problem, plan } = task;
  const owners = starts.map((start) => start.owners);
  const solved = starts.findLast(({ optimal }) => optimal);
  if (solved) {
    const found = improve(task, [solved.owners], { goal, work: 0, exactness: 0 });
    // One each is the best for Nash welfare and for the total, but only a search finds the least envy among more.
    const isForGoal = goal !== "envy-free" || isLimiting(constraints);
    if ((found.fair || problem.cash !== undefined) && found.withinCaps && isForGoal) return { ...found, proved: true };
  }
  const wellBegun = !plan.goal && problem.features.length === 0 && constraints.units >= 5 * constraints.agents;
  const bySubsets = goal === "nash" && isFree(task) && subsetsAreFew(constraints.agents, constraints.units);
  const work = searchWork(constraints, wellBegun);
  let found = improve(task, owners, { goal, work, exactness: bySubsets ? 0.2 : task.valuation ? 0.8 : 1 });
  // A tiny instance gets a short local search, in the hope that the exact one ends.
  if (!found.proved && !bySubsets && isTiny(constraints) && work < SECOND_TRY)
    found = improve(task, [found.owners], { goal, work: SECOND_TRY, exactness: 0 });
  if (bySubsets && !found.proved) {
    // Rounding could pick a near tie that is not EF1.
    const best = improve(task, [maximiseOverSubsets(task, found.owners)], { goal, work: 0, exactness: 0 });
    if (best.fair) return { ...best, proved: true };
  }
  // The search compares more finely than the audit. Where it doubts a start that a theorem vouches for, that stays.
  if (!found.fair && starts[0].guarantee !== WITHIN_THE_RULES) return { ...found, owners: owners[0], proved: false };
  return found.proved ? found : { ...found, owners: withoutCycles(task, found.owners) };
}

/** Additive goods that any of the allowed may hold, among equals. There the maximum of Nash welfare is EF1. */
function isFree({ given, valuation, constraints, problem }: Task): boolean {
  return !given.hasChores && !valuation && !problem.weights && !isLimiting(constraints);
}

/** The search trades items, never whole bundles. With few items each, that can leave a cycle of envy to rotate. */
function withoutCycles(task: Task, owners: Uint16Array): Uint16Array {
  const { agents, items } = task.dense;
  if (!isFree(task) || task.problem.features.length > 0 || items >= 5 * agents) return owners;
  return withGraph({ agents, items, engine: task.plan.engine }, (graph) => {
    for (let unit = 0; unit < items; unit++) graph.give(owners[unit], graph.load(task.dense.values, unit));
    graph.removeCycles();
    return graph.owners(items);
  });
}

function guaranteeOf({ problem, given, constraints }: Task, { guarantee }: Outcome): string {
  if (problem.cash !== undefined) return "within the rules, with payments that leave the least envy";
  const oneGoodEach = !given.hasChores && constraints.maxLoads.every((max) => max <= 1);
  return guarantee === WITHIN_THE_RULES && oneGoodEach ? "EF1" : guarantee;
}

/** Undefined where it is not known. */
function envyFreeExists(task: Task, found: Found, goal: Goal): boolean | undefined {
  if (goal === "envy-free") return found.proved ? !found.envious : undefined;
  if (exactWork(task.constraints) === 0) return undefined;
  const work = searchWork(task.constraints, true) / 8;
  const other = improve(task, [found.owners], { goal: "envy-free", work, exactness: 0.5, anyWillDo: true });
  if (other.envious) return other.proved ? false : undefined;
  // Ending envy by forcing a seat on somebody does not count.
  return other.wasted === 0 || undefined;
}
