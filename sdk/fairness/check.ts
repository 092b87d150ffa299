import { densify } from "../model/dense.js";
import { refuse } from "../model/errors.js";
import { readFields, readList } from "../model/fields.js";
import type { Engine, Holding, Instance } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import { readEngine } from "../model/options.js";
import { type Problem, readProblem, type Setting } from "../model/problem.js";
import type { Envy, Fairness } from "../model/result.js";
import { assignmentValuation } from "../valuations/assignment.js";
import { budgetsAndSynergies } from "../valuations/budgets.js";
import { answerNow } from "../valuations/valuation.js";
import { withAdditiveAudit } from "./additive.js";
import { envyOf, judge } from "./judge.js";
import type { Audit } from "./standings.js";
import { survey } from "./survey.js";

/** Judges anyone's allocation. An agent who is left out holds nothing. */
export function check(instance: Instance, bundles: readonly Holding[], options: { engine?: Engine } = {}): Fairness {
  const engine = readEngine(readFields(options, "options", ["engine"], "invalid_option").engine);
  const problem = readProblem(instance);
  return checkProblem(problem, readBundles(bundles, problem), engine);
}

export function checkProblem(problem: Problem, bundles: number[][], engine: Engine): Fairness {
  return withAudit(problem, bundles, engine, (audit) => judge(problem, bundles, audit));
}

/** Who envies whom, and by how much, at any size. */
export function envies(instance: Instance, bundles: readonly Holding[]): Envy[] {
  const problem = readProblem(instance);
  return withAudit(problem, readBundles(bundles, problem), "wasm", (audit) => envyOf(audit, problem.holders));
}

/** The audit is valid only within `use`. */
export function withAudit<T>(problem: Problem, bundles: number[][], engine: Engine, use: (audit: Audit) => T): T {
  const feature = problem.features.find((name) => name !== "categories" && name !== "forbidden");
  if (!feature) return withAdditiveAudit(problem, bundles, engine, use);
  const dense = densify(problem, feature);
  const valuation = problem.groups ? assignmentValuation(problem.groups, dense) : budgetsAndSynergies(problem, dense);
  return use(answerNow(survey(valuation, bundles, problem.units)));
}

/** Holder → the indices of their items. */
export function readBundles(input: unknown, { holders, items }: Setting): number[][] {
  const bundles: number[][] = [];
  let count = 0;
  for (const [index, entry] of readList(input, "bundles", "invalid_bundles").entries()) {
    const place = `bundles[${index}]`;
    const bundle = readFields(entry, place, ["agent", "items", "value"], "invalid_bundles");
    const holder = holders.find(bundle.agent, `${place}.agent`);
    if (bundles[holder])
      refuse("invalid_bundles", `${place} is a second bundle for ${holders.label(holder)}. Merge them.`);
    count += readList(bundle.items, `${place}.items`, "invalid_bundles").length;
    requireAtMost(count, limits.items, "items in bundles");
    bundles[holder] = items.findAll(bundle.items, `${place}.items`);
  }
  return Array.from({ length: holders.count }, (_, holder) => bundles[holder] ?? []);
}
