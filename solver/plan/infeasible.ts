// Refusals of rules that cannot be met: the clash, and then its remedies.

import { refuse } from "../model/errors.js";
import { say } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import { RULES } from "../rules/index.js";
import type { Cut } from "../search/flow/cut.js";
import type { Task } from "../search/task.js";
import { type Clash, clashOfCounts, clashOfCrossing, clashOfCut, limitsThatCross } from "./clashes.js";
import { remediesFor } from "./remedies.js";

export function requireCounts(problem: Problem, plan: Plan): void {
  const clash = clashOfCounts(problem);
  if (clash) refuseClash(problem, plan, clash);
  for (const rule of RULES) rule.requirePossible?.(problem);
}

export function refuseCut({ problem, plan }: Task, cut: Cut): never {
  refuseClash(problem, plan, clashOfCut(problem, cut));
}

/** The search ended with a cap or a quota broken. That is a proof only if it tried every allocation within the other rules. */
export function refuseCaps(task: Task, proved: boolean): never {
  if (proved) refuseClash(task.problem, task.plan, clashOfCrossing(task));
  refuse(
    "unsupported",
    `The search neither found an allocation that keeps ${limitsThatCross(task)}, nor proved that there is none. Raise a maximum, or lower a minimum.`,
  );
}

function refuseClash(problem: Problem, plan: Plan, clash: Clash): never {
  refuse("infeasible", say`${clash.diagnosis} ${remediesFor(problem, plan, clash)}`);
}
