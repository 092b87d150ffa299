import type { Dense } from "../model/dense.js";
import type { Synergy } from "../model/features.js";
import type { Problem } from "../model/problem.js";
import type { Appraisal, Valuation } from "./valuation.js";

/** A bundle is worth its items, plus the bonus of each synergy that it completes, but no more than the budget. */
export function budgetsAndSynergies({ budgets, synergies }: Problem, { agents, byItem, scale }: Dense): Valuation {
  const ceilings = new Float64Array(agents).fill(Infinity);
  for (const [agent, budget] of budgets) ceilings[agent] = scale.apply(budget);
  /** By `item * agents + agent`. */
  const involving = new Map<number, Synergy[]>();
  for (const synergy of synergies) {
    for (const item of synergy.items) {
      const cell = item * agents + synergy.agent;
      if (!involving.get(cell)?.push(synergy)) involving.set(cell, [synergy]);
    }
  }

  function open(): Appraisal {
    const sums = new Float64Array(agents);
    const copies = new Map<number, number>();
    const partsHeld = new Map<Synergy, number>();
    /** What one copy adds to a bundle with `others` more of them, counting synergies that lack `lacking` parts. */
    const share = (agent: number, item: number, others: number, lacking: number): number => {
      let amount = byItem[item * agents + agent];
      if (others > 0 || synergies.length === 0) return amount;
      for (const synergy of involving.get(item * agents + agent) ?? []) {
        if ((partsHeld.get(synergy) ?? 0) + lacking === synergy.items.length) amount += scale.apply(synergy.bonus);
      }
      return amount;
    };
    return {
      add(item) {
        const others = copies.get(item) ?? 0;
        copies.set(item, others + 1);
        for (let agent = 0; agent < agents; agent++) {
          sums[agent] += share(agent, item, others, 1);
          if (others > 0 || synergies.length === 0) continue;
          for (const synergy of involving.get(item * agents + agent) ?? [])
            partsHeld.set(synergy, (partsHeld.get(synergy) ?? 0) + 1);
        }
      },
      value: (agent) => Math.min(ceilings[agent], sums[agent]),
      with: (agent, item) => Math.min(ceilings[agent], sums[agent] + share(agent, item, copies.get(item) ?? 0, 1)),
      without: (agent, item) =>
        Math.min(ceilings[agent], sums[agent] - share(agent, item, (copies.get(item) ?? 1) - 1, 0)),
    };
  }
  return { factor: scale.factor, open };
}
