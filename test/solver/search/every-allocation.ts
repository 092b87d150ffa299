// Every allocation of a small instance, judged by the oracles alone.

import * as plain from "../../support/oracle.js";
import * as ruled from "../../support/rules-oracle.js";

const { sum } = plain;

function valuationOf({ valuations, budgets = {}, synergies = [], groups }) {
  if (groups) return (group, bundle) => plain.bestAssignment(valuations, Object.values(groups)[group], bundle);
  const earned = (agent, bundle) =>
    synergies.filter((synergy) => synergy.agent === agent && synergy.items.every((item) => bundle.includes(item)));
  return (agent, bundle) =>
    Math.min(
      budgets[agent] ?? Infinity,
      plain.additive(valuations)(agent, bundle) + sum(earned(agent, bundle).map(({ bonus }) => bonus)),
    );
}

/** `all` has the facts of every allocation within the rules, and `factsOf` gives those of a result. */
export function everyAllocation(instance) {
  const { budgets, synergies, groups } = instance;
  const holders = groups ? Object.keys(groups).map(() => instance.valuations[0]) : instance.valuations;
  const model = ruled.modelOf({ ...instance, valuations: holders });
  const value = budgets || synergies || groups ? valuationOf(instance) : undefined;
  const facts = (bundles) => {
    const values = bundles.map((bundle, agent) => value?.(agent, bundle) ?? ruled.worth(model, agent, bundle));
    return {
      bundles,
      values,
      levels: values.map((own, agent) => own / model.weights[agent]).sort((a, b) => a - b),
      imbalance: sum(bundles.map(({ length }, agent) => length ** 2 / model.weights[agent])),
      total: sum(values),
      served: sum(model.weights.filter((_, agent) => values[agent] > 0)),
      nash: values.some((own) => own < 0) ? null : Math.exp(sum(values.map(Math.log)) / values.length),
      ef1: value ? plain.isEF1(value, bundles) : ruled.isEF1(model, bundles),
      envyFree: value ? plain.isEnvyFree(value, bundles) : ruled.isEnvyFree(model, bundles),
      // These are slow to find, and seldom asked for.
      wastes: () => ruled.forcesSeat(model, bundles),
      leavesWanted: () => ruled.seatFillings(model, bundles).length > 0,
      keepsRules: () => ruled.keepsRules(model, bundles),
    };
  };
  return {
    model,
    all: Array.from(ruled.allAllocations(model), facts),
    factsOf: (result) => facts(result.bundles.map(({ items }) => items)),
  };
}

/** Whether one list of levels, lowest first, is better than another. */
export function isHigher(levels, others) {
  const place = levels.findIndex((level, at) => Math.abs(level - others[at]) > 1e-9);
  return place >= 0 && levels[place] > others[place];
}
