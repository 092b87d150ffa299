// Of holders with the same values and rules, the earlier gets the better bundle. No rule and no goal can tell.

import { twinsIn } from "../model/alike.js";
import type { Problem } from "../model/problem.js";
import { UNHELD } from "../model/units.js";
import { appraise, type Valuation } from "../valuations/valuation.js";

export interface Ties {
  /** Holder → who is to have their bundle. */
  heirs: number[];
  /** Those who then have less than an earlier twin. */
  losers: number[];
}

/** `valuation` is absent where a bundle is worth the sum of its items. */
export function breakTies(problem: Problem, owners: Uint16Array, valuation?: Valuation): Ties {
  const { holders, units, table } = problem;
  const heirs = Array.from({ length: holders.count }, (_, holder) => holder);
  const losers: number[] = [];
  const twins = twinsIn(problem);
  const bundles = new Map(twins.flat().map((holder) => [holder, [] as number[]]));
  for (let unit = 0; twins.length > 0 && unit < owners.length; unit++)
    bundles.get(owners[unit])?.push(units.itemOf(unit));
  const worths = new Float64Array(holders.count);
  for (const [holder, bundle] of bundles) {
    const worth = valuation
      ? (appraise(valuation, bundle).value(holder) as number)
      : bundle.reduce((sum, item) => sum + table.at(holder, item), 0);
    // 0.1 + 0.2 ties with 0.3, and whole sums stay exact.
    worths[holder] = Number.isInteger(worth) ? worth : Number(worth.toPrecision(14));
  }
  for (const set of twins) {
    const best = [...set].sort((a, b) => worths[b] - worths[a]);
    for (const [place, holder] of best.entries()) {
      heirs[holder] = set[place];
      if (worths[holder] < worths[best[0]]) losers.push(set[place]);
    }
  }
  return { heirs, losers };
}

export function handedTo(heirs: ArrayLike<number>, owners: Uint16Array): Uint16Array {
  return owners.map((holder) => (holder === UNHELD ? holder : heirs[holder]));
}
