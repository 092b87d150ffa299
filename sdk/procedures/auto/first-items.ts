import type { Dense } from "../../model/dense.js";
import { Matching } from "../../valuations/matching.js";
import { logarithm, type Objective } from "./objective.js";

export interface FirstItems {
  /** Item → agent, or NONE. */
  owners: Int32Array;
  /** False if the budget ran out before every agent was considered. */
  finished: boolean;
}

/** At most one item each: for as many agents as can get something that they value, and then with the best product. */
export function firstItems({ agents, items, values }: Dense, { totals }: Objective, budget: number): FirstItems {
  let smallest = 1;
  for (let row = 0; row < values.length; row += agents) {
    for (let agent = 0; agent < agents; agent++) {
      const share = values[row + agent] / totals[agent];
      if (share > 0 && share < smallest) smallest = share;
    }
  }
  // Large enough that one more match outweighs any loss in the others.
  const reward = 1 - Math.min(agents, items) * logarithm(smallest);
  const weights = new Float64Array(values.length);
  const matching = new Matching(weights, items, 0, items);
  let agent = 0;
  for (; agent < agents && matching.work < budget; agent++) {
    for (let item = 0; item < items; item++) {
      const share = values[item * agents + agent] / totals[agent];
      weights[agent * items + item] = share > 0 ? reward + logarithm(share) : -1;
    }
    matching.add(agent);
  }
  return { owners: matching.occupant, finished: agent === agents };
}
