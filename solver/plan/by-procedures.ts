// The path of every call that one pass does not settle: draw, start, improve, audit.

import { readBundles } from "../audit/check.js";
import { survey } from "../audit/survey.js";
import { usageOf } from "../audit/waste.js";
import type { Drawing } from "../draw/drawing.js";
import type { OnItem } from "../engine/graph.js";
import { onOneKernel } from "../engine/pool.js";
import { messagesOf, noticesOf } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Groups, Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import type { Outcome } from "../procedures/outcome.js";
import { Task } from "../search/task.js";
import type { Assignment } from "../valuations/assignment.js";
import { answerNow, type Valuation } from "../valuations/valuation.js";
import { auto } from "./auto.js";
import { noticeOnShortLists } from "./by-lottery.js";
import { requireCounts } from "./infeasible.js";
import { noticesOnRules } from "./notices.js";
import { proceduresFor, startsOf } from "./procedures.js";
import { reasonsFor } from "./reasons.js";
import { auditedResult, bundlesOf, resultOf } from "./result.js";
import { noticesOnStability } from "./stability.js";

export function solveByProcedures(drawing: Drawing, plan: Plan, onItem?: OnItem): Result {
  const { given } = drawing;
  const result = solveOnce(drawing, plan, onItem);
  const { changes } = result;
  if (!changes) return result;
  if (changes.moves > 0) changes.reasons = reasonsFor(given, plan, readBundles(result.bundles, given));
  const again = (moves?: number): Result => solveOnce(drawing, { ...plan, moves, trace: false });
  return { ...result, ...noticesOf([...messagesOf(result), ...noticesOnStability(given, plan, result, again)]) };
}

function solveOnce(drawing: Drawing, plan: Plan, onItem?: OnItem): Result {
  const { given, problem } = drawing;
  const rows = proceduresFor(given, plan);
  requireCounts(given, plan);
  return onOneKernel(plan.engine, (engine) => {
    const task = new Task(problem, { ...plan, engine }, onItem);
    const [outcome] =
      plan.method === "auto"
        ? [
            drawing.withTiesBroken(
              auto(task, (own, goal) => [...startsOf(own, rows, goal)]),
              task.valuation,
              task.scaleFree,
            ),
          ]
        : startsOf(task, rows, "nash");
    const restored = drawing.restored(outcome);
    restored.notices = [...(restored.notices ?? []), ...noticesOnRules(given, plan, restored.owners)];
    if (plan.method === "auto") restored.notices.push(...noticeOnShortLists(task, outcome.owners));
    if (!task.valuation) return auditedResult(given, restored, plan.engine);

    const valuation = (problem === given ? task : new Task(given, plan)).valuation as Valuation;
    const bundles = bundlesOf(given, restored.owners);
    const audit = answerNow(survey(valuation, bundles, given.units));
    const result = resultOf(given, restored, bundles, audit, plan.engine);
    return given.groups ? { ...result, ...usage(task, outcome, given, audit.slack) } : result;
  });
}

/** The draw also decides who in a group uses which item. Members are listed as they were given. */
function usage(
  { problem, valuation }: Task,
  { owners }: Outcome,
  given: Problem,
  slack: Float64Array,
): Partial<Result> {
  const { members, wasted } = usageOf(
    problem,
    problem.groups as Groups,
    valuation as Valuation<Assignment>,
    bundlesOf(problem, owners),
    slack.map((_, group) => slack[given.holders.find(problem.holders.id(group), "groups")]),
  );
  const uses = new Map(members.map((use) => [use.member, use]));
  const listed = (given.groups as Groups).members.flat();
  return { members: listed.flatMap((member) => uses.get(given.agents.id(member)) ?? []), wasted };
}
