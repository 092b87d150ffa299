// The path of every call that one pass does not settle: plan, start, improve, audit.

import { survey } from "../audit/survey.js";
import { usageOf } from "../audit/waste.js";
import type { OnItem } from "../engine/graph.js";
import { onOneKernel } from "../engine/pool.js";
import type { Engine } from "../model/instance.js";
import { type Message, notice } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { tally } from "../model/rules.js";
import { UNHELD } from "../model/units.js";
import type { Outcome } from "../procedures/outcome.js";
import { Task } from "../search/task.js";
import type { Assignment } from "../valuations/assignment.js";
import { answerNow, type Valuation } from "../valuations/valuation.js";
import { auto } from "./auto.js";
import { requireCounts } from "./infeasible.js";
import { proceduresFor, startsOf } from "./procedures.js";
import { auditedResult, bundlesOf, resultOf } from "./result.js";

export function solveByProcedures(problem: Problem, plan: Plan, onItem?: OnItem): Result {
  const rows = proceduresFor(problem, plan);
  requireCounts(problem);
  return onOneKernel(plan.engine, (engine) => {
    const task = new Task(problem, { ...plan, engine }, onItem);
    const [outcome] =
      plan.method === "auto" ? [auto(task, (goal) => [...startsOf(task, rows, goal)])] : startsOf(task, rows, "nash");
    const notices = [...(outcome.notices ?? []), ...noticeOnCopies(problem, outcome.owners)];
    return audited(task, { ...outcome, notices }, plan.engine);
  });
}

function audited({ problem, valuation }: Task, outcome: Outcome, asked: Engine): Result {
  if (!valuation) return auditedResult(problem, outcome, asked);
  const bundles = bundlesOf(problem, outcome.owners);
  const audit = answerNow(survey(valuation, bundles, problem.units));
  const { groups } = problem;
  return {
    ...resultOf(problem, outcome, bundles, audit, asked),
    ...(groups && usageOf(problem, groups, valuation as Valuation<Assignment>, bundles, audit.slack)),
  };
}

/** Where every copy could have had a holder of its own, but one agent got two, `seats` may have been meant. */
function noticeOnCopies({ holders, items, units }: Problem, owners: Uint16Array): Message[] {
  for (let item = 0; units.hasCopies && item < items.count; item++) {
    if (units.copiesOf(item) > holders.count) continue;
    for (const [holder, count] of tally(owners.subarray(units.firstOf(item), units.firstOf(item + 1)))) {
      if (count === 1 || holder === UNHELD) continue;
      return [
        notice(
          "copies_together",
          `The ${holders.label(holder)} gets ${count} copies of ${items.label(item)}. If each should go to a different ${holders.noun}, use seats instead of copies.`,
        ),
      ];
    }
  }
  return [];
}
