import type { Dense } from "../model/dense.js";
import type { Problem, Synergy } from "../model/problem.js";
import type { Appraisal, Valuation } from "./valuation.js";

/** A bundle is worth its items, plus the bonus of each synergy that it completes, but no more than the budget. */
export function budgetsAndSynergies({ budgets, synergies }: Problem, { agents, byItem, scale }: Dense): Valuation {
  const ceilings = new Float64Array(agents).fill(Infinity);
  for (const [agent, budget] of budgets) ceilings[agent] = scale.apply(budget);
  /** Item → agent → their synergies that it is part of. */
  const involving: (Map<number, Synergy[]> | undefined)[] = new Array(byItem.length / agents);
  for (const synergy of synergies) {
    for (const item of synergy.items) {
      const byAgent = involving[item] ?? new Map<number, Synergy[]>();
      if (!byAgent.get(synergy.agent)?.push(synergy)) byAgent.set(synergy.agent, [synergy]);
      involving[item] = byAgent;
    }
  }

  const noSums = new Float64Array(agents);

  function open(): Appraisal {
    let sums = noSums;
    const copies = new Map<number, number>();
    const partsHeld = new Map<Synergy, number>();
    /**
     * What a copy that is `held` (1) or not (0) adds. Only an item's sole copy can complete a synergy. No part counts
     * for more than the budget: that changes no value, and keeps a huge item from rounding the others out of the sum.
     */
    const share = (agent: number, item: number, held: number): number => {
      let amount = Math.min(ceilings[agent], byItem[item * agents + agent]);
      const own = involving[item]?.get(agent);
      if (!own || (copies.get(item) ?? 0) > held) return amount;
      for (const synergy of own) {
        if ((partsHeld.get(synergy) ?? 0) + 1 - held === synergy.items.length)
          amount += Math.min(ceilings[agent], scale.apply(synergy.bonus));
      }
      return amount;
    };
    return {
      add(item) {
        if (sums === noSums) sums = new Float64Array(agents);
        for (let agent = 0; agent < agents; agent++) sums[agent] += share(agent, item, 0);
        for (const own of copies.has(item) ? [] : (involving[item]?.values() ?? [])) {
          for (const synergy of own) partsHeld.set(synergy, (partsHeld.get(synergy) ?? 0) + 1);
        }
        copies.set(item, (copies.get(item) ?? 0) + 1);
      },
      value: (agent) => Math.min(ceilings[agent], sums[agent]),
      with: (agent, item) => Math.min(ceilings[agent], sums[agent] + share(agent, item, 0)),
      without: (agent, item) => Math.min(ceilings[agent], sums[agent] - share(agent, item, 1)),
    };
  }
  return { factor: scale.factor, rounds: !scale.exact, open };
}
