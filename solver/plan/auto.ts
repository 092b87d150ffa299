// The method "auto": choose the goal, search, and say what is known about the answer.

import type { Goal } from "../model/instance.js";
import { type Message, notice } from "../model/message.js";
import { counted } from "../model/wording.js";
import type { Outcome } from "../procedures/outcome.js";
import { exactWork, isTooSlowToSearch, searchWork } from "../search/budget.js";
import { isOneEach } from "../search/constraints.js";
import { improve } from "../search/improve.js";
import type { Found } from "../search/search.js";
import type { Task } from "../search/task.js";
import { isFree, type StartsFor } from "./afresh.js";
import { solverFor } from "./best-for-goal.js";
import { boundsOf } from "./bounds.js";
import { withCash } from "./cash.js";
import { refuseCaps } from "./infeasible.js";
import { stepsTo } from "./net-steps.js";
import { WITHIN_THE_RULES } from "./procedures.js";

/** Whether envy can be ended is a side question, which gets these shares of the local and the exact search's work. */
const SIDE_QUESTION = { work: 1 / 8, exactness: 0.5 };

/** Beside values of both signs, one this small a share of a usual item may vanish in a sum of doubles. */
const VANISHING = 1e-9;

export function auto(task: Task, startsFor: StartsFor): Outcome {
  const { problem, plan, given } = task;
  if (task.valuation && isTooSlowToSearch(problem) && !problem.rules.previous) return startsFor(task, "nash")[0];
  const mayServeAll = !given.hasChores || task.magnitudes.peaks.every((peak) => peak > 0);
  let goal = plan.goal ?? (mayServeAll && problem.cash === undefined ? "nash" : "envy-free");
  const bestFor = solverFor(task, startsFor);
  let found = bestFor(goal);
  if (!plan.goal && goal === "nash" && given.hasChores && found.unserved > 0) {
    goal = "envy-free";
    found = bestFor(goal);
  }
  if (!found.keepsRules) refuseCaps(task, found.proved);

  const { starts } = found;
  const paid = problem.cash === undefined ? undefined : withCash(task, starts, found, goal);
  const { owners, wasted } = paid ?? found;
  const proved = (paid ?? found).proved && !(goal === "nash" && mayVanish(task));
  const isBestOfAll = goal === "nash" && proved && !paid && (isFree(task) || isPlainMatching(task));
  const { bounds, reachesTotal } = boundsOf(task, owners, starts[0].bounds, isBestOfAll);
  const isFresh = !problem.rules.previous;
  const origin = nearest(starts, owners);
  return {
    ...origin,
    ...paid,
    procedure: origin.procedure + (!proved ? ", then local search" : origin.optimal ? "" : ", then exact search"),
    guarantee: guaranteeOf(task, starts[0]),
    trace: origin.trace && stepsTo(problem, origin.trace, origin.owners, owners),
    owners,
    goal,
    optimal: proved || (goal === "total" && found.fair && reachesTotal && isFresh),
    bounds,
    notices: [
      ...(paid?.notices ?? []),
      ...(paid && goal === "total" && !reachesTotal && isFresh ? [NOT_HIGHEST_BIDDER] : []),
      ...noticeOnWaste(wasted),
    ],
    envyFreeExists: paid || !isFresh ? undefined : envyFreeExists(task, found, goal),
  };
}

const NOT_HIGHEST_BIDDER = notice(
  "not_highest_bidder",
  "Not every item goes to its highest bidder: with these rules, no payments could end the envy that leaves.",
);

function noticeOnWaste(seats: number): Message[] {
  const text = `${counted(seats, "seat")} that no minimum needs went to somebody who does not want it, for fairness.`;
  return seats > 0 ? [notice("unwanted_seats", text)] : [];
}

/** One good each is always EF1, so there fairness costs no Nash welfare. */
function isPlainMatching({ constraints, given, problem, valuation }: Task): boolean {
  return isOneEach(constraints) && !given.hasChores && !valuation && !problem.weights && !problem.rules.previous;
}

/** Then doubles cannot tell whether somebody is above 0, and nothing is proved. */
function mayVanish(task: Task): boolean {
  const { agents, byItem, scale, hasChores } = task.given;
  if (!hasChores || scale.exact) return false;
  return byItem.some((value, at) => value !== 0 && Math.abs(value) < VANISHING * task.magnitudes.grains[at % agents]);
}

/** The start from which the fewest units moved. The result tells its story. */
function nearest(starts: Outcome[], owners: Uint16Array): Outcome {
  const moved = starts.map((start) => start.owners.reduce((sum, agent, unit) => sum + +(agent !== owners[unit]), 0));
  return starts[moved.indexOf(Math.min(...moved))];
}

function guaranteeOf({ problem, given, constraints }: Task, { guarantee }: Outcome): string {
  if (problem.cash !== undefined) return "within the rules, with payments that leave the least envy";
  return guarantee === WITHIN_THE_RULES && !given.hasChores && isOneEach(constraints) ? "EF1" : guarantee;
}

/** Among the allocations that waste nothing. Undefined where it is not known. */
function envyFreeExists(task: Task, found: Found, goal: Goal): boolean | undefined {
  if (goal === "envy-free") return found.proved ? !found.envious : undefined;
  if (exactWork(task.constraints) === 0) return undefined;
  const work = SIDE_QUESTION.work * searchWork(task.constraints, true);
  const other = improve(task, [found.owners], { ...SIDE_QUESTION, goal: "envy-free", work, anyWillDo: true });
  return !other.envious || (other.proved ? false : undefined);
}
