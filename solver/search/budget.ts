// How much the search may do. Work is counted in operations of about a nanosecond, never by the clock, so that the answer
// is the same on every machine.

import { strideFor } from "../../assembly/search/bundle-values.js";
import { HEAP_START } from "../engine/layout.js";
import type { Problem, Setting } from "../model/problem.js";
import { type Constraints, constraintsOf } from "./constraints.js";
import { networkOf } from "./flow/network.js";
import { flowBytes } from "./flow/open-flow.js";

export type Sizes = Pick<Constraints, "agents" | "items" | "units">;

/** For one flow. Past this it still keeps every rule, but no longer looks for the largest total. */
export function flowWork({ agents, items }: Sizes): number {
  return 3e8 + 1_000 * agents * items;
}

/**
 * For the local search. Under rules the start is far from the answer. Without them, and with five or more items an agent,
 * it is nearly as good as can be, and more so the larger the table is.
 */
export function searchWork({ agents, items, units }: Sizes, wellBegun: boolean): number {
  const values = agents * Math.max(items, Math.min(units, 1e4));
  const table = agents * items;
  // No budget anneals a large table well, so there the search mostly mends.
  const ample = Math.min(12_000 * values, 2e8, Math.max(5e7, 4e13 / table)) + 50 * table;
  return wellBegun ? Math.min(ample, 4e10 / values + 4 * values) : ample;
}

/** What it costs to ask a valuation that is not a sum about one item. A group needs a matching, which grows with its members. */
export function answerWork({ groups, agents, holders }: Problem): number {
  return groups ? (60 * agents.count) / holders.count : 40;
}

/** Whether such a valuation takes so long to judge one allocation that the search is left out. */
export function isTooSlowToSearch(problem: Problem): boolean {
  return answerWork(problem) * problem.holders.count * problem.units.count > 1e8;
}

/** How much longer a local search with this budget may go on, while a cap is broken or EF1 is missed. */
export function overtimeWork(work: number): number {
  return 3 * (work > 5e7 ? Math.max(work, 2.5e8) : work);
}

/** For the local search of a tiny instance, where the exact one did not end. */
export const SECOND_TRY = 1e7;

/** For the exact search, which is tried only on small instances. */
export function exactWork(sizes: Sizes): number {
  if (sizes.units > 60 || sizes.agents * sizes.units > 2_000) return 0;
  return isTiny(sizes) ? 3e7 : 1.2e7;
}

/** Up to 4 agents and 12 items, or 3 and 15, the exact search is likely to end even where its bounds prune little. */
export function isTiny({ agents, items, units }: Sizes): boolean {
  if (units > 60) return false;
  let allocations = 1;
  for (let unit = 0; unit < units; unit++) allocations *= agents;
  // An item's seats go to a set of agents, and there are only so many sets.
  return allocations < 2e7 || agents * items <= 24;
}

/** The most of the kernel's memory that a search takes, with this many tables of bundles. */
export function coreBytes(constraints: Constraints, tables: number): number {
  const { agents, items, units } = constraints;
  const [categories, entries] = [constraints.categories.length, constraints.categoriesOfItem.length];
  const allocation = 9 * agents * items + 8 * categories * agents + 4 * entries + 20 * units + 28 * items + 16 * agents;
  const rows = 8 * (Math.min(agents, units) + 3) * strideFor(agents);
  const exact = exactWork(constraints) && 8 * agents * (agents + 3 * units + 10) + 12 * units;
  const search = tables * rows + 28 * units + 280 * agents + exact;
  return 16_384 + 8 * categories + allocation + search;
}

/** For a host that counts: the most that `auto` takes of the kernel's memory, and the most operations that it budgets. */
export function searchDemand(setting: Setting): { kernelBytes: number; work: number } {
  const constraints = constraintsOf(setting);
  const search = searchWork(constraints, false);
  // Mending caps that cross may take as long as the overtime.
  const overtime = (constraints.crossing ? 2 : 1) * overtimeWork(search);
  // A mixture may be searched for two goals, and the bounds may take two more flows.
  const work = 3 * flowWork(constraints) + 3 * search + 2 * overtime + 6 * exactWork(constraints);
  return { kernelBytes: HEAP_START + Math.max(coreBytes(constraints, 2), flowBytes(networkOf(setting))), work };
}
