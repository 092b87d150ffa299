import type { EnvyGraph } from "../engine/graph.js";
import type { Dense } from "../model/dense.js";
import type { Groups } from "../model/problem.js";
import type { Units } from "../model/units.js";
import type { Assignment } from "../valuations/assignment.js";
import { answerNow, type Valuation } from "../valuations/valuation.js";
import { Favourites } from "./favourites.js";
import { Appraised } from "./monotone.js";

/**
 * Algorithm H, by Benabbou, Chakraborty, Elkind and Zick (2019): at each step, the pair of an unenvied group and a
 * remaining item with the largest marginal value. EF1 between groups.
 */
export function algorithmH(
  graph: EnvyGraph,
  dense: Dense,
  valuation: Valuation<Assignment>,
  groups: Groups,
  units: Units,
): void {
  const bundles = new Appraised(graph, valuation, units);
  const favourites = new Favourites(dense, units.all());
  while (favourites.left > 0) {
    let best = { gain: -Infinity, group: 0, member: 0 };
    for (let group = graph.ensureUnenvied(); group < graph.agents; group++) {
      if (!graph.isUnenvied(group)) continue;
      // An item gains what some member sees in it, less what freeing that member costs. So only favourites can win.
      const costs = bundles.of(group).matching(group).vacatingCosts();
      for (let seat = 0; seat < costs.length; seat++) {
        const member = groups.members[group][seat];
        const gain = favourites.value(member) - costs[seat];
        if (gain > best.gain) best = { gain, group, member };
      }
    }
    answerNow(bundles.give(best.group, favourites.take(best.member)));
  }
}
