// Fairness from rankings alone. Shares and amounts need numbers, so `proportional`, `prop1` and every `by` are null.

import type { Setting } from "../model/problem.js";
import type { Envy, Fairness, Witnesses } from "../model/result.js";
import { ItemSet } from "../valuations/item-set.js";
import type { Asking, Preferences } from "../valuations/valuation.js";
import { fairnessOf } from "./judge.js";
import { auditRules } from "./rules.js";

export function rankedFairness(setting: Setting, bundles: number[][], found: Witnesses): Fairness {
  return { ...fairnessOf({ ...found, ...auditRules(setting, bundles) }), proportional: null, prop1: null };
}

/** Asks until each flag is settled. */
export function* surveyRankings(setting: Setting, oracle: Preferences, bundles: number[][]): Asking<Fairness> {
  const sets = bundles.map(ItemSet.of);
  const nothing = new ItemSet();
  const found: Witnesses = {};
  for (const [agent, own] of sets.entries()) {
    for (const [holder, other] of sets.entries()) {
      if (found.ef1 || !(yield* oracle.prefers(agent, other, own))) continue;
      const envy: Envy = { agent: setting.holders.id(agent), envies: setting.holders.id(holder), by: null };
      found.envyFree ??= envy;
      let ends = false;
      for (const item of new Set(other.items)) {
        if (ends && found.efx) break;
        const rest = other.minus(item);
        if (!(yield* oracle.prefers(agent, rest, own))) ends = true;
        else if (
          !found.efx &&
          ((yield* oracle.prefers(agent, nothing.plus(item), nothing)) || (yield* oracle.prefers(agent, other, rest)))
        ) {
          found.efx = envy;
        }
      }
      if (!ends) Object.assign(found, { ef1: envy, efx: found.efx ?? envy });
    }
  }
  return rankedFairness(setting, bundles, found);
}
