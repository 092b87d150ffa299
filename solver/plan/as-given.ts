import { withAdditiveAudit } from "../audit/additive.js";
import { readBundles } from "../audit/check.js";
import type { Holding, InstanceInput } from "../model/instance.js";
import type { Result } from "../model/result.js";
import { noticesOnPayments } from "../money/notices.js";
import { settle } from "../money/settle.js";
import { readProblem } from "../rules/read.js";
import { resultOf } from "./result.js";

/** The result of bundles that a person chose, which may break any rule. With cash, they get the fairest payments. */
export function resultAsGiven(instance: InstanceInput, holdings: Holding[]): Result {
  const engine = "wasm";
  const problem = readProblem(instance);
  const bundles = readBundles(holdings, problem);
  for (const bundle of bundles) bundle.sort((a, b) => a - b);
  const paid = problem.cash === undefined ? undefined : settle(problem, bundles, engine);
  if (paid) bundles.payments = Float64Array.from(paid.payments);
  const outcome = {
    procedure: "as given",
    guarantee: "none",
    owners: new Uint16Array(),
    engine,
    rotations: 0,
    optimal: false,
    transfers: paid?.transfers,
    notices: paid && noticesOnPayments(problem, paid, paid.envyInCycle === 0),
  } as const;
  return withAdditiveAudit(problem, bundles, engine, (audit) => resultOf(problem, outcome, bundles, audit, engine));
}
