import { densify } from "../model/dense.js";
import { refuse } from "../model/errors.js";
import { readChoice, readFields, readList, readNumber } from "../model/fields.js";
import type { Engine, Holding, Input, InstanceInput } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import { readEngine } from "../model/options.js";
import { type Problem, refuseCombination, type Setting } from "../model/problem.js";
import type { Envy, Fairness } from "../model/result.js";
import { firstWith } from "../rules/index.js";
import { readProblem } from "../rules/read.js";
import { assignmentValuation } from "../valuations/assignment.js";
import { budgetsAndSynergies } from "../valuations/budgets.js";
import { answerNow } from "../valuations/valuation.js";
import { withAdditiveAudit } from "./additive.js";
import { envyOf, judge } from "./judge.js";
import type { Audit, Bundles } from "./standings.js";
import { survey } from "./survey.js";

/** Judges anyone's allocation. An agent who is left out holds nothing. */
export function check(instance: InstanceInput, bundles: Input<Holding[]>, options: { engine?: Engine } = {}): Fairness {
  const engine = readEngine(readFields(options, "options", ["engine"], "invalid_option").engine);
  const problem = readProblem(instance);
  return checkProblem(problem, readBundles(bundles, problem), engine);
}

export function checkProblem(problem: Problem, bundles: Bundles, engine: Engine): Fairness {
  return withAudit(problem, bundles, engine, (audit) => judge(problem, bundles, audit));
}

/** Who envies whom, and by how much, at any size. With `all`, every pair: `by` is 0 or less where there is no envy. */
export function envies(instance: InstanceInput, bundles: Input<Holding[]>, options: { all?: boolean } = {}): Envy[] {
  const { all = false } = readFields(options, "options", ["all"], "invalid_option");
  const everyPair = readChoice(all, "all", [true, false], "invalid_option");
  const problem = readProblem(instance);
  const { count } = problem.holders;
  if (everyPair) requireAtMost(count * count, limits.items, "pairs of agents", "Leave all out.");
  return withAudit(problem, readBundles(bundles, problem), "wasm", (audit) =>
    envyOf(audit, problem.holders, everyPair),
  );
}

/** The audit is valid only within `use`. */
export function withAudit<T>(problem: Problem, bundles: Bundles, engine: Engine, use: (audit: Audit) => T): T {
  const feature = firstWith("notASum", problem.features);
  if (!feature) return withAdditiveAudit(problem, bundles, engine, use);
  const other = bundles.payments ? "payments" : firstWith("needsASum", problem.features);
  if (other) refuseCombination(feature, other);
  const dense = densify(problem, feature);
  const valuation = problem.groups ? assignmentValuation(problem.groups, dense) : budgetsAndSynergies(problem, dense);
  return use(answerNow(survey(valuation, bundles, problem.units)));
}

export function readBundles(input: unknown, { holders, items, meaning }: Setting): Bundles {
  const lists: number[][] = [];
  let payments: Float64Array | undefined;
  let count = 0;
  for (const [index, entry] of readList(input, "bundles", "invalid_bundles").entries()) {
    const place = `bundles[${index}]`;
    const bundle = readFields(entry, place, ["agent", "items", "value", "payment"], "invalid_bundles");
    const holder = holders.find(bundle.agent, `${place}.agent`);
    if (lists[holder])
      refuse("invalid_bundles", `${place} is a second bundle for ${holders.label(holder)}. Merge them.`);
    count += readList(bundle.items, `${place}.items`, "invalid_bundles").length;
    requireAtMost(count, limits.items, "items in bundles");
    lists[holder] = items.findAll(bundle.items, `${place}.items`);
    if (bundle.payment === undefined) continue;
    const payment = readNumber(bundle.payment, `${place}.payment`, "invalid_bundles");
    if (meaning === "rank")
      refuse("unsupported", `${place} has a payment, but the values are ranks. Give amounts, or leave payments out.`);
    payments ??= new Float64Array(holders.count);
    payments[holder] = payment;
  }
  const bundles: Bundles = Array.from({ length: holders.count }, (_, holder) => lists[holder] ?? []);
  if (payments) bundles.payments = payments;
  return bundles;
}
