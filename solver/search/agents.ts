// What the core is told about each agent, beside their values and rules.

import { NONE } from "../../assembly/search/arithmetic.js";
import { twinsIn } from "../model/alike.js";
import type { Constraints } from "./constraints.js";
import type { Task } from "./task.js";

/** See BestFeasibleSubset. */
export function strictnessOf({ agents, caps, crossing }: Constraints): Int32Array {
  const strictness = new Int32Array(agents);
  for (let row = 0; row < caps.length; row += agents) {
    const highest = Math.max(...caps.subarray(row, row + agents));
    for (let agent = 0; agent < agents; agent++) if (caps[row + agent] < highest) strictness[agent] = crossing ? 2 : 1;
  }
  return strictness;
}

/** See Relaxation. Nothing is known of a group, nor of an agent who could not hold every bundle that the others may. */
export function overstatementsOf({ problem, constraints, dense }: Task): Float64Array {
  const longest = Math.max(...constraints.maxLoads);
  const overstated = Float64Array.from(strictnessOf(constraints), (strictness, agent) =>
    problem.groups || strictness > 0 || constraints.maxLoads[agent] < longest ? Infinity : 0,
  );
  for (const { agent, bonus } of problem.synergies) overstated[agent] += dense.scale.apply(bonus);
  return overstated;
}

export function ceilingsOf({ problem, constraints, dense }: Task): Float64Array {
  const ceilings = new Float64Array(constraints.agents).fill(Infinity);
  for (const [agent, budget] of problem.budgets) ceilings[agent] = dense.scale.apply(budget);
  return ceilings;
}

/** Agent → the last before them with the same values, weight and rules, or NONE. */
export function twinsOf({ scaleFree: problem }: Task): Int32Array {
  const twins = new Int32Array(problem.holders.count).fill(NONE);
  for (const set of twinsIn(problem))
    for (let place = 1; place < set.length; place++) twins[set[place]] = set[place - 1];
  return twins;
}
