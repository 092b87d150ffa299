// Instances in which a bundle is not worth the sum of its items: budgets, synergies and groups.

import { survey } from "../fairness/survey.js";
import { usageOf } from "../fairness/waste.js";
import { type EnvyGraph, type OnItem, withGraph } from "../kernel/graph.js";
import { densify } from "../model/dense.js";
import type { Groups } from "../model/features.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { algorithmH } from "../procedures/groups.js";
import { monotone, monotoneByGain } from "../procedures/monotone.js";
import { type Outcome, outcomeOf } from "../procedures/outcome.js";
import { assignmentValuation } from "../valuations/assignment.js";
import { budgetsAndSynergies } from "../valuations/budgets.js";
import { answerNow } from "../valuations/valuation.js";
import { bundlesOf, resultOf } from "./result.js";

export function solveMonotone(problem: Problem, plan: Plan, onItem?: OnItem): Result {
  const { units } = problem;
  const valuation = budgetsAndSynergies(problem, densify(problem, problem.features[0]));
  const outcome =
    plan.method === "auto"
      ? run(problem, plan, onItem, "envy cycles by gain", (graph) => answerNow(monotoneByGain(graph, valuation, units)))
      : run(problem, plan, onItem, "classic", (graph) =>
          answerNow(monotone(graph, valuation, units, plan.order ? units.of(plan.order) : units.all())),
        );
  const bundles = bundlesOf(problem, outcome.owners);
  return resultOf(problem, outcome, bundles, answerNow(survey(valuation, bundles, units)), plan.engine);
}

export function solveGroups(problem: Problem, plan: Plan, onItem?: OnItem): Result {
  const groups = problem.groups as Groups;
  const { units } = problem;
  const dense = densify(problem, "groups");
  const valuation = assignmentValuation(groups, dense);
  const outcome = run(problem, plan, onItem, "algorithm H", (graph) =>
    algorithmH(graph, dense, valuation, groups, units),
  );
  const bundles = bundlesOf(problem, outcome.owners);
  const audit = answerNow(survey(valuation, bundles, units));
  return {
    ...resultOf(problem, outcome, bundles, audit, plan.engine),
    ...usageOf(problem, groups, valuation, bundles, audit.slack),
  };
}

function run(
  { holders, units }: Problem,
  { engine, trace }: Plan,
  onItem: OnItem | undefined,
  procedure: string,
  work: (graph: EnvyGraph) => void,
): Outcome {
  return withGraph({ agents: holders.count, items: units.count, engine, trace, onItem }, (graph) => {
    work(graph);
    return outcomeOf(graph, units.count, procedure);
  });
}
