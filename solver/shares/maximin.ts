import { refuse } from "../model/errors.js";
import type { Id, InstanceInput } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import type { Problem } from "../model/problem.js";
import { copyTable } from "../model/table.js";
import { allocate } from "../plan/allocate.js";
import { firstWith } from "../rules/index.js";
import { readProblem } from "../rules/read.js";
import { Division } from "./division.js";
import { searchLevel } from "./exact.js";
import { dealLargestFirst, raiseWorst } from "./lower-bound.js";
import { ceilingOf } from "./upper-bound.js";

/** The share lies between `low` and `high`, which are equal if it is `exact`. They are values, so costs are negative. */
export interface MaximinShare {
  agent: Id;
  low: number;
  high: number;
  exact: boolean;
}

/** Operations for each of the two searches, shared evenly by the agents. */
const BUDGET = 250_000_000;

/**
 * For each agent, the most that they can secure by making everybody's bundles, within the rules, and taking the worst
 * (Budish, 2011). With weights, the worst is that with the least for its holder's weight, and is scaled to their own.
 */
export function maximinShares(instance: InstanceInput): MaximinShare[] {
  const problem = readProblem(instance);
  const { agents, items, units, features } = problem;
  const n = agents.count;
  const unsupported = firstWith("notASum", features);
  if (unsupported) refuse("unsupported", `Maximin shares need values that add up, so leave ${unsupported} out.`);
  if (problem.rules.quotas.some(({ per, min }) => per !== "agent" || min > 0))
    refuse("unsupported", "Maximin shares take no quota but a max for each agent. Leave the others out.");
  requireAtMost(
    n * Math.max(units.count, items.count),
    limits.heldValues,
    "values (agents × items) for maximin shares",
  );
  const table = copyTable(problem.table);
  const hasRules = features.some((name) => !["weights", "cash", "maxPayments", "previous"].includes(name));
  const allowed = hasRules ? someAllocation(instance, problem) : undefined;

  return Array.from({ length: n }, (_, agent) => {
    const row = new Float64Array(items.count).map((_, item) => table[item * n + agent]);
    const division = new Division(problem, row, hasRules ? problem.rules : undefined);
    const ceiling = ceilingOf(division);
    const floor = raiseWorst(division, allowed ?? dealLargestFirst(division), ceiling, BUDGET / n);
    const { level, proved } = searchLevel(division, floor, ceiling, BUDGET / n);
    const [low, high] = [level, proved ? level : ceiling].map(
      (amount) => (amount * division.weights[agent]) / division.factor + 0,
    );
    return { agent: agents.id(agent), low, high, exact: proved };
  });
}

/** Bundles that keep the rules, or else the refusal that says why there are none. */
function someAllocation(instance: InstanceInput, { items }: Problem): number[][] {
  const { bundles } = allocate({ ...instance, weights: undefined, cash: undefined, maxPayments: undefined });
  return bundles.map((bundle) => items.findAll(bundle.items, "bundles"));
}
