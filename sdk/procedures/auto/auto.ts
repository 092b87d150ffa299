import { type EnvyGraph, withGraph } from "../../kernel/graph.js";
import { NONE } from "../../kernel/kernel.js";
import type { Dense } from "../../model/dense.js";
import { AUTO_VALUES } from "../../model/limits.js";
import type { Pool } from "../capped.js";
import type { Allowed } from "../forbidden.js";
import type { Outcome } from "../outcome.js";
import { Division } from "./division.js";
import { ExactSearch } from "./exact.js";
import { firstItems } from "./first-items.js";
import { LocalSearch } from "./improve.js";
import { Objective } from "./objective.js";
import { maximiseOverSubsets } from "./subsets.js";

/** Budgets are counted in operations, so that the answer does not depend on the machine. */
const searchBudget = ({ values }: Dense): number =>
  1_500_000 + 6 * Math.min(values.length, AUTO_VALUES) + values.length;
const EXACT_BUDGET = 3_000_000;
const EXACT_VALUES = 2_000;
/** Enough for 20 agents and 12 items, or 7 and 13. */
const SUBSET_STEPS = 12_000_000;

export interface Start {
  /** EF1 allocations within the constraints. */
  seeds: Outcome[];
  allowed: Allowed;
  /** Empty without categories. */
  pools: Pool[];
  /** For goods without categories: runs a procedure that begins with `begin` and gives out the items that it returns. */
  complete?(begin: (graph: EnvyGraph) => number[]): Outcome | undefined;
  /** Whether bundles may change hands whole. */
  rotates: boolean;
}

/** Takes the best seed, raises the objective by local search and, on small instances, searches for its maximum. */
export function improve(dense: Dense, { seeds, allowed, pools, complete, rotates }: Start): Outcome {
  const objective = new Objective(dense);
  const better = (one: Outcome, other: Outcome): Outcome => (objective.prefers(other.owners, one.owners) ? other : one);
  let outcome = seeds.reduce(better);
  const served = (): number => objective.shares(outcome.owners).filter((share) => share > 0).length;

  // With few items for each agent, who gets which first matters most, and that is an assignment problem.
  let servesMost = served() === objective.interested;
  let matchedAll = false;
  if (complete && (!servesMost || dense.items < 2 * dense.agents)) {
    const first = firstItems(dense, objective, searchBudget(dense));
    const matched = complete((graph) => {
      const rest: number[] = [];
      for (const [item, agent] of first.owners.entries()) {
        if (agent === NONE) rest.push(item);
        else graph.give(agent, graph.load(dense.values, item));
      }
      return rest;
    });
    if (matched) outcome = better(outcome, matched);
    if (matched && first.finished) {
      servesMost = true;
      matchedAll = first.owners.every(
        (agent, item) => agent !== NONE || !rowOf(dense, item).some((value) => value > 0),
      );
    }
  }

  const division = new Division(dense, outcome.owners);
  const search = new LocalSearch(division, objective, allowed, pools, outcome.trace);
  search.run(searchBudget(dense));
  outcome.optimal = matchedAll;
  if (complete && servesMost && !matchedAll && dense.values.length <= EXACT_VALUES) {
    const { best, proved } = maximise(dense, objective, outcome.owners);
    outcome.optimal = proved;
    const moves = Array.from(best, (to, item) => ({ item, from: outcome.owners[item], to })).filter(
      ({ from, to }) => from !== to,
    );
    for (const { item, to } of moves) search.relocate(item, to);
    if (moves.length > 0) outcome.trace?.push({ type: "move", moves });
  }
  do search.releaseWorthless();
  while (rotates && removeCycles(outcome, division, search));
  outcome.procedure += outcome.optimal ? ", then exact search" : ", then local search";
  return outcome;
}

/** An EF1 allocation at least as good as the seed, and whether it is known to have the highest Nash welfare. */
function maximise(dense: Dense, objective: Objective, seed: Uint16Array): { best: Uint16Array; proved: boolean } {
  const exact = new ExactSearch(dense, objective, seed.slice(), EXACT_BUDGET);
  const proved = exact.run();
  if (proved || dense.agents * 3 ** dense.items > SUBSET_STEPS) return { best: exact.best, proved };
  const best = seed.slice();
  maximiseOverSubsets(dense, objective, best);
  // Rounding could pick a near tie that is not EF1.
  return new Division(dense, best).isFair() ? { best, proved: true } : { best: exact.best, proved };
}

function rowOf({ agents, values }: Dense, item: number): Float64Array {
  return values.subarray(item * agents, (item + 1) * agents);
}

/** Moves and swaps cannot trade whole bundles, so the graph does that, with each bundle as one item. True if it did. */
function removeCycles(outcome: Outcome, { dense, worth, owners }: Division, search: LocalSearch): boolean {
  const { agents } = dense;
  return withGraph({ agents, items: agents, engine: outcome.engine, trace: !!outcome.trace }, (graph) => {
    for (let agent = 0; agent < agents; agent++) graph.give(agent, graph.load(worth, agent));
    graph.removeCycles();
    const heirs = graph.owners(agents);
    for (const [item, owner] of owners.entries()) if (heirs[owner] !== owner) search.relocate(item, heirs[owner]);
    for (const step of graph.trace?.slice(agents) ?? []) outcome.trace?.push(step);
    outcome.rotations += graph.rotations;
    return graph.rotations > 0;
  });
}
