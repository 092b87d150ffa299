import { withAudit } from "../audit/check.js";
import { withKernel } from "../engine/pool.js";
import type { Engine } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import { temporary } from "../model/temporary.js";
import { Balance } from "./balance.js";

/** How the bundles look to everybody, before weights and payments. */
export interface BundleViews {
  /** An agent's value for a holder's bundle, under the rules and times `factor`, is at `agent * agents + holder`. */
  views: Float64Array;
  factor: number;
}

export function viewsOf(problem: Problem, bundles: number[][], engine: Engine): BundleViews {
  const n = bundles.length;
  const features = problem.features.filter((feature) => feature !== "weights" && feature !== "cash");
  return withAudit({ ...problem, features, weights: undefined, cash: undefined }, bundles, engine, (audit) => {
    const views = temporary(new Float64Array(n * n));
    for (let holder = 0; holder < n; holder++) {
      for (let agent = 0; agent < n; agent++)
        views[agent * n + holder] = agent === holder ? audit.own[agent] : audit.view(agent, holder).whole;
    }
    return { views, factor: audit.factor };
  });
}

/** A balance on the engine's kernel, valid only within `use`. No ledger may be open on a lent kernel. */
export function withBalance<T>(problem: Problem, engine: Engine, use: (balance: Balance) => T): T {
  const { holders, weights, cash = 0 } = problem;
  return withKernel(engine, (kernel) => use(new Balance(holders.count, weights, cash < 0, kernel)));
}
