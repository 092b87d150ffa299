// Every allocation of a small instance, judged by the oracles alone.

import * as plain from "../../support/oracle.js";
import * as ruled from "../../support/rules-oracle.js";

const { range, sum } = plain;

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
    const isWasted = (item, agent) =>
      model.rows[agent][item] <= 0 &&
      !model.assigned[agent].includes(item) &&
      bundles[agent].length > model.loads[agent].min &&
      bundles.flat().filter((other) => other === item).length > model.supply[item].min;
    return {
      values,
      total: sum(values),
      served: values.filter((own) => own > 0).length,
      nash: values.some((own) => own < 0) ? null : Math.exp(sum(values.map(Math.log)) / values.length),
      ef1: value ? plain.isEF1(value, bundles) : ruled.isEF1(model, bundles),
      envyFree: value ? plain.isEnvyFree(value, bundles) : ruled.isEnvyFree(model, bundles),
      wastes: range(bundles.length).some((agent) => bundles[agent].some((item) => isWasted(item, agent))),
      keepsRules: ruled.keepsRules(model, bundles),
    };
  };
  return {
    all: Array.from(ruled.allAllocations(model), facts),
    factsOf: (result) => facts(result.bundles.map(({ items }) => items)),
  };
}
