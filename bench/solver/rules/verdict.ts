import type { Instance, Result } from "../../../sdk/index.js";
import {
  allocationOf,
  envyBeyondOne,
  keepsRules,
  modelOf,
  welfareOf,
  worth,
} from "../../../test/support/rules-oracle.js";

export type Model = ReturnType<typeof modelOf>;

/** What the naive oracle says of an allocation. */
export interface Verdict {
  keepsRules: boolean;
  pairsNotEF1: number;
  total: number;
  nash: number | null;
  least: number;
  /** How many agents have nothing that they value. */
  unserved: number;
}

/** For equal weights and no cash. */
export function verdictOf(model: Model, bundles: number[][]): Verdict {
  let pairsNotEF1 = 0;
  for (const [agent, own] of bundles.entries()) {
    const row: number[] = model.rows[agent];
    const bar = worth(model, agent, own) + 1e-9;
    for (let holder = 0; holder < bundles.length; holder++) {
      // Rules only lower the value of another's bundle, so the oracle, which is slow, need not see most pairs.
      let sum = 0;
      let best = 0;
      for (const item of bundles[holder]) {
        sum += row[item];
        best = Math.max(best, row[item]);
      }
      if (holder !== agent && sum - best > bar && envyBeyondOne(model, bundles, agent, holder, undefined) > 1e-9)
        pairsNotEF1++;
    }
  }
  const { total, nash, least, served } = welfareOf(model, bundles);
  return {
    keepsRules: keepsRules(model, bundles, undefined),
    pairsNotEF1,
    total,
    nash,
    least,
    unserved: bundles.length - served,
  };
}

export function verdictOnResult(instance: Instance, result: Result): Verdict {
  const model = modelOf(instance);
  return verdictOf(model, allocationOf(model, result).bundles);
}
