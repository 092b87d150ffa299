import type { Dense } from "../../model/dense.js";
import { Matching } from "../../valuations/matching.js";
import type { Objective } from "./objective.js";

export interface FirstItems {
  /** Item → agent, or NONE. */
  owners: Int32Array;
  /** False if the budget ran out before every agent was considered. */
  finished: boolean;
}

/** At most one item each: for as many agents as can get something that they value, and then with the best product. */
export function firstItems({ agents, items, values }: Dense, objective: Objective, budget: number): FirstItems {
  const score = objective.scorer();
  const weights = new Float64Array(values.length);
  const matching = new Matching(weights, items, 0, items);
  let agent = 0;
  for (; agent < agents && matching.work < budget; agent++) {
    for (let item = 0; item < items; item++)
      weights[agent * items + item] = score(agent, values[item * agents + agent]);
    matching.add(agent);
  }
  return { owners: matching.occupant, finished: agent === agents };
}
